package org.nsdp.core.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.problem.Point;

/** The best point of a run so far: the least objective among feasible points, or else among those of least violation. */
public final class Incumbent {
    private final double tolerance;
    private final @Nullable Incumbent outer;
    private final List<Estimate> estimates = new ArrayList<>();
    private @Nullable Point best;
    private @Nullable Point bestInside;

    /** An iterate's objective, and how far its residuals put that from a minimum's. */
    private record Estimate(double objective, double error) {}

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
        if (outer == null
                && (bestInside == null || point.objective() < bestInside.objective())
                && point.isFeasible(tolerance)
                && (point.violation() == 0 || point.isInsideBlocks())) {
            bestInside = point;
        }
        return best;
    }

    /** Returns the best feasible point at which every block holds without the tolerance. */
    public Optional<Point> bestInside() {
        return outer == null ? Optional.ofNullable(bestInside) : outer.bestInside();
    }

    /** Notes how far the objective of an iterate seems to be from that of a minimum. */
    public void estimate(double objective, double error) {
        if (outer == null) {
            estimates.add(new Estimate(objective, error));
        } else {
            outer.estimate(objective, error);
        }
    }

    /** Returns the least error that an estimate gives a value, or ∞ if there is none. */
    public double errorAt(double objective) {
        return outer == null
                ? estimates.stream()
                        .mapToDouble(each -> each.error + Math.abs(each.objective - objective))
                        .filter(Double::isFinite)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY)
                : outer.errorAt(objective);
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
        boolean tied = feasible || Math.abs(violation(challenger) - violation(holder)) <= tolerance * violation(holder);
        return tied ? challenger.objective() < holder.objective() : violation(challenger) < violation(holder);
    }

    /** What a hard constraint is broken by counts on top, so that it buys nothing. */
    private double violation(Point point) {
        double violation = outer == null ? point.ownViolation() : point.violation();
        return violation * (1 + point.hardViolation() / point.violation());
    }
}
