package org.nsdp.core.internal.sqp;

import org.nsdp.core.internal.sqp.step.Step;

/** Decides when SQP steps have converged. */
public interface StoppingRule {
    /** Returns whether the descent ends at the step's iterate. */
    boolean isMet(Step step);

    /** Returns whether it ends there with no subproblem, given the zero step. */
    default boolean isMetUnmoved(Step none) {
        return false;
    }

    /** Returns the relative residual of the conditions that the iterate is closest to. */
    double residual(Step step);
}
