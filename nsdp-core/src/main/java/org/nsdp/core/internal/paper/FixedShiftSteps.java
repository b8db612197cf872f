package org.nsdp.core.internal.paper;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.core.internal.sqp.step.Correction;
import org.nsdp.core.internal.sqp.step.CurvatureSource;
import org.nsdp.core.internal.sqp.step.Penalty;
import org.nsdp.core.internal.sqp.step.Step;
import org.nsdp.core.internal.sqp.step.StepRule;
import org.nsdp.core.internal.state.Job;
import org.nsdp.core.internal.state.MethodParameters;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.subproblem.Direction;
import org.nsdp.core.internal.subproblem.LocalModel;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.QsdpStatus;

/** The two subproblems as printed: the second keeps the shift (r, s, t) that the first found. */
final class FixedShiftSteps implements StepRule {
    private static final double TOLERANCE = 1e-10;

    private final Run run;
    private final Violation violation;
    private final CurvatureSource curvature;
    private final DMatrixSparseCSC feasibilityCurvature;
    private final Penalty penalty;
    private Multipliers multipliers;

    FixedShiftSteps(Run run, Multipliers multipliers) {
        this.run = run;
        this.multipliers = multipliers;
        int size = run.problem().size();
        Job job = run.job();
        violation = run.functions().violation();
        curvature = new CurvatureSource(run, Vectors.filled(size, 1), 1);
        feasibilityCurvature = Curvature.scaledIdentity(size, job.get(MethodParameters.FEASIBILITY_CURVATURE))
                .matrix();
        penalty = new Penalty(job, job.get(MethodParameters.RHO));
    }

    @Override
    public Step at(Point point) {
        double rho = penalty.rho();
        Direction first = run.subproblems()
                .feasibility(LocalModel.unscaled(point, point.gradient(), feasibilityCurvature), 1, TOLERANCE);

        double weight = Math.max(run.job().get(MethodParameters.LEAST_CURVATURE), rho);
        DMatrixSparseCSC hessian = SparseMatrices.scaled(
                weight, null, curvature.at(point, multipliers), Vectors.filled(point.x().length, 1));
        LocalModel model = LocalModel.unscaled(point, Vectors.times(rho, point.gradient()), hessian)
                .withConstants(shifted(point, first.linearized()));
        Direction second = unshifted(model, run.subproblems().exact(model, TOLERANCE));
        if (second.status() == QsdpStatus.INFEASIBLE || second.status() == QsdpStatus.UNBOUNDED) {
            // Only rounding can cause this, where the first phase's step is the one feasible point.
            second = first;
        }
        multipliers = second.multipliers().times(1 / rho);

        double linearized = violation.of(second.linearized());
        Step.Feasibility phase = new Step.Feasibility(first.multipliers(), violation.of(first.linearized()));
        Step step = new Step(model, second, multipliers, rho, linearized, phase);
        penalty.update(step, size(multipliers), size(first.multipliers()), 1);
        return step.withRho(penalty.rho());
    }

    /** Returns h − (r − s) and G − tI, with the least r, s and t that admit the first phase's step. */
    private double[] shifted(Point point, double[] linearized) {
        double[] constants = point.constraints().clone();
        for (int row = 0; row < point.cones().equalities(); row++) {
            constants[row] -= linearized[row];
        }
        double[] extremes = violation.extremes(linearized);
        double largest = Arrays.stream(extremes).max().orElse(0);
        for (int cone = 0; cone < extremes.length; cone++) {
            boolean shared = violation.measure() == ViolationMeasure.MAX && !violation.isHardCone(cone);
            violation.shift(constants, cone, -Math.max(0, shared ? largest : extremes[cone]));
        }
        return constants;
    }

    /** Returns the direction with its prediction for the problem's own constraints, which l_v measures. */
    private static Direction unshifted(LocalModel model, Direction direction) {
        double[] shift = Vectors.plus(model.point().constraints(), -1, model.constants());
        return new Direction(
                direction.status(),
                direction.d(),
                direction.multipliers(),
                Vectors.plus(direction.linearized(), 1, shift));
    }

    /** Returns ‖μ‖∞ + tr Y. */
    private double size(Multipliers estimate) {
        return violation.equalityNorm(estimate.y()) + violation.coneNorm(estimate.y());
    }

    @Override
    public Optional<double[]> corrected(Step step, double length, Point trial) {
        Direction corrected = run.subproblems().exact(Correction.model(step, trial), TOLERANCE);
        return corrected.status() == QsdpStatus.SOLVED
                ? Optional.of(Correction.point(step, length, corrected))
                : Optional.empty();
    }

    @Override
    public boolean admits(Point trial) {
        return trial.hardViolation() <= run.job().tolerance();
    }

    @Override
    public void taken(Step step, double length, Point next) {}
}
