package org.nsdp.core.internal.sqp.step;

import org.nsdp.core.internal.problem.Point;

/** How much linearised violation the second phase may leave: l* + θ·(v − l*), where l* is the first phase's value. */
final class Budget {
    /** A step that leaves at most this share of the violation needs no first phase. */
    private static final double AMPLE_REDUCTION = 0.5;

    /** The share of v that the subsolver can resolve at best. */
    private static final double RELATIVE_RESOLUTION = 1e-11;

    /** The subsolver's error at a feasible point. */
    private static final double ABSOLUTE_RESOLUTION = 1e-13;

    /** The estimate of rounding in v may be too low by this factor. */
    private static final double NOISE_MARGIN = 10;

    private final double theta;

    Budget(double theta) {
        this.theta = theta;
    }

    /**
     * Returns whether a step needs the first phase to vouch for it. One that halves the violation does not: to
     * insist on more would, on nearly dependent constraints, buy tiny steps with huge multipliers.
     */
    boolean mayBind(Point point, double linearized) {
        return linearized > Math.max(AMPLE_REDUCTION * point.violation(), after(point, 0));
    }

    /** Returns the budget. θ shrinks with the relative progress, so that the limit is a stationary point of v. */
    double after(Point point, double least) {
        double progress = point.violation() - least;
        double share = progress > 0 ? Math.min(theta, progress / point.violation()) : 0;
        return least + Math.max(share * progress, resolution(point));
    }

    /** Returns whether the first phase finds no reduction of v that the subsolver can resolve. */
    boolean isSpent(Point point, double least) {
        return point.violation() - least <= NOISE_MARGIN * resolution(point);
    }

    /** Returns the least slack above l*. It leaves the second phase an interior, so its multipliers stay bounded. */
    double resolution(Point point) {
        return RELATIVE_RESOLUTION * point.violation() + NOISE_MARGIN * point.violationNoise() + ABSOLUTE_RESOLUTION;
    }
}
