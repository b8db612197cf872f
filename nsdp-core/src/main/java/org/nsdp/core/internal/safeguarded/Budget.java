package org.nsdp.core.internal.safeguarded;

import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.Point;

/** How much linearised violation the second phase may leave: l* + θ·(v − l*), where l* is the first phase's value. */
final class Budget {
    private final double theta;
    private double recent;
    private double worthless;

    Budget(double theta) {
        this.theta = theta;
    }

    /** Moves on to an iterate, at which so little violation buys no objective worth the name. */
    void moveTo(Point point, double worthlessViolation) {
        recent = Math.max(point.violation(), 0.3 * recent);
        worthless = worthlessViolation;
    }

    /**
     * Returns whether a step needs the first phase to vouch for it. One that halves the recent violation does not: to
     * insist on more would, on nearly dependent constraints, buy tiny steps with huge multipliers.
     */
    boolean mayBind(Point point, double linearized) {
        return linearized > Math.max(0.5 * recent, after(point, 0));
    }

    /** Returns the budget. θ shrinks with the relative progress, so that the limit is a stationary point of v. */
    double after(Point point, double least) {
        double progress = point.violation() - least;
        double share = progress > 0 ? Math.min(theta, progress / point.violation()) : 0;
        return least + Math.max(share * progress, resolution(point));
    }

    /**
     * Returns whether, near a stationary point of v, a step still gains much more at the current ρ than a lower ρ
     * could. Lowering ρ before the iterates have settled would leave the objective behind.
     */
    boolean canWait(Step elastic, double least) {
        Point point = elastic.point();
        double gain = point.violation()
                - elastic.linearizedViolation()
                - elastic.rho() * Algebra.dot(point.gradient(), elastic.d());
        double excess = Math.max(elastic.linearizedViolation() - least, resolution(point));
        return elastic.linearizedViolation() - least <= 1e-4 * least && gain > 1 * excess;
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
