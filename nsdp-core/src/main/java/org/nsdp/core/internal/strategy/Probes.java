package org.nsdp.core.internal.strategy;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.core.internal.feasibility.Attempt;
import org.nsdp.core.internal.feasibility.FeasibleSearch;
import org.nsdp.core.internal.feasibility.RandomPoints;
import org.nsdp.core.internal.judge.SecondOrder;
import org.nsdp.core.internal.judge.global.WeakVariables;
import org.nsdp.core.internal.method.Descent;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.HardConstraints;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;

/** Side searches that try to refute a stationary point. */
final class Probes {
    /** The distance, in scales, that leaves a saddle and stays in its neighbourhood. */
    static final double NUDGE = 1e-2;

    /** A start that is stationary may be flat to a high order, so it is left by this many scales. */
    private static final double LEAP = 0.5;

    /** A variable that has moved by less than this share of its scale is where it started. */
    private static final double UNMOVED = 1e-4;

    /** The violation on the way off a saddle may be worth this share of the objective, so that a gain is soon beyond doubt. */
    private static final double STRAY = 1e-2;

    /** A way down that takes more steps than this is none. */
    private static final int MOST_STEPS = 25;

    private final Point start;
    private final Methods methods;
    private final FeasibleSearch search;

    Probes(Point start, Methods methods, FeasibleSearch search) {
        this.start = start;
        this.methods = methods;
        this.search = search;
    }

    /** Returns a feasible point that is clearly better than a minimum, if that turns out to be none. */
    Optional<Point> below(Run run, Outcome minimum, Ending.Bend bend) {
        Point best = run.incumbent().best();
        double bar = minimum.point().objective() - Paths.OTHER_MINIMUM * run.valueUnit(minimum.point());
        // Reduced steps end by Newton's decrement, which no scale can deceive.
        boolean centred = methods.bilinear() && bend == Ending.Bend.UP;
        return Optional.of(best)
                .filter(seen -> run.isFeasible(seen) && seen.objective() < bar && search.spend(run))
                .or(() -> centred ? Optional.empty() : fullStep(run, minimum))
                .or(() -> besides(run, minimum, bend).stream()
                        .flatMap(x -> descent(run, minimum, x).stream())
                        .findFirst());
    }

    /** Returns where to look for a way down: along negative curvature, or else at random if there is a suspicion. */
    private List<double[]> besides(Run run, Outcome minimum, Ending.Bend bend) {
        Point point = minimum.point();
        if (run.problem().isConvex() || run.isOver()) {
            return List.of();
        }
        boolean testable = SecondOrder.applies(run);
        Optional<double[]> down = testable && bend != Ending.Bend.UP
                ? SecondOrder.descentDirection(run, point, minimum.multipliers())
                : Optional.empty();

        if (down.isPresent()) {
            return DoubleStream.of(NUDGE, -NUDGE)
                    .mapToObj(length -> Vectors.plus(point.x(), length, down.get()))
                    .toList();
        }
        boolean unmoved = run.job().options().warmStart().isEmpty() && isUnmoved(run.problem(), point);
        return (unmoved || (bend == Ending.Bend.DOWN && !testable)) && search.spend(run)
                ? List.of(RandomPoints.near(run.functions(), point, unmoved ? LEAP : NUDGE, run.random()))
                : List.of();
    }

    /** Without second derivatives, one variable that never felt a slope is reason enough. */
    private boolean isUnmoved(Problem problem, Point point) {
        IntPredicate unmoved = i -> Math.abs(point.x()[i] - start.x()[i]) <= UNMOVED * point.scale()[i];
        if (problem.hasHessian()) {
            return IntStream.range(0, problem.size()).allMatch(unmoved);
        }
        double flat = UNMOVED * Math.max(1, point.gradientSize());
        return IntStream.range(0, problem.size())
                .filter(i -> Math.abs(point.gradient()[i]) * point.scale()[i] <= flat)
                .anyMatch(unmoved);
    }

    private Optional<Point> descent(Run run, Outcome minimum, double[] x) {
        return descent(run, minimum, x, run.tolerance().clearlyBelow(minimum.point()), minimum.multipliers());
    }

    /** What a point gains by violating the constraints is no gain, so each is charged at twice its price. */
    private Optional<Point> descent(Run run, Outcome minimum, double[] x, double bar, Multipliers multipliers) {
        double price =
                2 * run.functions().violation().dualNorm(minimum.multipliers().y());
        Predicate<Point> lower = point -> point.objective()
                        + price
                                * Math.max(
                                        0, point.violation() - minimum.point().violation())
                < bar;
        Run aside = run.aside(run.problem(), MOST_STEPS);
        double width = STRAY * run.valueUnit(minimum.point()) / price;
        return HardConstraints.admit(aside, run.functions().clipped(x))
                .map(from -> methods.forProbes(run.problem())
                        .descend(Descent.from(aside, from)
                                .withMultipliers(multipliers)
                                .below(Math.max(width, 2 * from.violation()))
                                .withNearby(true)
                                .until(lower))
                        .point())
                .filter(lower)
                .map(found -> run.isFeasible(found) ? found : restored(aside, found))
                .filter(found -> run.isFeasible(found) && lower.test(found));
    }

    /** Returns a significantly better point, if weak variables lead to one once they are given their full scale. */
    Optional<Point> fullStep(Run run, Outcome outcome) {
        Point point = outcome.point();
        double tolerance = run.job().tolerance();
        if (outcome.status() == Status.LEAST_VIOLATION) {
            return WeakVariables.scales(point, 0, outcome.conflict().y(), point.violation(), tolerance)
                    .map(scales -> widened(run, scales))
                    .map(wide -> run.adopt(restored(wide, wide.adopt(point))));
        }
        double size = run.valueUnit(point);
        double bar = point.objective() - WeakVariables.SIGNIFICANT * tolerance * size;
        return WeakVariables.scales(point, 1, outcome.multipliers().y(), size, tolerance)
                .flatMap(scales -> descent(widened(run, scales), outcome, point.x(), bar, outcome.multipliers()))
                .map(run::adopt);
    }

    /** Returns the end of a short descent on the violation alone. */
    Point restored(Run run, Point point) {
        return until(run, point, run::isFeasible);
    }

    Point until(Run run, Point point, Predicate<Point> goal) {
        return new Attempt(run, methods.forProbes(run.problem()), false).near(point, goal);
    }

    private static Run widened(Run run, double[] scales) {
        return run.in(run.functions().units().withLeastScale(scales));
    }
}
