package org.nsdp.core.internal.safeguarded;

import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.ShiftedProblem;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Residuals;

/** Assesses an infeasible point: it must be stationary for v, and for f among the points of no more violation. */
final class LeastViolation implements Assessment {
    private final Run run;
    private final Step step;
    private final Multipliers conflict;
    private final Residuals feasibility;
    private final Residuals shifted;
    private final double violation;
    private final double unit;

    LeastViolation(Run run, Step step, Multipliers conflict, double leastUnit) {
        this.run = run;
        this.step = step;
        this.conflict = conflict;
        Point point = step.point();
        feasibility = Residuals.ofFeasibility(run.functions(), point, conflict);
        shifted = Residuals.ofShiftedProblem(run.functions(), point, step.multipliers());
        violation = point.violation();
        unit = Math.max(leastUnit, Math.abs(point.objective()));
    }

    /** The gap in v counts a thousandfold, because f moves with its square root. */
    @Override
    public double strict() {
        double slope = feasibility.stationarity() / Math.max(violation, Math.min(1, feasibility.terms()));
        return Math.max(
                Math.max(slope, 1e3 * feasibility.gap() / violation), objectiveResidual(unit + 1e-4 * shifted.terms()));
    }

    @Override
    public double lenient() {
        double slope = feasibility.stationarity() / Math.max(violation, feasibility.terms());
        return Math.max(
                Math.max(slope, feasibility.gap() / violation), objectiveResidual(100 * unit + 1e-2 * shifted.terms()));
    }

    private double objectiveResidual(double size) {
        // With a tiny ρ the terms can hide the whole gradient, but not the gain that the step still promises.
        double promised = -Algebra.dot(step.point().gradient(), step.d()) / (10 * Math.max(unit, shifted.gradient()));
        return Math.max(
                promised,
                Math.max(shifted.relativeStationarity(size, 1), shifted.gap() / Math.max(size, shifted.gradient())));
    }

    @Override
    public Outcome verdict() {
        return Outcome.leastViolation(ShiftedProblem.kind(run, step, conflict), step, conflict, residual());
    }
}
