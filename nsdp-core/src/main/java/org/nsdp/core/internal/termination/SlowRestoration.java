package org.nsdp.core.internal.termination;

import java.util.Optional;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.Point;

/** Gives up on a descent that crawls along a valley of the violation, so that a restart comes before its bottom. */
public final class SlowRestoration {
    /** An infeasible iterate that has grown by this factor is taken to lower v only by going to infinity. */
    public static final double REACH = 1e3;

    /** A step whose linearisation leaves at most this share of v is on its way to a feasible point. */
    private static final double CONSISTENT = 0.1;

    /** A reduction that grows by this factor in a step is the way off a saddle, however small it still is. */
    private static final double ACCELERATING = 1.5;

    /** How long to wait: so many steps must bring v down to a share, and x may grow by the factor reach. */
    public enum Patience {
        /** While a restart is still to be had. */
        SHORT(10, 0.9, REACH),
        /** For a search, which costs little more than it has steps. */
        SEARCH(10, 0.9, Double.POSITIVE_INFINITY),
        /** For the last descent. */
        LONG(100, 0.95, Double.POSITIVE_INFINITY);

        private final int steps;
        private final double share;
        private final double reach;

        Patience(int steps, double share, double reach) {
            this.steps = steps;
            this.share = share;
            this.reach = reach;
        }
    }

    private final Run run;
    private final Patience patience;
    private final double[] firstScale;
    private double mark = Double.POSITIVE_INFINITY;
    private double previous = Double.POSITIVE_INFINITY;
    private double largestReduction;
    private int slowSteps;

    public SlowRestoration(Run run, Point start, Patience patience) {
        this.run = run;
        this.patience = patience;
        firstScale = start.scale();
    }

    /** Sees the next iterate. */
    public Optional<Outcome> judge(Step step) {
        Point point = step.point();
        double violation = point.violation();

        boolean consistent = run.isFeasible(point) || step.linearizedViolation() <= CONSISTENT * violation;

        if (consistent || violation < patience.share * mark) {
            mark = consistent ? Double.POSITIVE_INFINITY : violation;
            slowSteps = 0;
        }
        double reduction = previous - violation;
        if (reduction > ACCELERATING * largestReduction && slowSteps > 0) {
            slowSteps--;
        }
        largestReduction = Double.isFinite(reduction) ? Math.max(largestReduction / 2, reduction) : 0;
        previous = violation;
        boolean fleeing = !consistent
                && step.firstPhase() != null
                && Algebra.maxAbs(Algebra.over(point.x(), firstScale)) > patience.reach;
        return ++slowSteps <= patience.steps && !fleeing
                ? Optional.empty()
                : Optional.of(Outcome.without(
                        Status.STALLED,
                        "the violation has almost stopped falling, at a point that is not stationary",
                        point));
    }
}
