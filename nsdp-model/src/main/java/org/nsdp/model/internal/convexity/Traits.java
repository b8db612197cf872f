package org.nsdp.model.internal.convexity;

/**
 * What is known of a function f on its domain. Each property also says that the domain is convex.
 *
 * @param least a lower limit of the values
 * @param most an upper limit of the values
 * @param properties a set of the constants below
 * @param concaveRoot a number d for which f ≥ 0 and f^(1/d) is concave, or +∞. It adds up over a product, as the
 *     geometric mean is concave.
 */
record Traits(double least, double most, int properties, double concaveRoot) {
    static final int CONVEX = 1;
    static final int CONCAVE = 2;
    /** f > 0 and log f is convex. */
    static final int LOG_CONVEX = 4;
    /** f ≥ 0 and log f is concave. */
    static final int LOG_CONCAVE = 8;
    /** f ≥ 0 and √f is convex, as for the square of a norm. */
    static final int SQUARED_CONVEX = 16;
    /** f > 0 and 1/f is concave. */
    static final int INVERSE_CONCAVE = 32;

    static final double INFINITY = Double.POSITIVE_INFINITY;
    static final Traits UNKNOWN = new Traits(-INFINITY, INFINITY, 0, INFINITY);

    /** Returns traits with all that follows from those given. */
    static Traits of(double least, double most, int given, double root) {
        int all = given | when((given & (LOG_CONVEX | SQUARED_CONVEX)) != 0, CONVEX | SQUARED_CONVEX);
        boolean positive = (all & (SQUARED_CONVEX | LOG_CONCAVE)) != 0 || root < INFINITY || least >= 0;
        double lowestRoot = positive && (all & CONCAVE) != 0 ? Math.min(root, 1) : root;
        all |= when(lowestRoot <= 1, CONCAVE) | when(lowestRoot < INFINITY, LOG_CONCAVE);
        return all == 0 ? UNKNOWN : new Traits(positive ? Math.max(least, 0) : least, most, all, lowestRoot);
    }

    static Traits of(double least, double most, int given) {
        return of(least, most, given, INFINITY);
    }

    static Traits affine(double least, double most) {
        return of(least, most, CONVEX | CONCAVE);
    }

    static Traits constant(double value) {
        return of(value, value, CONVEX | CONCAVE | when(value > 0, LOG_CONVEX) | when(value == 0, SQUARED_CONVEX));
    }

    static int when(boolean holds, int properties) {
        return holds ? properties : 0;
    }

    boolean is(int wanted) {
        return (properties & wanted) == wanted;
    }

    Traits with(int more) {
        return of(least, most, properties | more, concaveRoot);
    }

    /** Returns the traits of a multiple that is not 0. */
    Traits times(double factor) {
        if (factor > 0) {
            return factor == 1 ? this : of(factor * least, factor * most, properties, concaveRoot);
        }
        return of(factor * most, factor * least, when(is(CONVEX), CONCAVE) | when(is(CONCAVE), CONVEX));
    }

    Traits plus(Traits other) {
        int shared = properties & other.properties & (CONVEX | CONCAVE | LOG_CONVEX | SQUARED_CONVEX);
        return of(least + other.least, most + other.most, shared);
    }

    Traits times(Traits other) {
        int shared = properties & other.properties & (LOG_CONVEX | LOG_CONCAVE);
        // g²/h is convex for a convex g ≥ 0 and a concave h > 0.
        boolean quotient =
                (is(SQUARED_CONVEX) && other.is(INVERSE_CONCAVE)) || (other.is(SQUARED_CONVEX) && is(INVERSE_CONCAVE));
        // Each rule needs factors that are not negative.
        return of(0, INFINITY, shared | when(quotient, CONVEX), concaveRoot + other.concaveRoot);
    }

    /** Returns the traits of |f|. */
    Traits magnitude() {
        if (least >= 0 || most <= 0) {
            return least >= 0 ? this : times(-1);
        }
        return of(0, Math.max(-least, most), when(is(CONVEX | CONCAVE), CONVEX));
    }

    /** Returns the traits of f where it is not negative, which is a convex set if f is concave. */
    Traits positivePart() {
        if (least >= 0) {
            return this;
        }
        return is(CONCAVE) ? of(0, Math.max(0, most), properties) : UNKNOWN;
    }
}
