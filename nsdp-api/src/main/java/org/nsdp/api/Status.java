package org.nsdp.api;

/** Why a run ended. A run that ends early returns the best point that it saw. */
public enum Status {
    /** The point is feasible and stationary, to the tolerance. */
    OPTIMAL,
    /** The point minimises the violation, which is not zero, and the objective among such points. */
    LEAST_VIOLATION,
    /** The objective improves without limit over feasible points; or, if the result claims infeasibility, over those of least violation. */
    UNBOUNDED,
    /** The iteration limit was reached. */
    ITERATION_LIMIT,
    /** The time limit was reached. */
    TIME_LIMIT,
    /** No step makes progress, and the residuals support no verdict. */
    STALLED,
    /** A function has no finite value or derivative at the start. */
    EVALUATION_ERROR,
    /** The listener, the cancellation signal or an interrupt stopped the run. */
    CANCELLED
}
