package org.nsdp.core.internal.restart;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.HardConstraints;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.RandomPoints;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.termination.Divergence;
import org.nsdp.core.internal.termination.SearchStop;
import org.nsdp.core.internal.termination.global.WeakVariables;

/** Side searches that try to refute a stationary point. */
final class Probes {
    /** The distance, in scales, that leaves a saddle and stays in its neighbourhood. */
    static final double NUDGE = 1e-2;

    /** A start that is stationary may be flat to a high order, so it is left by this many scales. */
    private static final double SHOVE = 0.5;

    /** A variable that has moved by less than this share of its scale is where it started. */
    private static final double UNMOVED = 1e-4;

    /** A point beside a saddle must be better by so many tolerances, or it is the same solution. */
    private static final double CLEARLY_LOWER = 100;

    private Probes() {}

    /**
     * Returns a feasible point with a lower objective than a stationary one, if that may be a saddle: the Hessian
     * strategy says so, or the start was stationary already.
     */
    static Optional<Point> offSaddle(
            Run run, Point start, Outcome outcome, boolean nearSaddle, BooleanSupplier maySearch) {
        Point stationary = outcome.point();
        Problem problem = run.functions().problem();
        boolean unmoved = run.job().options().warmStart().isEmpty() && isUnmoved(problem, start, stationary);

        if (problem.isConvex() || !(nearSaddle || unmoved) || !maySearch.getAsBoolean()) {
            return Optional.empty();
        }
        Run aside = run.aside(problem, Descent.SEARCH_ITERATIONS);
        double bar = stationary.objective() - CLEARLY_LOWER * run.job().tolerance() * run.valueUnit(stationary);
        return HardConstraints.admit(
                        aside, RandomPoints.near(run.functions(), stationary, unmoved ? SHOVE : NUDGE, run.random()))
                .map(point -> new Descent(aside, point).whileItPays(new Divergence(point)))
                .flatMap(end -> end.status() == Status.UNBOUNDED ? restoredMidway(aside) : Optional.of(end.point()))
                .filter(lower -> isBelow(bar, run, outcome, lower));
    }

    /** A search that runs away has found the way down, but its last iterates are too large to be made feasible. */
    private static Optional<Point> restoredMidway(Run aside) {
        double[] early = aside.history().get(aside.history().size() / 4).x();
        return Descent.restored(aside, early);
    }

    /** Without second derivatives, one variable that never felt a slope is reason enough. */
    private static boolean isUnmoved(Problem problem, Point start, Point point) {
        IntPredicate unmoved = i -> Math.abs(point.x()[i] - start.x()[i]) <= UNMOVED * point.scale()[i];
        if (problem.hasHessian()) {
            return IntStream.range(0, problem.size()).allMatch(unmoved);
        }
        double flat = UNMOVED * Math.max(1, point.gradientSize());
        return IntStream.range(0, problem.size())
                .filter(i -> Math.abs(point.gradient()[i]) * point.scale()[i] <= flat)
                .anyMatch(unmoved);
    }

    /** Returns a significantly better point, if weak variables lead to one once they are given their full scale. */
    static Optional<Point> fullStep(Run run, Outcome outcome) {
        Point point = outcome.point();
        double tolerance = run.job().tolerance();
        if (outcome.status() == Status.LEAST_VIOLATION) {
            return WeakVariables.scales(point, 0, outcome.conflict().y(), point.violation(), tolerance)
                    .flatMap(scales -> Descent.restored(widened(run, scales), point.x()))
                    .map(run.functions()::adopt);
        }
        double size = run.valueUnit(point);
        double bar = point.objective() - WeakVariables.SIGNIFICANT * tolerance * size;
        return WeakVariables.scales(point, 1, outcome.multipliers().y(), size, tolerance)
                .map(scales -> widened(run, scales).aside(run.functions().problem(), Descent.SEARCH_ITERATIONS))
                .map(aside ->
                        new Descent(aside, point).from(outcome.multipliers()).until(SearchStop.ofObjective(aside, bar)))
                .map(run.functions()::adopt)
                .filter(found -> isBelow(bar, run, outcome, found));
    }

    /** What a point gains by using more of the tolerance on the constraints is no gain. */
    private static boolean isBelow(double bar, Run run, Outcome stationary, Point found) {
        double price =
                run.functions().violation().dualNorm(stationary.multipliers().y());
        double bought =
                price * Math.max(0, found.violation() - stationary.point().violation());
        return found.objective() + bought < bar && run.isFeasible(found);
    }

    private static Run widened(Run run, double[] scales) {
        return run.in(run.functions().units().withLeastScale(scales));
    }
}
