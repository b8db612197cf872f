package org.nsdp.core.internal.state;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.problem.Point;

/** The best point of a run so far: the least objective among feasible points, or else the least violation. */
public final class Incumbent {
    private final double tolerance;
    private final @Nullable Incumbent outer;
    private @Nullable Point best;

    /** An incumbent in other units compares their weighted violation, and passes each offer on to the outer one. */
    Incumbent(double tolerance, @Nullable Incumbent outer) {
        this.tolerance = tolerance;
        this.outer = outer;
    }

    /** Keeps a point if it is the best so far, and returns the best. */
    public Point offer(Point point) {
        if (outer != null) {
            outer.offer(point);
        }
        if (best == null || beats(point, best)) {
            best = point;
        }
        return best;
    }

    /** Returns the best point. One must have been offered. */
    public Point best() {
        return Objects.requireNonNull(best);
    }

    /** Returns whether a point is infeasible, and would be the best if its violation were mended. */
    public boolean wouldGainBy(Point point) {
        return !point.isFeasible(tolerance)
                && (best == null || !best.isFeasible(tolerance) || point.objective() < best.objective());
    }

    private boolean beats(Point challenger, Point holder) {
        boolean feasible = challenger.isFeasible(tolerance);
        if (feasible != holder.isFeasible(tolerance)) {
            return feasible;
        }
        return feasible ? challenger.objective() < holder.objective() : violation(challenger) < violation(holder);
    }

    private double violation(Point point) {
        return outer == null ? point.ownViolation() : point.violation();
    }
}
