package org.nsdp.qsdp.ipm.internal.cones;

/** The lengths of a step in x and s, and in y. */
public final class Steps {
    public double primal;
    public double dual;

    public void set(double both) {
        primal = both;
        dual = both;
    }

    public double shorter() {
        return Math.min(primal, dual);
    }
}
