package org.nsdp.linalg.internal.sparse;

/** The numbers of L and D for one {@link Elimination}. */
public interface NumericFactor {
    /** Decides what becomes of each pivot. */
    @FunctionalInterface
    interface PivotRule {
        /** Returns the pivot to use for the caller's unknown, or NaN to give up. */
        double accept(int unknown, double pivot);
    }

    /** Factors the matrix with these entries, and returns false if the rule gave up. */
    boolean factor(double[] values, PivotRule rule);

    /** Overwrites x, which is in the order of elimination, with (LDL')⁻¹x. */
    void solve(double[] x);
}
