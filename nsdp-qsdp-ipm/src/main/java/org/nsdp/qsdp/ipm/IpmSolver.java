package org.nsdp.qsdp.ipm;

import org.jspecify.annotations.Nullable;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.qsdp.ipm.internal.kkt.KktSystem;
import org.nsdp.qsdp.ipm.internal.path.PathFollower;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;

/** Keeps the analysis and the workspace for as long as the problems keep their pattern. */
final class IpmSolver implements QsdpSolver {
    private final int maxIterations;
    private final KktSystem.Choice choice;
    private final DenseKernels kernels = new DenseKernels();
    private @Nullable PathFollower follower;

    IpmSolver(int maxIterations, KktSystem.Choice choice) {
        this.maxIterations = maxIterations;
        this.choice = choice;
    }

    @Override
    public QsdpSolution solve(Qsdp problem, QsdpControl control) {
        kernels.setThreads(control.threads());
        if (follower == null || !follower.fits(problem)) {
            follower = null; // Frees the old workspace first.
            follower = new PathFollower(new ConicProblem(problem), choice, kernels);
        }
        return follower.solve(problem, control, maxIterations);
    }
}
