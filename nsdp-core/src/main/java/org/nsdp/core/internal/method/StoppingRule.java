package org.nsdp.core.internal.method;

import java.util.Optional;

/** Decides when a run has its answer. */
public interface StoppingRule {
    /** Returns the verdict at the step's iterate, if there is one. */
    Optional<Outcome> judge(Step step);

    /** Returns the verdict that the iterate still supports when no step improves on it. */
    default Optional<Outcome> judgeAtStall(Step step) {
        return Optional.empty();
    }

    /** Returns the relative residual of the conditions that the iterate is closest to. */
    double residual(Step step);
}
