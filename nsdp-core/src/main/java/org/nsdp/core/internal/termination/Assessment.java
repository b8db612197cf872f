package org.nsdp.core.internal.termination;

import org.nsdp.core.internal.method.Outcome;

/** How near a point is to one verdict, as relative residuals that are compared with the tolerance. */
interface Assessment {
    /** Returns the residual against the objective's gradient and value. */
    double strict();

    /** Returns the residual against the terms that cancel in it, which is all that rounding may allow. */
    double lenient();

    /** Returns the verdict, which holds if the residual is within the tolerance. */
    Outcome verdict();

    default double residual() {
        return Math.min(strict(), lenient());
    }
}
