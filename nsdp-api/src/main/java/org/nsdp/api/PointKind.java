package org.nsdp.api;

/** What the returned point is. Under {@link Status#LEAST_VIOLATION} it speaks of the shifted problem. */
public enum PointKind {
    /** Multipliers of moderate size make the Lagrangian stationary. */
    KKT,
    /** The point is stationary only as the objective's weight goes to zero: a constraint qualification fails. */
    FRITZ_JOHN,
    /** Nothing is claimed. */
    NONE
}
