package org.nsdp.core.internal.method;

import org.nsdp.api.PointKind;
import org.nsdp.api.Status;
import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;

/**
 * How a run ended.
 *
 * @param multipliers those that the result reports
 * @param conflict the first phase's multipliers, which are zero unless infeasibility is claimed
 */
public record Outcome(
        Status status,
        PointKind kind,
        String message,
        Point point,
        Multipliers multipliers,
        Multipliers conflict,
        double residual) {

    /** Returns the verdict for a feasible stationary point. */
    public static Outcome optimal(PointKind kind, Point point, Multipliers multipliers, double rho, double residual) {
        Multipliers reported = kind == PointKind.KKT ? multipliers : multipliers.times(rho);
        return new Outcome(Status.OPTIMAL, kind, "", point, reported, none(point), residual);
    }

    /** Returns the verdict for a stationary point of the violation. */
    public static Outcome leastViolation(PointKind kind, Step step, Multipliers conflict, double residual) {
        Multipliers reported = step.multipliers().times(step.rho());
        return new Outcome(Status.LEAST_VIOLATION, kind, "", step.point(), reported, conflict, residual);
    }

    /** Returns an end that claims no stationary point. */
    public static Outcome without(Status status, String message, Point point) {
        return new Outcome(status, PointKind.NONE, message, point, none(point), none(point), Double.NaN);
    }

    private static Multipliers none(Point point) {
        return new Multipliers(new double[point.constraints().length], new double[point.x().length]);
    }

    /** Returns whether the point is said to minimise a violation that is not zero. */
    public boolean claimsInfeasibility() {
        return status == Status.LEAST_VIOLATION || Algebra.maxAbs(conflict.y()) > 0;
    }

    /** Returns whether the outcome is one of the paper's four. */
    public boolean isVerdict() {
        return kind != PointKind.NONE;
    }
}
