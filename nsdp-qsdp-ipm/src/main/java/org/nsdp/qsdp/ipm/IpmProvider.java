package org.nsdp.qsdp.ipm;

import java.util.List;
import java.util.Locale;
import org.nsdp.qsdp.ipm.internal.kkt.KktSystem;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpSolverProvider;
import org.nsdp.spi.Settings;
import org.nsdp.spi.internal.NewtonKernels;

/**
 * Provides the subsolver {@code ipm}: Mehrotra's predictor-corrector method on the homogeneous embedding of Andersen and
 * Ye, with the Nesterov-Todd direction on small blocks and the HKM direction on large ones.
 */
public final class IpmProvider implements QsdpSolverProvider, NewtonKernels.Source {
    private static final Parameter<Integer> MAX_ITERATIONS = Parameter.integer(
            "max-iterations", 150, 1, 10_000, "The most interior-point iterations for one subproblem.");
    private static final Parameter<String> FACTORISATION = Parameter.choice(
            "factorisation", List.of("auto", "dense", "sparse"), "How to factor the Newton system; auto goes by cost.");
    private static final Parameter<String> DECOMPOSITION = Parameter.choice(
            "decomposition",
            List.of("auto", "always", "never"),
            "When to split a sparse block into cliques; auto goes by cost.");

    /** Makes the provider. */
    public IpmProvider() {}

    @Override
    public String name() {
        return "ipm";
    }

    @Override
    public String description() {
        return "Primal-dual interior-point method, dense or sparse.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MAX_ITERATIONS, FACTORISATION, DECOMPOSITION);
    }

    @Override
    public QsdpSolver create(Settings settings) {
        return new IpmSolver(
                settings.get(MAX_ITERATIONS),
                KktSystem.Choice.valueOf(settings.get(FACTORISATION).toUpperCase(Locale.ROOT)),
                IpmSolver.Splitting.valueOf(settings.get(DECOMPOSITION).toUpperCase(Locale.ROOT)));
    }
}
