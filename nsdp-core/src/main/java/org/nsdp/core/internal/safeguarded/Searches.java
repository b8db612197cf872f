package org.nsdp.core.internal.safeguarded;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsdp.api.Iteration;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.HardConstraints;
import org.nsdp.core.internal.method.RandomPoints;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.FeasibilityProblem;
import org.nsdp.core.internal.problem.Point;

/** Side runs that look for a better point than a stationary one. They need no second derivatives. */
final class Searches {
    static final int MOST_ITERATIONS = 60;
    private static final double NUDGE = 1e-2;
    private static final double[] RADII = {3, 1, 10};
    private static final double[] MARGINS = {10, 300, 0.5, 1e4};

    private final Run run;
    private final Problem problem;
    private final Point start;
    private boolean nudged;
    private int count;
    private long seed;

    Searches(Run run, Point start) {
        this.run = run;
        this.start = start;
        problem = run.functions().problem();
    }

    /**
     * Minimises the violation alone: first from beside the stuck point, which leaves a saddle or a maximum; then from
     * deep inside the affine blocks, starting at the run's start and at random points around it.
     */
    Optional<Point> forLessViolation(Point stuck) {
        if (nudged || Algebra.maxAbs(Algebra.over(stuck.x(), start.scale())) > Descent.REACH) {
            return afresh();
        }
        nudged = true;
        return leastViolationFrom(RandomPoints.near(run.functions(), stuck, NUDGE, run.random()));
    }

    /** Minimises the violation from the next of the starts that owe nothing to where the run got stuck. */
    Optional<Point> afresh() {
        return leastViolationFrom(deepInside(count++));
    }

    private Optional<Point> leastViolationFrom(double[] x) {
        return minimizeViolation(FeasibilityProblem.of(problem), x)
                .flatMap(point -> run.functions().tryAt(point.x()));
    }

    private double[] deepInside(int number) {
        Optional<Problem> margins = FeasibilityProblem.withMargins(problem, start, MARGINS[number % MARGINS.length]);
        boolean ownStart = margins.isPresent() && number < 2;
        double[] x = ownStart ? start.x() : drawn(number);
        return margins.flatMap(inner -> minimizeViolation(inner, x))
                .map(Point::x)
                .orElse(x);
    }

    /** Draws in opposite pairs, which covers both sides of the start sooner than chance does. */
    private double[] drawn(int number) {
        if (number % 2 == 0) {
            seed = run.random().nextLong();
        }
        double radius = RADII[number / 2 % RADII.length];
        return RandomPoints.near(
                run.functions(), start, number % 2 == 0 ? radius : -radius, new SplittableRandom(seed));
    }

    private Optional<Point> minimizeViolation(Problem restated, double[] x) {
        Run aside = run.aside(restated, MOST_ITERATIONS);
        return HardConstraints.admit(aside, x).map(point -> new Descent(aside, point).toFeasibility());
    }

    /**
     * Returns a feasible point with a lower objective than a stationary one, if that may be a saddle: the Hessian
     * strategy says so, or the start was stationary already, in some variable at least.
     */
    Optional<Point> offSaddle(Point stationary, boolean nearSaddle) {
        boolean unmoved = run.job().options().warmStart().isEmpty() && isUnmoved(stationary);
        if (problem.objectiveDegree() == Problem.Degree.CONSTANT || !(nearSaddle || unmoved)) {
            return Optional.empty();
        }
        Run aside = run.aside(problem, MOST_ITERATIONS);
        double bar =
                stationary.objective() - 100 * run.job().tolerance() * Math.max(1, Math.abs(stationary.objective()));
        return HardConstraints.admit(
                        aside, RandomPoints.near(run.functions(), stationary, unmoved ? 0.5 : NUDGE, run.random()))
                .map(point -> new Descent(aside, point).whileItPays())
                .flatMap(end -> end.status() == Status.UNBOUNDED
                        ? Optional.of(end.point())
                        : feasibleBelow(bar, end.point(), aside.history()))
                .flatMap(point -> run.functions().tryAt(point.x()));
    }

    /** A search that ends infeasible on its way down has still found something. Its early iterates are easier to restore. */
    private Optional<Point> feasibleBelow(double bar, Point end, List<Iteration> path) {
        if (end.objective() >= bar) {
            return Optional.empty();
        }
        if (run.isFeasible(end)) {
            return Optional.of(end);
        }
        return Stream.of(end.x(), path.get(path.size() / 8).x())
                .flatMap(x -> leastViolationFrom(x).stream())
                .filter(point -> run.isFeasible(point) && point.objective() < bar)
                .findFirst();
    }

    private boolean isUnmoved(Point point) {
        IntPredicate unmoved = i -> Math.abs(point.x()[i] - start.x()[i]) <= 1e-4 * point.scale()[i];
        if (problem.hasHessian()) {
            return IntStream.range(0, problem.size()).allMatch(unmoved);
        }
        return IntStream.range(0, problem.size())
                .filter(i ->
                        Math.abs(point.gradient()[i]) * point.scale()[i] <= 1e-4 * Math.max(1, point.gradientSize()))
                .anyMatch(unmoved);
    }
}
