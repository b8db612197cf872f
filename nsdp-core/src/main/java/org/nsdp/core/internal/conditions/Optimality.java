package org.nsdp.core.internal.conditions;

import org.nsdp.api.PointKind;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;

/** Assesses a point as a feasible minimum. */
public final class Optimality implements Assessment {
    /** How many tolerances the lenient test forgives in the gradient, however much cancels in it. */
    private static final double FORGIVEN_SLOPE = 1e3;

    /** The same for complementarity, which is the error in the objective. */
    private static final double FORGIVEN_GAP = 100;

    private final Tolerance tolerance;
    private final Multipliers multipliers;
    private final Residuals residuals;
    private final double infeasibility;
    private final double gradientUnit;
    private final double valueUnit;

    public Optimality(Tolerance tolerance, Point point, Multipliers multipliers) {
        this.tolerance = tolerance;
        // A feasible point where f is flat needs no multipliers, and the subsolver's are noise.
        this.multipliers = point.gradientSize() == 0 ? multipliers.times(0) : multipliers;
        residuals = Residuals.ofOptimality(point, this.multipliers);
        infeasibility = point.infeasibility(tolerance.value());
        gradientUnit = Math.max(tolerance.objectiveUnit(), residuals.gradient());
        valueUnit = tolerance.valueUnit(point);
    }

    @Override
    public double strict() {
        return Math.max(infeasibility, kkt());
    }

    private double kkt() {
        return Math.max(
                residuals.relativeStationarity(Math.min(gradientUnit, valueUnit), 1), residuals.gap() / valueUnit);
    }

    @Override
    public double lenient() {
        double slope = residuals.relativeStationarity(valueUnit, FORGIVEN_SLOPE);
        double gap = residuals.gap() / Math.max(valueUnit, Math.min(residuals.terms(), FORGIVEN_GAP * valueUnit));
        return Math.max(infeasibility, Math.max(slope, gap));
    }

    /** The point is a Fritz John point if the KKT test fails and the constraints' gradients cancel without the objective's. */
    public PointKind kind() {
        double objectiveShare = gradientUnit / (gradientUnit + residuals.terms());
        return objectiveShare <= tolerance.value() && kkt() > tolerance.value() ? PointKind.FRITZ_JOHN : PointKind.KKT;
    }

    /** Returns the multipliers that were assessed. */
    public Multipliers multipliers() {
        return multipliers;
    }
}
