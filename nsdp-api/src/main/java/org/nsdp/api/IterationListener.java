package org.nsdp.api;

/** Watches a run, and may stop it. With several starts it hears the first start only. */
@FunctionalInterface
public interface IterationListener {
    /** What the solver does next. */
    enum Action {
        CONTINUE,
        CANCEL
    }

    /** Is called once for each iterate, from the start on. */
    Action onIteration(Iteration iteration);
}
