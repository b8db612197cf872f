package org.nsdp.qsdp.ojalgo;

import java.util.List;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpSolverProvider;
import org.nsdp.spi.Settings;

/** Provides {@code ojalgo}. No class of ojAlgo is loaded until an instance is made. */
public final class OjalgoProvider implements QsdpSolverProvider {
    private static final Parameter<Integer> MAX_ITERATIONS =
            Parameter.integer("max-iterations", 1000, 1, 1_000_000, "The most Newton steps for one subproblem.");

    @Override
    public String name() {
        return "ojalgo";
    }

    @Override
    public String description() {
        return "A semismooth-Newton augmented Lagrangian method on ojAlgo, with warm starts.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MAX_ITERATIONS);
    }

    @Override
    public QsdpSolver create(Settings settings) {
        return new WarmStartingSolver(settings.get(MAX_ITERATIONS));
    }
}
