package org.nsdp.core.internal.method;

import java.util.function.Predicate;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Run;

/**
 * What the strategy asks of a method.
 *
 * @param multipliers an estimate for f + y'c, which may be 0
 * @param mostViolation the most that an iterate may have, or ∞ to leave that to the method
 * @param patience the steps in which the error must halve, where another method could take over
 * @param nearby whether the start is near a minimum, which the first steps should not leave
 * @param goal ends the descent at the first iterate that meets it
 */
public record Descent(
        Run run,
        Point start,
        Multipliers multipliers,
        Aim aim,
        double mostViolation,
        int patience,
        boolean nearby,
        Predicate<Point> goal) {
    /** What a descent is for. */
    public enum Aim {
        /** A feasible minimum. If the violation stops falling, the strategy has other means. */
        MINIMUM,
        /** The goal alone: the objective is nothing, or stands for the violation, and needs few digits. */
        FEASIBLE_POINT,
        /** The best point of least violation, which is the last resort. */
        LEAST_VIOLATION
    }

    /** Returns the plain descent from a start, which may be in other units than the run. */
    public static Descent from(Run run, Point start) {
        return new Descent(
                run,
                run.adopt(start),
                Multipliers.zero(run.problem()),
                Aim.MINIMUM,
                Double.POSITIVE_INFINITY,
                Integer.MAX_VALUE,
                false,
                point -> false);
    }

    public Descent withStart(Point other) {
        return new Descent(run, other, multipliers, aim, mostViolation, patience, nearby, goal);
    }

    public Descent withMultipliers(Multipliers other) {
        return new Descent(run, start, other, aim, mostViolation, patience, nearby, goal);
    }

    public Descent withAim(Aim other) {
        return new Descent(run, start, multipliers, other, mostViolation, patience, nearby, goal);
    }

    public Descent below(double violation) {
        return new Descent(run, start, multipliers, aim, violation, patience, nearby, goal);
    }

    public Descent withPatience(int steps) {
        return new Descent(run, start, multipliers, aim, mostViolation, steps, nearby, goal);
    }

    public Descent withNearby(boolean near) {
        return new Descent(run, start, multipliers, aim, mostViolation, patience, near, goal);
    }

    public Descent until(Predicate<Point> other) {
        return new Descent(run, start, multipliers, aim, mostViolation, patience, nearby, other);
    }
}
