package org.nsdp.core.internal.safeguarded;

import java.util.Optional;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.method.StoppingRule;
import org.nsdp.core.internal.problem.Algebra;

/** Gives up on a run that crawls along a valley of the violation, so that an escape is tried before its bottom. */
final class Impatience implements StoppingRule {
    private final Run run;
    private final StoppingRule inner;
    private final int patience;
    private final double share;
    private final double reach;
    private double mark = Double.POSITIVE_INFINITY;
    private double previous = Double.POSITIVE_INFINITY;
    private double largestReduction;
    private double[] firstScale = {};
    private int slowSteps;

    /** Gives up once so many steps have not brought v down to this share, or an infeasible x has grown by this factor. */
    Impatience(Run run, StoppingRule inner, int patience, double share, double reach) {
        this.reach = reach;
        this.patience = patience;
        this.share = share;
        this.run = run;
        this.inner = inner;
    }

    @Override
    public Optional<Outcome> judge(Step step) {
        if (firstScale.length == 0) {
            firstScale = step.point().scale();
        }
        double violation = step.point().violation();
        boolean consistent = step.linearizedViolation() <= Math.max(run.job().tolerance(), 0.1 * violation);
        if (consistent || violation < share * mark) {
            mark = consistent ? Double.POSITIVE_INFINITY : violation;
            slowSteps = 0;
        }
        // A reduction that grows from step to step is the way off a saddle, however small it still is.
        double reduction = previous - violation;
        if (reduction > 1.5 * largestReduction && slowSteps > 0) {
            slowSteps--;
        }
        largestReduction = Double.isFinite(reduction) ? Math.max(0.5 * largestReduction, reduction) : 0;
        previous = violation;
        Optional<Outcome> verdict = inner.judge(step);
        // Violation that falls only as x grows without bound leads to no solution.
        boolean fleeing = !consistent
                && step.firstPhase() != null
                && Algebra.maxAbs(Algebra.over(step.point().x(), firstScale)) > reach;
        return verdict.isPresent() || (++slowSteps <= patience && !fleeing)
                ? verdict
                : Optional.of(Outcome.without(
                        Status.STALLED,
                        "the violation has almost stopped falling, at a point that is not stationary",
                        step.point()));
    }

    @Override
    public Optional<Outcome> judgeAtStall(Step step) {
        return inner.judgeAtStall(step);
    }

    @Override
    public double residual(Step step) {
        return inner.residual(step);
    }
}
