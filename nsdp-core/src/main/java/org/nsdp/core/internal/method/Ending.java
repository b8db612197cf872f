package org.nsdp.core.internal.method;

import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.conditions.Assessment;
import org.nsdp.core.internal.conditions.FirstPhase;
import org.nsdp.core.internal.conditions.LeastViolation;
import org.nsdp.core.internal.conditions.Optimality;
import org.nsdp.core.internal.conditions.Tolerance;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;

/**
 * Where a descent ended, and why. It claims nothing.
 *
 * @param multipliers those of f + y'c
 * @param firstPhase what shows that the violation is stationary, if the method knows
 */
public record Ending(
        Reason reason,
        String message,
        Point point,
        Multipliers multipliers,
        @Nullable FirstPhase firstPhase,
        Bend bend) {
    /** Why a descent ended. */
    public enum Reason {
        /** The method's own test, or the goal, is met. */
        CONVERGED,
        /** The steps still gain, but little. */
        SLOW,
        /** The steps have met rounding, or crawl, with little left to gain. */
        NEAR,
        /** The steps have failed. */
        STALLED,
        DIVERGED,
        /** A limit was reached, or the solve was cancelled. */
        STOPPED
    }

    /** How the method saw the Lagrangian bend along the active constraints. */
    public enum Bend {
        UNKNOWN,
        UP,
        DOWN
    }

    public static Ending of(Reason reason, String message, Point point, Multipliers multipliers) {
        return new Ending(reason, message, point, multipliers, null, Bend.UNKNOWN);
    }

    public Ending withFirstPhase(FirstPhase first) {
        return new Ending(reason, message, point, multipliers, first, bend);
    }

    public Ending withBend(Bend other) {
        return new Ending(reason, message, point, multipliers, firstPhase, other);
    }

    /** Returns this ending at another point, or at the same one as another run sees it. */
    public Ending at(Point other) {
        return new Ending(reason, message, other, multipliers, firstPhase, bend);
    }

    /** Returns the residuals of the verdict that the point is closest to. */
    public Assessment assessed(Tolerance tolerance) {
        return firstPhase == null || point.isFeasible(tolerance.value())
                ? new Optimality(tolerance, point, multipliers)
                : new LeastViolation(tolerance, point, multipliers, firstPhase);
    }
}
