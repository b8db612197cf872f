package org.nsdp.core.internal.safeguarded;

import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.Point;

/** Recognises an unbounded problem from its iterates. */
final class Divergence {
    private static final double FAR = 1e15;

    private final Point start;
    private final double tolerance;
    private final double size;

    Divergence(Point start, double tolerance) {
        this.start = start;
        this.tolerance = tolerance;
        size = Math.max(1, Math.max(start.gradientSize(), Math.abs(start.objective())));
    }

    /** Returns whether a point that is feasible, as far as doubles can tell, is absurdly good, or absurdly far and still improving. */
    boolean isShownBy(Point point) {
        double gain = start.objective() - point.objective();
        double distance = Algebra.maxAbs(Algebra.over(point.x(), start.scale()));
        boolean runsAway = distance > FAR * FAR && gain > 0 && point.gradientSize() > tolerance * size;
        return (gain > FAR * size || runsAway) && point.violation() <= Math.max(tolerance, point.violationNoise());
    }
}
