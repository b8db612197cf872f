package org.nsdp.core.internal.termination;

import java.util.Optional;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.problem.Point;

/** Gives up on a descent that crawls along a valley of the violation, so that a restart comes before its bottom. */
public final class SlowRestoration {
    /** A step whose linearisation leaves at most this share of v is on its way to a feasible point. */
    private static final double CONSISTENT = 0.1;

    /** How long to wait: so many steps must bring v down to a share of what it was. */
    public enum Patience {
        /** While a restart is still to be had. */
        SHORT(10, 0.9),
        /** For the last descent. */
        LONG(100, 0.95);

        private final int steps;
        private final double share;

        Patience(int steps, double share) {
            this.steps = steps;
            this.share = share;
        }
    }

    private final Run run;
    private final Patience patience;
    private double mark = Double.POSITIVE_INFINITY;
    private int slowSteps;

    public SlowRestoration(Run run, Patience patience) {
        this.run = run;
        this.patience = patience;
    }

    /** Returns whether a step's iterate is feasible, or on its way to a feasible point. */
    public static boolean isConsistent(Run run, Step step) {
        return run.isFeasible(step.point())
                || step.linearizedViolation() <= CONSISTENT * step.point().violation();
    }

    /** Sees the next iterate. A feasible one has no violation to lower, and begins the count anew. */
    public Optional<Outcome> judge(Step step) {
        Point point = step.point();
        double violation = point.violation();
        boolean consistent = isConsistent(run, step);
        if (consistent || violation < patience.share * mark) {
            mark = consistent ? Double.POSITIVE_INFINITY : violation;
            slowSteps = 0;
        }
        String message = "the violation has almost stopped falling, at a point that is not stationary";
        return ++slowSteps <= patience.steps
                ? Optional.empty()
                : Optional.of(Outcome.without(Status.STALLED, message, point));
    }
}
