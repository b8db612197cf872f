package org.nsdp.core.internal.safeguarded;

import java.util.Optional;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.method.StoppingRule;

/** Ends a search for less violation at a feasible point, or once the steps promise next to nothing. */
final class ViolationStop implements StoppingRule {
    private static final double NEGLIGIBLE = 1e-4;
    private static final int PATIENCE = 2;

    private final Run run;
    private double previousPromise;
    private int idleSteps;

    ViolationStop(Run run) {
        this.run = run;
    }

    @Override
    public Optional<Outcome> judge(Step step) {
        double promise = residual(step);
        idleSteps = promise <= NEGLIGIBLE && promise <= Math.max(previousPromise, 1e-15) ? idleSteps + 1 : 0;
        previousPromise = promise;
        return run.isFeasible(step.point()) || idleSteps >= PATIENCE ? judgeAtStall(step) : Optional.empty();
    }

    @Override
    public Optional<Outcome> judgeAtStall(Step step) {
        return Optional.of(Outcome.without(Status.STALLED, "the search is over", run.remember(step.point())));
    }

    @Override
    public double residual(Step step) {
        return 1 - step.linearizedViolation() / step.point().violation();
    }
}
