package com.example.csdp;

import java.util.List;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpSolverProvider;
import org.nsdp.spi.Settings;

/** Provides the subsolver {@code csdp}. */
public final class CsdpProvider implements QsdpSolverProvider {
    private static final Parameter<Integer> MAX_ITERATIONS =
            Parameter.integer("max-iterations", 100, 1, 10_000, "The most iterations of CSDP for one subproblem.");

    @Override
    public String name() {
        return "csdp";
    }

    @Override
    public String description() {
        return "Runs Brian Borchers's program csdp, from the PATH, on each subproblem.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MAX_ITERATIONS);
    }

    @Override
    public QsdpSolver create(Settings settings) {
        return new Csdp(settings.get(MAX_ITERATIONS));
    }
}
