package org.nsdp.core.internal.restart;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsdp.api.Constraint;
import org.nsdp.api.Iteration;
import org.nsdp.api.PointKind;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.HardConstraints;
import org.nsdp.core.internal.method.MethodParameters;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.RandomPoints;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.FeasibilityProblem;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.termination.Divergence;
import org.nsdp.core.internal.termination.SearchStop;
import org.nsdp.core.internal.termination.SlowRestoration;

/** Side searches for a point with less violation than the one at which a descent got stuck. */
final class Restoration {
    /** The distance, in scales, that leaves a saddle and stays in its neighbourhood. */
    private static final double NUDGE = 1e-2;

    /** The distances of random starts, in scales, in the order in which they are tried. */
    private static final double[] RADII = {3, 1, 10};

    /** How deep inside the affine blocks the searches begin, in multiples of the start's slack. */
    private static final double[] MARGINS = {10, 300, 0.5, 1e4};

    /** A point is worth a new descent if it has at most this share of the violation. */
    private static final double FAR_LESS = 0.5;

    /** A search costs about as much as a solve, so a problem gets this number divided by its variables. */
    private static final int AFFORDABLE = 600;

    private static final int FEWEST = 4;

    private final Point start;
    private int left;
    private boolean nudged;
    private int count;
    private long seed;

    Restoration(Run run, Point start) {
        this.start = start;
        int affordable = run.isOwnStart() ? Math.max(FEWEST, AFFORDABLE / start.x().length) : FEWEST;
        int allowed = run.job().get(MethodParameters.ESCAPES);
        left = run.job().options().parameters().containsKey(MethodParameters.ESCAPES.key())
                ? allowed
                : Math.min(allowed, affordable);
    }

    /**
     * Returns a point that is feasible or has far less violation. The searches minimise the violation alone: first from
     * beside the stuck point, which leaves a saddle or a maximum; then from deep inside the affine blocks, starting at
     * the run's start and at random points around it. Convex constraints have no false valleys, and get none.
     */
    Optional<Point> from(Run run, Outcome outcome) {
        Point stuck = outcome.point();
        Problem problem = run.functions().problem();
        if (outcome.status() == Status.LEAST_VIOLATION) {
            Probes.fullStep(run, outcome).ifPresent(run.incumbent()::offer);
        }
        boolean convex = problem.constraints().stream().allMatch(Constraint::isConvex);
        while (run.limitAt(stuck).isEmpty()) {
            Point best = run.incumbent().offer(stuck);
            if (run.isFeasible(best) || best.violation() < FAR_LESS * stuck.violation()) {
                return left-- > -FEWEST ? Optional.of(best) : Optional.empty();
            }
            if (convex || left <= 0) {
                break;
            }
            left--;
            leastViolation(run, FeasibilityProblem.of(problem), nextStart(run, stuck))
                    .flatMap(point -> run.functions().tryAt(point.x()))
                    .ifPresent(run.incumbent()::offer);
        }
        return Optional.empty();
    }

    private double[] nextStart(Run run, Point stuck) {
        Point origin = run.functions().adopt(start);
        if (!nudged && Algebra.maxAbs(Algebra.over(stuck.x(), origin.scale())) <= SlowRestoration.REACH) {
            nudged = true;
            return RandomPoints.near(run.functions(), stuck, NUDGE, run.random());
        }
        int number = count++;
        Optional<Problem> margins =
                FeasibilityProblem.withMargins(run.functions().problem(), start, MARGINS[number % MARGINS.length]);
        double[] x = margins.isPresent() && number < 2 ? start.x() : drawn(run, origin, number);
        return margins.flatMap(inner -> leastViolation(run, inner, x))
                .map(Point::x)
                .orElse(x);
    }

    /** Draws in opposite pairs, which covers both sides of the start sooner than chance does. */
    private double[] drawn(Run run, Point origin, int number) {
        if (number % 2 == 0) {
            seed = run.random().nextLong();
        }
        double radius = RADII[number / 2 % RADII.length];
        return RandomPoints.near(
                run.functions(), origin, number % 2 == 0 ? radius : -radius, new SplittableRandom(seed));
    }

    /** Minimises the violation of a problem with no objective, and returns the best point that it saw. */
    static Optional<Point> leastViolation(Run run, Problem restated, double[] x) {
        Run aside = run.aside(restated, Descent.SEARCH_ITERATIONS);
        return HardConstraints.admit(aside, x)
                .map(point -> aside.incumbent()
                        .offer(new Descent(aside, point).until(SearchStop.ofViolation(aside::isFeasible))));
    }

    /**
     * Returns a feasible point with a lower objective than a stationary one, if that may be a saddle: the Hessian
     * strategy says so, or the start was stationary already, in some variable at least.
     */
    Optional<Point> offSaddle(Run run, Outcome outcome, boolean nearSaddle) {
        Point stationary = outcome.point();
        Problem problem = run.functions().problem();
        boolean unmoved = run.job().options().warmStart().isEmpty() && isUnmoved(problem, stationary);
        if (problem.isConvex() || !(nearSaddle || unmoved || outcome.kind() == PointKind.FRITZ_JOHN) || left <= 0) {
            return Optional.empty();
        }
        left--;
        Run aside = run.aside(problem, Descent.SEARCH_ITERATIONS);
        double bar = stationary.objective() - 100 * run.job().tolerance() * run.valueUnit(stationary);
        return HardConstraints.admit(
                        aside, RandomPoints.near(run.functions(), stationary, unmoved ? 0.5 : NUDGE, run.random()))
                .map(point -> new Descent(aside, point).whileItPays(new Divergence(point)))
                .flatMap(end -> end.status() == Status.UNBOUNDED
                        ? Optional.of(end.point())
                        : feasibleBelow(run, bar, end.point(), aside.history()))
                .flatMap(point -> run.functions().tryAt(point.x()))
                .filter(lower -> run.limitAt(stationary).isEmpty());
    }

    /** A search that ends infeasible on its way down has still found something. Its early iterates are easier to restore. */
    private Optional<Point> feasibleBelow(Run run, double bar, Point end, List<Iteration> path) {
        if (end.objective() >= bar) {
            return Optional.empty();
        }
        if (run.isFeasible(end)) {
            return Optional.of(end);
        }
        return Stream.of(end.x(), path.get(path.size() / 8).x())
                .flatMap(x -> leastViolation(
                        run, FeasibilityProblem.of(run.functions().problem()), x)
                        .flatMap(point -> run.functions().tryAt(point.x()))
                        .stream())
                .filter(point -> run.isFeasible(point) && point.objective() < bar)
                .findFirst();
    }

    private boolean isUnmoved(Problem problem, Point point) {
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
