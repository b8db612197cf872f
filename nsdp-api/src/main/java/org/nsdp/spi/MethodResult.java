package org.nsdp.spi;

import java.util.Objects;

/** Where a {@link Method} ended, and why. It makes no claim: the solver judges the point. */
public final class MethodResult {
    private final double[] x;
    private final double[] multipliers;
    private final String reason;

    private MethodResult(double[] x, double[] multipliers, String reason) {
        this.x = x.clone();
        this.multipliers = multipliers.clone();
        this.reason = Objects.requireNonNull(reason);
    }

    /**
     * Returns the end at a point, with a multiplier for each row of the constraint vector. Every entry is finite.
     *
     * @param reason a phrase such as "the line search failed", which the user sees if the point supports no verdict
     */
    public static MethodResult of(double[] x, double[] multipliers, String reason) {
        return new MethodResult(x, multipliers, reason);
    }

    /** Returns a copy of the point. */
    public double[] x() {
        return x.clone();
    }

    /** Returns a copy of the multipliers. */
    public double[] multipliers() {
        return multipliers.clone();
    }

    /** Returns why the method ended. */
    public String reason() {
        return reason;
    }
}
