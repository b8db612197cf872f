package org.nsdp.core.internal.state;

import java.util.Locale;
import java.util.function.UnaryOperator;
import org.nsdp.api.PointKind;
import org.nsdp.api.Status;
import org.nsdp.core.internal.conditions.FirstPhase;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Units;
import org.nsdp.linalg.internal.Vectors;

/**
 * How a run ended.
 *
 * @param multipliers those of f + y'c at a feasible point, and of ρf + y'c at an infeasible one
 * @param conflict the first phase's multipliers, which are zero unless infeasibility is claimed
 * @param proven whether a certificate extends the verdict to all points
 */
public record Outcome(
        Status status,
        PointKind kind,
        String message,
        Point point,
        Multipliers multipliers,
        Multipliers conflict,
        double residual,
        boolean proven) {

    /** Returns the verdict for a feasible stationary point. */
    public static Outcome optimal(PointKind kind, Point point, Multipliers multipliers, double residual) {
        return new Outcome(Status.OPTIMAL, kind, "", point, multipliers, none(point), residual, false);
    }

    /** Returns the verdict for a stationary point of the violation. */
    public static Outcome leastViolation(
            PointKind kind, Point point, Multipliers multipliers, FirstPhase first, double residual) {
        return new Outcome(
                Status.LEAST_VIOLATION,
                kind,
                "",
                point,
                multipliers.times(first.rho()),
                first.multipliers(),
                residual,
                false);
    }

    /** Returns an end that claims no stationary point. */
    public static Outcome without(Status status, String message, Point point) {
        return new Outcome(status, PointKind.NONE, message, point, none(point), none(point), Double.NaN, false);
    }

    /** Returns the end of a run that was cancelled, or has reached a limit. */
    public static Outcome atLimit(Job job, Point best) {
        if (job.isCancelled()) {
            return without(Status.CANCELLED, "the run was cancelled", best);
        }
        int most = job.options().maxIterations();
        return job.isShortOfTime()
                ? without(
                        Status.TIME_LIMIT,
                        String.format(Locale.ROOT, "the time limit of %.3g s was reached", job.allowedSeconds()),
                        best)
                : without(Status.ITERATION_LIMIT, "the limit of " + most + " iterations was reached", best);
    }

    public Outcome asProven() {
        return new Outcome(status, kind, message, point, multipliers, conflict, residual, true);
    }

    public Outcome withKind(PointKind other) {
        return new Outcome(status, other, message, point, multipliers, conflict, residual, proven);
    }

    /** Returns this outcome without the weights of its units. The variables keep their scales. */
    public Outcome in(Functions own) {
        Units units = point.functions().units();
        // Infeasibility is claimed under one common weight, and its multipliers keep the dual norm 1.
        double factor = claimsInfeasibility() ? 1 / units.weight(0) : 1;
        UnaryOperator<Multipliers> unweighted =
                given -> new Multipliers(units.times(given.y()), given.z()).times(factor);
        return new Outcome(
                status,
                kind,
                message,
                point.in(own.in(new Units(units.leastScale(), null))),
                unweighted.apply(multipliers),
                unweighted.apply(conflict),
                residual,
                proven);
    }

    private static Multipliers none(Point point) {
        return new Multipliers(new double[point.constraints().length], new double[point.x().length]);
    }

    /** Returns the multipliers. Those of a feasible Fritz John point have no scale of their own, and get a norm below 1. */
    public Multipliers reportedMultipliers() {
        double norm = point.functions().violation().dualNorm(multipliers.y());
        return status == Status.OPTIMAL && kind == PointKind.FRITZ_JOHN && norm > 1
                ? multipliers.times(1 / (1 + norm))
                : multipliers;
    }

    /** Returns whether the point is said to minimise a violation that is not zero. */
    public boolean claimsInfeasibility() {
        return status == Status.LEAST_VIOLATION || Vectors.maxAbs(conflict.y()) > 0;
    }

    /** Returns whether the outcome is one of the paper's four. */
    public boolean isVerdict() {
        return kind != PointKind.NONE;
    }
}
