package org.nsdp.qsdp.ipm;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.internal.Cancellation;
import org.nsdp.qsdp.ipm.internal.barrier.IpmNewtonMatrix;
import org.nsdp.qsdp.ipm.internal.barrier.IpmSchurSystem;
import org.nsdp.qsdp.ipm.internal.chordal.Decomposition;
import org.nsdp.qsdp.ipm.internal.kkt.KktSystem;
import org.nsdp.qsdp.ipm.internal.path.PathFollower;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpStatus;
import org.nsdp.spi.SchurSystem;
import org.nsdp.spi.internal.Cliques;
import org.nsdp.spi.internal.NewtonKernels;
import org.nsdp.spi.internal.NewtonMatrix;

/** Keeps the analysis and the workspace for as long as the problems keep their pattern. */
final class IpmSolver implements QsdpSolver, NewtonKernels {
    /** The user's choice of which blocks to split. */
    enum Splitting {
        AUTO,
        ALWAYS,
        NEVER
    }

    private final int maxIterations;
    private final KktSystem.Choice choice;
    private final Splitting splitting;
    private final DenseKernels kernels = new DenseKernels();
    private @Nullable Decomposition decomposition;
    /** It serves the split problem, if there is a decomposition. */
    private @Nullable PathFollower follower;

    IpmSolver(int maxIterations, KktSystem.Choice choice, Splitting splitting) {
        this.maxIterations = maxIterations;
        this.choice = choice;
        this.splitting = splitting;
    }

    @Override
    public QsdpSolution solve(Qsdp problem, QsdpControl control) {
        kernels.setThreads(control.threads());
        Qsdp restated =
                decomposition == null ? problem : decomposition.split(problem).orElse(null);
        if (restated == null || follower == null || !follower.fits(restated)) {
            restated = Cancellation.unless(control::shouldStop, () -> analyse(problem))
                    .orElse(null);
        }
        if (restated == null) {
            return stoppedAtOnce(problem);
        }
        PathFollower path = Objects.requireNonNull(follower);
        if (decomposition == null) {
            return path.solve(problem, control, maxIterations);
        }
        QsdpSolution solution = path.solve(restated, Decomposition.tightened(control), maxIterations);
        return decomposition.join(problem, restated, solution, control.tolerance());
    }

    /** The Schur system costs the cube of a block's order, so a block that is worth splitting gets none. */
    @Override
    public Optional<SchurSystem> schurSystem(Qsdp problem) {
        return cliques(problem).isPresent() ? Optional.empty() : Optional.of(new IpmSchurSystem(choice));
    }

    @Override
    public NewtonMatrix newMatrix() {
        return new IpmNewtonMatrix(choice);
    }

    @Override
    public Optional<Cliques> cliques(Qsdp problem) {
        return splitting == Splitting.NEVER
                ? Optional.empty()
                : Decomposition.of(problem, splitting == Splitting.ALWAYS, kernels)
                        .map(Cliques.class::cast);
    }

    /** Builds the workspace, and returns the problem that it serves. */
    private Qsdp analyse(Qsdp problem) {
        // The old workspace is freed first.
        follower = null;
        decomposition = null;
        if (splitting != Splitting.NEVER) {
            decomposition = Decomposition.of(problem, splitting == Splitting.ALWAYS, kernels)
                    .orElse(null);
        }
        if (decomposition != null) {
            Qsdp split = decomposition.split(problem).orElseThrow();
            follower = PathFollower.of(new ConicProblem(split, true), choice, kernels, decomposition.budget())
                    .orElse(null);
            if (follower != null) {
                return split;
            }
            decomposition = null;
        }
        follower = PathFollower.of(new ConicProblem(problem), choice, kernels, Double.POSITIVE_INFINITY)
                .orElseThrow();
        return problem;
    }

    private static QsdpSolution stoppedAtOnce(Qsdp problem) {
        double[] x = new double[problem.size()];
        Arrays.setAll(x, j -> Math.max(problem.lower()[j], Math.min(problem.upper()[j], 0)));
        return QsdpSolution.of(QsdpStatus.STOPPED, x, new double[problem.cones().rows()], new double[x.length]);
    }
}
