package org.nsdp.core.internal.method;

import java.util.Optional;
import java.util.function.Function;

/** Decides when a run has its answer. */
public interface StoppingRule {
    /** Returns the verdict at the step's iterate, if there is one. */
    Optional<Outcome> judge(Step step);

    /** Returns the verdict that needs no subproblem at the iterate, given the zero step. */
    default Optional<Outcome> judgeUnmoved(Step none) {
        return Optional.empty();
    }

    /** Returns the verdict that the iterate still supports when no step improves on it. */
    default Optional<Outcome> judgeAtStall(Step step) {
        return Optional.empty();
    }

    /** Returns the relative residual of the conditions that the iterate is closest to. */
    double residual(Step step);

    /** Returns this rule with a further test, which sees each iterate that this one lets pass. */
    default StoppingRule or(Function<Step, Optional<Outcome>> test) {
        StoppingRule first = this;
        return new StoppingRule() {
            @Override
            public Optional<Outcome> judge(Step step) {
                return first.judge(step).or(() -> test.apply(step));
            }

            @Override
            public Optional<Outcome> judgeUnmoved(Step none) {
                return first.judgeUnmoved(none);
            }

            @Override
            public Optional<Outcome> judgeAtStall(Step step) {
                return first.judgeAtStall(step);
            }

            @Override
            public double residual(Step step) {
                return first.residual(step);
            }
        };
    }
}
