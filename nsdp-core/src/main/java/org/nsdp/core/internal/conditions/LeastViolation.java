package org.nsdp.core.internal.conditions;

import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;

/** Assesses an infeasible point: it must be stationary for v, and for f among the points of no more violation. */
public final class LeastViolation implements Assessment {
    /** The gap in v counts so many times in the strict test, because f moves with its square root. */
    private static final double GAP_WEIGHT = 1e3;

    /** The multipliers grow as 1/ρ. Their terms excuse this share of the tolerance in the objective's residual. */
    private static final double SHARE_OF_TERMS = 1e-4;

    /** How many tolerances the lenient test forgives in the objective's residual. */
    private static final double FORGIVEN = 100;

    /** How many tolerances of the objective the next step may still promise. */
    private static final double PROMISED = 10;

    /** The gap in v is forgiven so many rounding errors of v, but no more than this share of it. */
    private static final double ROUNDINGS = 20;

    private static final double MOST_BLUR = 1e-3;

    private final double promisedGain;
    private final Residuals feasibility;
    private final Residuals shifted;
    private final double violation;
    private final double gap;
    private final double unit;

    public LeastViolation(Tolerance tolerance, Point point, Multipliers multipliers, FirstPhase first) {
        promisedGain = first.promisedGain();
        feasibility = Residuals.ofFeasibility(point, first.multipliers());
        shifted = Residuals.ofShiftedProblem(point, multipliers);
        violation = point.violation();
        // The budget leaves the second phase some rounding errors of room, and the objective uses them.
        double blur = Math.min(ROUNDINGS * point.violationNoise(), MOST_BLUR * violation);
        gap = Math.max(0, feasibility.gap() - blur) / violation;
        unit = tolerance.valueUnit(point);
    }

    @Override
    public double strict() {
        double slope = feasibility.stationarity() / Math.max(violation, Math.min(1, feasibility.terms()));
        return Math.max(Math.max(slope, GAP_WEIGHT * gap), objectiveResidual(1));
    }

    @Override
    public double lenient() {
        double slope = feasibility.stationarity() / Math.max(violation, feasibility.terms());
        return Math.max(Math.max(slope, gap), objectiveResidual(FORGIVEN));
    }

    private double objectiveResidual(double forgiven) {
        double size = forgiven * (unit + SHARE_OF_TERMS * shifted.terms());
        // With a tiny ρ the terms can hide the whole gradient, but not the gain that the step still promises.
        double promised = promisedGain / (PROMISED * Math.max(unit, shifted.gradient()));
        return Math.max(
                promised,
                Math.max(shifted.relativeStationarity(size, 1), shifted.gap() / Math.max(size, shifted.gradient())));
    }
}
