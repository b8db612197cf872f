package org.nsdp.core.internal.safeguarded;

import org.nsdp.api.PointKind;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.FeasibilityProblem;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;

/** Recognises an unbounded problem from its iterates. */
final class Divergence {
    private static final String MESSAGE =
            "the objective improves without limit: the iterates diverge over feasible points";

    /** Gain and distance, relative to the start, that no sensible model reaches. */
    private static final double HUGE_GAIN = 1e15;

    private static final double HUGE_DISTANCE = 1e20;

    private final Run run;
    private final Point start;
    private final double size;

    Divergence(Run run, Point start) {
        this.run = run;
        this.start = start;
        size = Math.max(1, Math.max(start.gradientSize(), Math.abs(start.objective())));
    }

    /** Returns whether a point, feasible or not, is absurdly good, or absurdly far and still improving. */
    boolean isShownBy(Point point) {
        double gain = start.objective() - point.objective();
        double distance = Algebra.maxAbs(Algebra.over(point.x(), start.scale()));
        return gain > HUGE_GAIN * size
                || (distance > HUGE_DISTANCE
                        && gain > size
                        && point.gradientSize() > run.job().tolerance() * size);
    }

    /**
     * Returns what a descent that ran away has shown. It is UNBOUNDED if the gain survives a return to feasibility, or
     * if no point has less violation. Otherwise it is a stall, and the run knows a better point to go on from.
     */
    Outcome examined(Point runaway) {
        Run aside = run.aside(FeasibilityProblem.of(run.functions().problem()), Searches.MOST_ITERATIONS);
        Point restored = isFeasible(runaway)
                ? runaway
                : aside.functions()
                        .tryAt(runaway.x())
                        .flatMap(point -> run.functions()
                                .tryAt(new Descent(aside, point).toFeasibility().x()))
                        .filter(point -> start.objective() - point.objective()
                                > 1e-3 * (start.objective() - runaway.objective()))
                        .orElse(runaway);
        if (isFeasible(restored)) {
            return Outcome.without(Status.UNBOUNDED, MESSAGE, restored);
        }
        Run fresh = run.aside(aside.functions().problem(), Integer.MAX_VALUE);
        Outcome least = new DefaultMethod()
                .solve(
                        fresh,
                        fresh.functions().at(start.x()),
                        Multipliers.zero(fresh.functions().problem()));
        Point point = run.functions().tryAt(least.point().x()).orElse(start);
        run.remember(point);
        if (least.status() == Status.LEAST_VIOLATION && restored.violation() <= (1 + 1e-3) * point.violation()) {
            String message = "the objective improves without limit over the points of least violation";
            return new Outcome(
                    Status.UNBOUNDED,
                    PointKind.NONE,
                    message,
                    point,
                    least.multipliers(),
                    least.conflict(),
                    Double.NaN);
        }
        return Outcome.without(Status.STALLED, "the iterates diverge, but not over feasible points", restored);
    }

    /** Far away, rounding alone may exceed the tolerance. */
    private boolean isFeasible(Point point) {
        return run.isFeasible(point)
                || point.violation() <= Math.min(point.violationNoise(), 1e-3 * Math.max(1, start.violation()))
                || (point.violation() <= point.violationNoise() && run.isFeasible(run.remember(start)));
    }
}
