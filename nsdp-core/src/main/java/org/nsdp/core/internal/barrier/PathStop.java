package org.nsdp.core.internal.barrier;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.termination.Divergence;
import org.nsdp.core.internal.termination.Optimality;
import org.nsdp.core.internal.termination.SlowGain;

/** Applies the tests of termination to the iterates of the central path. */
final class PathStop {
    /** A residual of this share of the tolerance ends the path at once. */
    private static final double CLEAR_PASS = 0.1;

    /** Once the residuals support a verdict, the path goes on while they halve within so many steps. */
    private static final int PATIENCE = 8;

    /** A crawl at a smaller relative gap may be within a few SQP steps of a verdict. */
    private static final double SMALL_GAP = 1e-4;

    /** Steps that fail at a smaller relative gap have met rounding, and at a larger one a problem that they do not suit. */
    private static final double FAILURE_GAP = 1e-2;

    private final Run run;
    private final Divergence divergence;
    private final SlowGain slowGain;
    private @Nullable PathEnd verdict;
    private int idleSteps;
    private double residual = Double.NaN;

    PathStop(Run run, Point start) {
        this.run = run;
        divergence = new Divergence(start);
        slowGain = new SlowGain(run);
    }

    /** Returns the residual of the latest iterate. */
    double residual() {
        return residual;
    }

    /** Returns the end, if the next iterate is the last. */
    Optional<PathEnd> judge(Point point, Multipliers multipliers, double gap) {
        run.incumbent().offer(point);
        double tolerance = run.job().tolerance();
        Optimality optimality = new Optimality(run, point, multipliers);
        residual = optimality.residual();
        idleSteps++;
        if (residual <= (verdict == null ? tolerance : verdict.outcome().residual() / 2)
                || optimality.strict() <= CLEAR_PASS * tolerance) {
            verdict = new PathEnd(optimality.verdict(), multipliers, PathEnd.Sequel.NOTHING);
            idleSteps = 0;
        }
        Optional<Outcome> end = run.job().isTimeToFinish() && !run.isFeasible(point)
                ? Optional.of(run.job().stopped(point))
                : run.limitAt(point).or(() -> divergence.judge(point)).or(() -> slowGain.judge(point));
        if (verdict != null
                && (optimality.strict() <= CLEAR_PASS * tolerance || idleSteps > PATIENCE || end.isPresent())) {
            return Optional.of(verdict);
        }
        return end.map(outcome -> new PathEnd(
                outcome,
                multipliers,
                outcome.status() == Status.STALLED && gap < SMALL_GAP
                        ? PathEnd.Sequel.FINISH
                        : PathEnd.Sequel.NOTHING));
    }

    /** Returns the end of a path that can go no further. */
    PathEnd atEnd(Point point, Multipliers multipliers, double gap) {
        return verdict != null
                ? verdict
                : new PathEnd(
                        slowGain.stalledAt(point),
                        multipliers,
                        gap < FAILURE_GAP ? PathEnd.Sequel.FINISH : PathEnd.Sequel.TAKE_OVER);
    }
}
