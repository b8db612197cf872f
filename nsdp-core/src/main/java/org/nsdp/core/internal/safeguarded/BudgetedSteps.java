package org.nsdp.core.internal.safeguarded;

import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.method.Correction;
import org.nsdp.core.internal.method.CurvatureSource;
import org.nsdp.core.internal.method.MethodParameters;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.method.StepRule;
import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.core.internal.subproblem.Direction;
import org.nsdp.core.internal.subproblem.LocalModel;
import org.nsdp.core.internal.subproblem.Subproblems;

/**
 * The two phases with a violation budget in place of the fixed shift. The second phase minimises the model of
 * f + v/ρ, and must achieve nearly all of the reduction of l_v that the first phase can. The first phase is solved
 * only when that is in doubt.
 */
final class BudgetedSteps implements StepRule {
    private final Run run;
    private final Violation violation;
    private final Subproblems subproblems;
    private final Budget budget;
    private final SteeredPenalty penalty;
    private final Damping damping;
    private final double funnel;
    private final double leastUnit;
    private CurvatureSource curvature;
    private Multipliers multipliers;
    private double tolerance = 1e-7;
    private int failures;

    /** Begins at a start. No iterate will have more violation than the funnel. */
    BudgetedSteps(Run run, Point start, Multipliers multipliers, double funnel, Violation violation) {
        this.run = run;
        this.multipliers = multipliers;
        this.funnel = funnel;
        leastUnit = Optimality.leastUnit(start);
        this.violation = violation;
        subproblems = run.subproblems().under(violation);
        budget = new Budget(run.job().get(MethodParameters.THETA));
        penalty = new SteeredPenalty(
                start, violation.dualNorm(multipliers.y()), run.job().get(MethodParameters.RHO));
        damping = new Damping(start);
        curvature = freshCurvature(start);
    }

    boolean isNearSaddle() {
        return curvature.isNearSaddle();
    }

    private CurvatureSource freshCurvature(Point point) {
        return new CurvatureSource(run, point.scale(), unit(point));
    }

    private static double unit(Point point) {
        return point.gradientSize() > 0 ? point.gradientSize() : 1;
    }

    @Override
    public Step at(Point point) {
        double rho = penalty.rho();
        double unit = Math.max(point.gradientSize(), leastUnit);
        budget.moveTo(point, run.job().tolerance() * rho * unit);
        DMatrixSparseCSC hessian = damping.added(curvature.at(point, multipliers), point);
        LocalModel model = new LocalModel(point, point.gradient(), hessian, point.constraints(), point.scale(), unit);
        Direction second = subproblems.elastic(model, 1 / rho, tolerance);
        double linearized = violation.of(second.linearized());
        double load = rho * violation.dualNorm(second.multipliers().y());
        Step.FirstPhase first = null;
        penalty.observe(load / rho);
        if (load > 0.99 && budget.mayBind(point, linearized)) {
            first = firstPhase(model, rho);
            double allowed = budget.after(point, first.leastViolation());
            if (linearized > allowed) {
                second = withinBudget(model, first.leastViolation(), allowed);
                linearized = violation.of(second.linearized());
            } else if (budget.isSpent(point, first.leastViolation()) && !run.isFeasible(point)) {
                penalty.lowerTowardsLeastViolation(run, point, first);
            }
        } else if (load < 0.1) {
            penalty.raiseFor(load / rho, point);
        }
        penalty.ensureDescent(
                Algebra.dot(point.gradient(), second.d()), point.violation() - linearized, budget.resolution(point));
        if (first != null && linearized > run.job().tolerance()) {
            damping.rescale(rho / penalty.rho());
        }
        return new Step(model, second, second.multipliers(), penalty.rho(), linearized, first);
    }

    /**
     * Returns the second phase's step under a budget that binds, and lowers ρ to match. A budget that leaves almost no
     * interior is met through the penalty, whose subproblem is always well posed.
     */
    private Direction withinBudget(LocalModel model, double least, double allowed) {
        if (allowed - least > 1e3 * budget.resolution(model.point()) + 1e3 * tolerance * model.unit() * penalty.rho()) {
            Direction budgeted = subproblems.budgeted(model, 1 / penalty.rho(), allowed, tolerance);
            if (violation.of(budgeted.linearized()) <= allowed + 0.5 * (allowed - least)) {
                penalty.lowerFor(violation.dualNorm(budgeted.multipliers().y()));
                return budgeted;
            }
        }
        for (int cuts = 1; ; cuts++) {
            penalty.cut();
            Direction elastic = subproblems.elastic(model, 1 / penalty.rho(), tolerance);
            if (cuts >= 2
                    || violation.of(elastic.linearized()) <= allowed
                    || penalty.rho() * violation.dualNorm(elastic.multipliers().y()) < 0.99) {
                return elastic;
            }
        }
    }

    private Step.FirstPhase firstPhase(LocalModel model, double rho) {
        Direction first = subproblems.feasibility(model, 1 / rho, tolerance);
        double least = Math.min(model.point().violation(), violation.of(first.linearized()));
        return new Step.FirstPhase(first.multipliers().times(rho), least);
    }

    @Override
    public Optional<double[]> corrected(Step step, double length, Point trial) {
        if (length < 0.01) {
            return Optional.empty();
        }
        Direction corrected = subproblems.elastic(Correction.model(step, trial), 1 / step.rho(), tolerance);
        return Optional.of(Correction.point(step, length, corrected));
    }

    @Override
    public boolean admits(Point trial) {
        return trial.violation() <= funnel
                && run.functions().violation().ofHard(trial) <= 0.5 * run.job().tolerance();
    }

    @Override
    public void taken(Step step, double length, Point next) {
        damping.after(step, length, next);
        Multipliers estimate = step.multipliers();
        double load = step.rho() * violation.dualNorm(estimate.y());
        if (step.firstPhase() != null
                && load > 0
                && step.linearizedViolation() > run.job().tolerance()) {
            // A violated constraint carries the whole weight 1/ρ.
            estimate = estimate.times(1 / load);
        }
        double share = 1;
        multipliers = new Multipliers(
                Algebra.plus(Algebra.times(1 - share, multipliers.y()), share, estimate.y()), estimate.z());
        Point point = step.point();
        double change = Math.abs(next.objective() - point.objective())
                + Math.abs(next.violation() - point.violation()) / step.rho();
        double relative = change / step.model().unit();
        tolerance = Math.max(1e-12, Math.min(1e-7, 1e-5 * relative * Math.min(1, relative)));
    }

    @Override
    public boolean failed(Step step) {
        tolerance = 1e-12;
        damping.afterFailure(step);
        curvature = freshCurvature(step.point());
        multipliers = step.multipliers();
        return ++failures <= 4;
    }
}
