package org.nsdp.core.internal.termination;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.method.StoppingRule;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.Vectors;

/** Ends a side search at a point that meets its goal, or once the steps promise next to nothing. It claims nothing. */
public final class SearchStop implements StoppingRule {
    /** A promise that grows is the way off a saddle, so two small ones in a row are needed. */
    private static final int PATIENCE = 2;

    /** A step that promises a smaller share of the violation than this has reached a stationary point of it. */
    private static final double NEGLIGIBLE = 1e-4;

    /** A promise this small is rounding, so its growth means nothing. */
    private static final double ROUNDING = 1e-11;

    private final Predicate<Point> goal;
    private final ToDoubleFunction<Step> promise;
    private final int patience;
    private double previousPromise;
    private int idleSteps;

    private SearchStop(Predicate<Point> goal, ToDoubleFunction<Step> promise, int patience) {
        this.goal = goal;
        this.promise = promise;
        this.patience = patience;
    }

    /** Returns the rule for a search that minimises the violation alone. */
    public static SearchStop ofViolation(Predicate<Point> goal) {
        return new SearchStop(
                goal, step -> (1 - step.linearizedViolation() / step.point().violation()) / NEGLIGIBLE, PATIENCE);
    }

    /** Returns the rule for a search for a feasible point whose objective is below a bar. */
    public static SearchStop ofObjective(Run run, double bar) {
        return new SearchStop(
                point -> point.objective() < bar && run.isFeasible(point),
                step -> step.point().objective() + Vectors.dot(step.point().gradient(), step.d()) < bar ? 2 : 0,
                1);
    }

    @Override
    public Optional<Outcome> judge(Step step) {
        double now = residual(step);
        idleSteps = now <= 1 && now <= Math.max(previousPromise, ROUNDING) ? idleSteps + 1 : 0;
        previousPromise = now;
        return goal.test(step.point()) || idleSteps >= patience ? judgeAtStall(step) : Optional.empty();
    }

    @Override
    public Optional<Outcome> judgeAtStall(Step step) {
        return Optional.of(Outcome.without(Status.STALLED, "the search is over", step.point()));
    }

    /** Returns what the step promises, in multiples of the least that is worth a step. */
    @Override
    public double residual(Step step) {
        return promise.applyAsDouble(step);
    }
}
