package org.nsdp.core.internal.safeguarded;

import org.nsdp.core.internal.problem.Point;

/** How much linearised violation the second phase may leave: l* + θ·(v − l*), where l* is the first phase's value. */
final class Budget {
    private final double theta;
    private double worthless;

    Budget(double theta) {
        this.theta = theta;
    }

    /** Sets the violation that buys no objective worth the name at the current ρ. */
    void setWorthless(double violation) {
        worthless = violation;
    }

    /** Returns whether a step with this linearised violation can exceed the budget, for any l* ≥ 0. */
    boolean mayBind(Point point, double linearized) {
        return linearized > after(point, 0);
    }

    /** Returns the budget. θ shrinks with the relative progress, so that the limit is a stationary point of v. */
    double after(Point point, double least) {
        double progress = point.violation() - least;
        double share = progress > 0 ? Math.min(theta, progress / point.violation()) : 0;
        return least + Math.max(share * progress, resolution(point));
    }

    /** Returns whether the first phase finds no reduction of v that the subsolver can resolve. */
    boolean isSpent(Point point, double least) {
        return point.violation() - least <= 10 * resolution(point);
    }

    /** Returns the least slack above l*. It leaves the second phase an interior, so its multipliers stay bounded. */
    double resolution(Point point) {
        return 1e-11 * point.violation() + 10 * point.violationNoise() + Math.min(1e-13, worthless);
    }
}
