package org.nsdp.core.internal.method;

/** Counts the steps in which a positive quantity has failed to fall to a share of what it was. */
public final class Patience {
    private final int steps;
    private final double share;
    private double mark = Double.POSITIVE_INFINITY;
    private int idle;

    public Patience(int steps, double share) {
        this.steps = steps;
        this.share = share;
    }

    /** Sees the next value, and returns whether more than the allowed steps have now been idle. */
    public boolean isSpentAt(double value) {
        if (value < share * mark) {
            mark = value;
            idle = 0;
        }
        return idle++ >= steps;
    }

    public void reset() {
        mark = Double.POSITIVE_INFINITY;
        idle = 0;
    }
}
