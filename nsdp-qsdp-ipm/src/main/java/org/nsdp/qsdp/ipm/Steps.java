package org.nsdp.qsdp.ipm;

/** The lengths of a step in x and s, and in y. */
final class Steps {
    double primal;
    double dual;

    void set(double both) {
        primal = both;
        dual = both;
    }

    double shorter() {
        return Math.min(primal, dual);
    }
}
