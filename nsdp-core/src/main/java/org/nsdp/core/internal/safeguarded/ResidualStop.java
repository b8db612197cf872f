package org.nsdp.core.internal.safeguarded;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.PointKind;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.ShiftedProblem;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.method.StoppingRule;
import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Residuals;

/**
 * Verdicts from residuals. Each has a strict test, which ends the run at once, and a lenient one, relative to the
 * terms that cancel in the residual, which counts when the iterates no longer improve.
 */
final class ResidualStop implements StoppingRule {
    private static final int PATIENCE = 8;
    private static final double DIVERGED = 1e15;

    private final Run run;
    private final double tolerance;
    private final Point start;
    private final double leastUnit;
    private int nearlyDone;

    ResidualStop(Run run, Point start) {
        this.run = run;
        this.start = start;
        tolerance = run.job().tolerance();
        // An objective that is small throughout must not pass for stationary.
        double size = Math.max(start.gradientSize(), Math.abs(start.objective()));
        leastUnit = size > 0 ? Math.min(1, size) : 1;
    }

    @Override
    public Optional<Outcome> judge(Step step) {
        Point point = step.point();
        if (hasDiverged(point)) {
            String message = "the objective improves without limit: the iterates diverge over feasible points";
            return Optional.of(Outcome.without(Status.UNBOUNDED, message, point));
        }
        nearlyDone = lenient(step) <= tolerance ? nearlyDone + 1 : 0;
        return strict(step) <= tolerance || nearlyDone > PATIENCE ? judgeAtStall(step) : Optional.empty();
    }

    private boolean hasDiverged(Point point) {
        double gain = start.objective() - point.objective();
        double size = Math.max(1, Math.max(start.gradientSize(), Math.abs(start.objective())));
        boolean far = Algebra.maxAbs(Algebra.over(point.x(), start.scale())) > DIVERGED * DIVERGED
                && gain > 0
                && point.gradientSize() > tolerance * size;
        return (gain > DIVERGED * size || far) && point.violation() <= Math.max(tolerance, point.violationNoise());
    }

    @Override
    public Optional<Outcome> judgeAtStall(Step step) {
        double residual = residual(step);
        if (!(residual <= tolerance)) {
            return Optional.empty();
        }
        if (run.isFeasible(step.point())) {
            PointKind kind = new Optimality(run, step.point(), step.multipliers(), leastUnit).kind();
            return Optional.of(Outcome.optimal(kind, step.point(), step.multipliers(), step.rho(), residual));
        }
        Multipliers conflict = Objects.requireNonNull(step.firstPhase()).multipliers();
        return Optional.of(Outcome.leastViolation(ShiftedProblem.kind(run, step, conflict), step, conflict, residual));
    }

    @Override
    public double residual(Step step) {
        return Math.min(strict(step), lenient(step));
    }

    private @Nullable Step assessed;
    private double strict;
    private double lenient;

    private double strict(Step step) {
        assess(step);
        return strict;
    }

    private double lenient(Step step) {
        assess(step);
        return lenient;
    }

    @SuppressWarnings("ReferenceEquality")
    private void assess(Step step) {
        if (step == assessed) {
            return;
        }
        assessed = step;
        Point point = step.point();
        Step.FirstPhase first = step.firstPhase();
        if (run.isFeasible(point) || first == null) {
            Optimality optimality = new Optimality(run, point, step.multipliers(), leastUnit);
            strict = Math.max(point.violation(), optimality.strict());
            lenient = Math.max(point.violation(), optimality.lenient());
            return;
        }
        Residuals feasibility = Residuals.ofFeasibility(run.functions(), point, first.multipliers());
        Residuals shifted = Residuals.ofShiftedProblem(run.functions(), point, step.multipliers());
        double v = point.violation();
        double unit = Math.max(leastUnit, Math.max(shifted.gradient(), Math.abs(point.objective())));
        double objective = Math.max(shifted.stationarity(), shifted.gap());
        double reach = (v - first.leastViolation()) / v;
        strict = Math.max(
                Math.max(
                        feasibility.stationarity() / Math.max(v, Math.min(1, feasibility.terms())),
                        1e3 * feasibility.gap() / v),
                objective / (unit + 1e-4 * shifted.terms()));
        lenient = Math.max(
                Math.max(feasibility.stationarity() / Math.max(v, feasibility.terms()), feasibility.gap() / v),
                objective / (100 * unit + 1e-2 * shifted.terms()));
    }
}
