package org.nsdp.core.internal.barrier;

import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.problem.Multipliers;

/**
 * How the central path ended.
 *
 * @param multipliers the estimate at the outcome's point
 */
public record PathEnd(Outcome outcome, Multipliers multipliers, Sequel sequel) {

    /** What is left for SQP steps to do. */
    public enum Sequel {
        /** There is a verdict or a limit, or the path crawls far from any stationary point. */
        NOTHING,
        /** The gap is small, so a few steps may reach a verdict. */
        FINISH,
        /** The barrier steps have failed. */
        TAKE_OVER
    }
}
