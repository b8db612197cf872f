package org.nsdp.qsdp.ipm.internal.barrier;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.internal.Cancellation;
import org.nsdp.qsdp.ipm.internal.cones.ProductCone;
import org.nsdp.qsdp.ipm.internal.kkt.KktSystem;
import org.nsdp.qsdp.ipm.internal.presolve.Equilibration;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Point;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.SchurSystem;

/** Factors the dense or sparse {@link KktSystem} at the caller's slack and multipliers. */
public final class IpmSchurSystem implements SchurSystem {
    private final KktSystem.Choice choice;
    private final DenseKernels kernels = new DenseKernels();
    private @Nullable Workspace workspace;

    /** What is kept for as long as the problems keep their pattern. */
    private record Workspace(ConicProblem problem, ProductCone cone, KktSystem kkt, Point point) {}

    public IpmSchurSystem(KktSystem.Choice choice) {
        this.choice = choice;
    }

    @Override
    public boolean factor(Qsdp problem, double[] multipliers, QsdpControl control) {
        kernels.setThreads(control.threads());
        return Cancellation.unless(control::shouldStop, () -> factor(loaded(problem), multipliers))
                .orElse(false);
    }

    private static boolean factor(Workspace work, double[] multipliers) {
        if (!work.cone.scaleAt(work.problem, work.point, multipliers)) {
            return false;
        }
        work.kkt.reset();
        work.kkt.factor();
        return true;
    }

    private Workspace loaded(Qsdp qsdp) {
        if (workspace != null && workspace.problem.fits(qsdp)) {
            workspace.problem.load(qsdp);
            return workspace;
        }
        // The old workspace is freed first.
        workspace = null;
        ConicProblem problem = new ConicProblem(qsdp);
        kernels.setLargeWork(problem.isLarge());
        problem.load(qsdp);
        Equilibration scales = new Equilibration(problem);
        scales.compute();
        ProductCone cone = ProductCone.withHkmScaling(problem, kernels);
        KktSystem kkt = KktSystem.choose(problem, cone, scales, choice, Double.POSITIVE_INFINITY)
                .orElseThrow();
        workspace = new Workspace(problem, cone, kkt, new Point(problem));
        return workspace;
    }

    @Override
    public double[] solve(double[] rightHandSide) {
        double[] solution = rightHandSide.clone();
        Objects.requireNonNull(workspace, "nothing has been factored").kkt.solve(solution);
        return solution;
    }
}
