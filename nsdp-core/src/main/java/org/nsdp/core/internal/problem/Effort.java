package org.nsdp.core.internal.problem;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.nsdp.linalg.internal.KernelUse;

/** Counts the work of one solve, over all of its starts and threads. */
public final class Effort {
    private final KernelUse kernels = new KernelUse();
    private final AtomicInteger evaluations = new AtomicInteger();
    private final AtomicInteger subproblems = new AtomicInteger();
    private final CallbackFailures callbackFailures = new CallbackFailures();

    public CallbackFailures callbackFailures() {
        return callbackFailures;
    }

    public void countEvaluation() {
        evaluations.incrementAndGet();
    }

    public void countSubproblem() {
        subproblems.incrementAndGet();
    }

    public int evaluations() {
        return evaluations.get();
    }

    public int subproblems() {
        return subproblems.get();
    }

    /** Returns which kernels have done the large operations since this count began, if there were any. */
    public Optional<String> kernels() {
        return kernels.description();
    }
}
