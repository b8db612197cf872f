package org.nsdp.core.internal.strategy;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.nsdp.api.PointKind;
import org.nsdp.api.Status;
import org.nsdp.core.internal.judge.global.FarFeasibility;
import org.nsdp.core.internal.problem.Congruence;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.restated.FeasibilityProblem;
import org.nsdp.core.internal.state.Divergence;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.units.NaturalUnits;

/** Finds out what a descent that ran away has shown. */
final class Runaway {
    /** The return to feasibility must keep this share of the gain. */
    private static final double KEPT = 1e-3;

    /** Rounding in the rows of a huge point can buy some objective, but not so many times its size at the start. */
    private static final double BEYOND_ROUNDING = 1e8;

    /** The return aims this share of their diagonal inside the blocks, so that it ends there beyond doubt. */
    private static final double MARGIN = 1e-3;

    /** A violation within this share of the least one is the least. */
    private static final double SAME_VIOLATION = 1e-3;

    private static final String OVER_FEASIBLE_POINTS =
            "the objective improves without limit: the iterates diverge over feasible points";

    private final Run run;
    private final Point start;
    private final Divergence divergence;
    private final Probes probes;

    /** The run and the start are in the user's own units. */
    Runaway(Run run, Point start, Probes probes) {
        this.probes = probes;
        this.run = run;
        this.start = start;
        divergence = new Divergence(start.in(run.functions().in(NaturalUnits.balancedAt(start))));
    }

    /**
     * Returns UNBOUNDED if the gain survives a return to feasibility, or if no point at all has less violation.
     * Rounding can hide a conflict at a huge point, so some point must also be feasible to the tolerance, and
     * is returned. Otherwise it is a stall. The strategy is asked for the least violation.
     */
    Outcome examined(Point last, BiFunction<Run, Point, Outcome> strategy) {
        Point runaway = run.adopt(last);
        Optional<Point> far = feasibleNear(runaway);
        Point best = far.map(run.incumbent()::offer).orElse(runaway);
        if (far.isPresent() && run.isFeasible(best)) {
            return Outcome.without(Status.UNBOUNDED, OVER_FEASIBLE_POINTS, best);
        }
        Run fresh = run.aside(FeasibilityProblem.of(run.problem()), Integer.MAX_VALUE);
        Outcome least = strategy.apply(fresh, fresh.adopt(start));
        Point point = run.tryAt(least.point().x()).orElse(start);
        run.incumbent().offer(point);
        if (far.isPresent() && run.isFeasible(point)) {
            return Outcome.without(Status.UNBOUNDED, OVER_FEASIBLE_POINTS, point);
        }
        boolean infeasible = least.status() == Status.LEAST_VIOLATION && least.proven();
        if (infeasible
                && (far.isPresent()
                        || Optional.of(probes.restored(run, runaway))
                                .filter(restored -> keepsTheGain(restored, runaway)
                                        && restored.violation() <= (1 + SAME_VIOLATION) * point.violation())
                                .isPresent())) {
            String message = "the objective improves without limit over the points of least violation";
            return new Outcome(
                    Status.UNBOUNDED,
                    PointKind.NONE,
                    message,
                    point,
                    least.multipliers(),
                    least.conflict(),
                    Double.NaN,
                    true);
        }
        return Outcome.without(Status.STALLED, "the iterates diverge, but not over feasible points", point);
    }

    /** Returns a point that really is feasible, and has a share of the gain of a huge one or is as far out as a divergence. */
    private Optional<Point> feasibleNear(Point runaway) {
        Predicate<Point> shows = point -> (keepsTheGain(point, runaway) || divergence.isShownBy(point))
                && FarFeasibility.holdsAt(point, run.job().tolerance(), divergence.gain(point) > BEYOND_ROUNDING);
        if (shows.test(runaway)) {
            return Optional.of(runaway);
        }
        double[] sizes = Congruence.envelope(runaway.cones(), FarFeasibility.terms(runaway));
        Run aside = run.aside(FeasibilityProblem.relativeTo(run.problem(), sizes, MARGIN), 0);
        Function<Point, Optional<Point>> shown = point -> run.tryAt(point.x()).filter(shows);
        return aside.tryAt(runaway.x())
                .map(point ->
                        probes.until(aside, point, trial -> shown.apply(trial).isPresent()))
                .flatMap(shown);
    }

    private boolean keepsTheGain(Point point, Point runaway) {
        return divergence.gain(point) > KEPT * divergence.gain(runaway);
    }
}
