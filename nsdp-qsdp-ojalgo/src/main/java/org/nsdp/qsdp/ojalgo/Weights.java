package org.nsdp.qsdp.ojalgo;

/**
 * The penalty σ and the proximal weight μ. The ratio σ/μ sets the length of an outer step, and with it the difficulty
 * of the inner problem. √(σμ) weighs y against x, and follows ‖Δy‖ / ‖Δx‖, which may be anything from the weight of a
 * tiny objective to the growth of multipliers where there is no interior.
 */
final class Weights {
    private static final double GROWTH = 5;
    private static final double LARGEST_PENALTY = 1e26;
    private static final int EASY_STEPS = 10;

    /** Keeps σ below a value at which Newton's method failed, until inner problems are easy again. */
    private double ceiling = LARGEST_PENALTY;

    private double penalty = 1;
    private double proximity = 1e-3;

    double penalty() {
        return penalty;
    }

    double proximity() {
        return proximity;
    }

    /** Adapts to an inner problem that was solved in this many Newton steps. */
    void afterSuccess(Iterate from, Iterate to, int steps) {
        double primalMove = Vectors.norm(Vectors.plus(to.x(), -1, from.x()));
        double dualMove = Vectors.norm(Vectors.plus(to.y(), -1, from.y()));
        double imbalance =
                (dualMove + Double.MIN_NORMAL) / (primalMove + Double.MIN_NORMAL) / Math.sqrt(penalty * proximity);
        double balance = Math.max(0.01, Math.min(10, Math.pow(imbalance, 0.7)));
        double growth = steps <= EASY_STEPS ? GROWTH : Math.sqrt(GROWTH);
        ceiling = Math.min(LARGEST_PENALTY, ceiling * (steps <= EASY_STEPS ? 3 : 1));
        // Once the constraints hold to rounding, σ only amplifies that rounding.
        boolean saturated = dualMove < 10 * Vectors.EPSILON * penalty * Vectors.norm(to.x());
        setPenalty(penalty * (saturated ? Math.min(balance, 0.03) : balance * growth));
        proximity = Math.max(1e-22, proximity * Math.min(1, balance / growth));
    }

    /** Widens the curved valley in which Newton's method crept. */
    void afterFailure() {
        ceiling = penalty / GROWTH;
        setPenalty(penalty / 100);
    }

    private void setPenalty(double wanted) {
        penalty = Math.max(1e-14, Math.min(ceiling, wanted));
    }
}
