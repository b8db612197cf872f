package org.nsdp.core.internal.conditions;

import org.nsdp.core.internal.problem.Point;

/**
 * What residuals are measured against.
 *
 * @param value the user's tolerance
 * @param objectiveUnit stands in for the objective and its gradient where they vanish
 */
public record Tolerance(double value, double objectiveUnit) {
    /** A point is clearly lower than another if it is so by so many tolerances. */
    private static final double CLEARLY = 100;

    /** Returns the objective below which another point is clearly better than this one. */
    public double clearlyBelow(Point point) {
        return point.objective() - CLEARLY * value * valueUnit(point);
    }

    /** Returns the negative curvature that leads to no clearly better point within one scale. */
    public double flatCurvature(Point point) {
        return 2 * CLEARLY * value * valueUnit(point);
    }

    /** Returns the size against which an error in the objective is measured at a point. */
    public double valueUnit(Point point) {
        return Math.max(objectiveUnit, Math.abs(point.objective()));
    }
}
