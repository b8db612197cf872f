package org.nsdp.core.internal.conditions;

/** How near a point is to one verdict, as relative residuals that are compared with the tolerance. */
public interface Assessment {
    /** Returns the residual against the objective's gradient and value. */
    double strict();

    /** Returns the residual against the terms that cancel in it, which is all that rounding may allow. */
    double lenient();

    default double residual() {
        return Math.min(strict(), lenient());
    }
}
