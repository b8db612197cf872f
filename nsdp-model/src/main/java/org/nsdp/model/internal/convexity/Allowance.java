package org.nsdp.model.internal.convexity;

/** Limits the work of recognition to a multiple of the model's size, so that it never dominates reading. */
final class Allowance {
    /** Enough to multiply out a dense form in some hundreds of variables, however short its text. */
    private static final double BASE = 2e6;

    private static final double PER_TERM = 8;

    /** Ends an attempt for which the work has run out. Its function then counts as not convex. */
    static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1;

        Exhausted() {
            super(null, null, false, false);
        }
    }

    private double left;

    Allowance(int terms) {
        left = BASE + PER_TERM * terms;
    }

    /** Pays for work that is about to be done. What cannot be paid for costs nothing, so smaller attempts go on. */
    void spend(double operations) {
        if (operations > left) {
            throw new Exhausted();
        }
        left -= operations;
    }
}
