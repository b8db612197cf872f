package org.nsdp.api;

/** How much a result says about the existence of feasible points. */
public enum Infeasibility {
    /** Infeasibility is not claimed. */
    NONE,
    /** No point nearby has less violation. A feasible point may exist elsewhere. */
    LOCAL,
    /** The constraints in conflict are convex, so no point anywhere has less violation. */
    PROVEN
}
