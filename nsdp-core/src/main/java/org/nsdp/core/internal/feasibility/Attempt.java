package org.nsdp.core.internal.feasibility;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.method.Descent;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.method.NamedMethod;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Split;
import org.nsdp.core.internal.restated.Anatomy;
import org.nsdp.core.internal.restated.Elastic;
import org.nsdp.core.internal.restated.Piece;
import org.nsdp.core.internal.restated.Pieces;
import org.nsdp.core.internal.state.Interior;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;

/**
 * One try at a feasible point. It moves inside the affine constraints, and then lets a method lower the violation
 * while each affine block keeps a share of its slack. Without that floor a matrix such as P collapses to 0, which takes
 * the influence of every variable that it multiplies with it. The run's incumbent sees every iterate.
 */
public final class Attempt {
    /** An affine cone with no slack is given this share of its terms, which is its natural scale. */
    private static final double DEPTH = 0.5;

    /** The share of its slack that an affine block keeps. */
    private static final double FLOOR = 0.5;

    /** Equalities are met well enough for barrier steps to begin once this share of the violation is left. */
    private static final double LEFT = 1e-3;

    /** The steps of a try that is no part of the history. One that needs more is no shortcut. An SQP step costs dozens of others. */
    private static final int MOST_SQP_STEPS = 60;

    private static final int MOST_STEPS = 500;

    /** A fit of the affine variables alone is convex, so it succeeds soon or never. */
    private static final int MOST_FIT_STEPS = 40;

    /** The shift t counts as 0 below this, where it has come to a boundary with no inside. */
    private static final double LEAST_SHIFT = 1e-5;

    private final Run run;
    private final NamedMethod method;
    private final boolean counted;
    private final int mostSteps;

    /** If the try is counted, its steps are a part of the run's history. */
    public Attempt(Run run, NamedMethod method, boolean counted) {
        this(run, method, counted, method.minimisesViolation() ? MOST_SQP_STEPS : MOST_STEPS);
    }

    private Attempt(Run run, NamedMethod method, boolean counted, int mostSteps) {
        this.mostSteps = mostSteps;
        this.run = run;
        this.method = method;
        this.counted = counted;
    }

    /** Returns the last point of the try. Barrier steps aim strictly inside the cones. */
    public Point from(Point start) {
        return from(start, true);
    }

    /** The same. Unless it is relative, the violation is measured against constants, which shrinking P does lower. */
    public Point from(Point start, boolean relative) {

        int[] bounds = method.minimisesViolation() || start.isInsideCones() ? new int[0] : new Anatomy(start).bounds();
        return bounds.length > 0 && Split.ofBilinear(start).isPresent()
                ? withLoosened(bounds, start)
                : withFloors(start, relative);
    }

    /** Returns the last point of a short descent on the violation alone, from a point that is near its goal. */
    public Point near(Point start, Predicate<Point> goal) {
        return lower(floored(start, List.of(), Map.of()), start, goal, true);
    }

    /** Meeting a bound, such as that on a gain, is no harder than minimising it. So that is done, until the bound is met. */
    private Point withLoosened(int[] bounds, Point start) {
        Original original = new Original(start);
        Run plain = run.aside(floored(start, List.of(), Map.of()), 0, null);
        Problem loosened = Elastic.ofBounds(plain.at(start.x()).differentiated(), bounds);
        Run aside = original.aside(plain, loosened).withObjectiveUnit(1);
        Point inside = new Attempt(aside, method, true)
                .withFloors(aside.at(loosened.start()).differentiated(), true);
        Predicate<Point> goal = goal(start);
        return original.of(
                inside.isInsideCones()
                        ? method.descend(Descent.from(aside, inside).until(point -> goal.test(original.of(point))))
                                .point()
                        : inside);
    }

    private Point withFloors(Point start, boolean relative) {
        List<Piece> implied = new Anatomy(start).implied();
        Point point = insideAffine(run, start, implied);
        jump(start, point);
        Predicate<Point> goal = goal(point);
        List<Piece> kept = run.problem().isConvex()
                ? List.of()
                : Stream.concat(Piece.all(run.problem()).stream(), implied.stream())
                        .filter(piece ->
                                piece.isBlock() && piece.constraint().isAffine() && piece.holdsStrictlyAt(point))
                        .toList();
        if (goal.test(point)) {
            return point;
        }
        int[] nonlinear = method.minimisesViolation() || !counted
                ? new int[0]
                : Split.ofBilinear(point).map(Split::nonlinear).orElse(new int[0]);
        if (nonlinear.length > 0) {
            // The start's gain may stabilise already, and then the affine variables can get there alone.
            Map<Integer, Double> fixed =
                    Arrays.stream(nonlinear).boxed().collect(Collectors.toMap(i -> i, i -> point.x()[i]));
            Point fitted = new Attempt(run, method, false, MOST_FIT_STEPS)
                    .lower(floored(point, kept, fixed), point, goal, false, false);
            if (goal.test(fitted)) {
                jump(point, fitted);
                return fitted;
            }
        }
        Point end = lower(floored(point, kept, Map.of()), point, goal, false, relative);
        return method.minimisesViolation() && !kept.isEmpty() && !goal.test(end) ? near(end, goal) : end;
    }

    /** Returns the nearest point well inside the affine constraints, where a problem has blocks that could collapse. */
    static Point insideAffine(Run run, Point point, List<Piece> implied) {
        if (run.problem().cones().blocks() == 0 || run.problem().isConvex()) {
            return point;
        }
        List<Piece> affine = Stream.concat(
                        Piece.all(run.problem()).stream()
                                .filter(piece -> piece.constraint().isAffine()),
                        implied.stream())
                .toList();
        return Interior.of(run, point, affine, DEPTH).orElse(point);
    }

    private void jump(Point from, Point to) {
        if (counted && !to.equals(from) && !run.isOver()) {
            run.beginStepsOf(method.name());
            run.recordJump(from, to);
        }
        run.incumbent().offer(to);
    }

    private Predicate<Point> goal(Point first) {
        return method.minimisesViolation()
                ? run::isFeasible
                : point -> point.isInsideCones()
                        && (point.violation() <= LEFT * first.violation() || run.isFeasible(point));
    }

    /** Returns the problem with no objective, with a floor under some affine blocks, and with some variables fixed. */
    private Problem floored(Point anchor, List<Piece> kept, Map<Integer, Double> fixed) {
        Pieces pieces = new Pieces(run.functions());
        List<Piece> own = Piece.all(run.problem());
        Stream.concat(
                        own.stream(),
                        kept.stream()
                                .filter(piece -> !run.problem().constraints().contains(piece.constraint())))
                .forEach(piece -> {
                    boolean floor =
                            kept.stream().anyMatch(each -> each.constraint().equals(piece.constraint()));
                    pieces.add(
                            floor ? new Piece(piece.constraint().asHard(), piece.rows()) : piece,
                            Vectors.times(floor ? -FLOOR : 0, piece.of(anchor.constraints())));
                });
        double[] lower = run.problem().lower();
        double[] upper = run.problem().upper();
        fixed.forEach((i, value) -> {
            lower[i] = value;
            upper[i] = value;
        });
        return pieces.problem(lower, upper);
    }

    private Point lower(Problem floored, Point from, Predicate<Point> goal, boolean nearby) {
        return lower(floored, from, goal, nearby, !nearby);
    }

    /** A method that does not minimise the violation by itself gets the elastic problem. */
    private Point lower(Problem floored, Point from, Predicate<Point> goal, boolean nearby, boolean relative) {
        Original original = new Original(from);
        Run aside = original.aside(run, floored);
        Point first = aside.tryAt(from.x()).orElse(null);
        if (first != null && !method.minimisesViolation()) {
            Problem elastic = Elastic.ofSearch(first, from, relative);
            aside = original.aside(aside, elastic).withObjectiveUnit(LEAST_SHIFT);
            first = aside.tryAt(elastic.start()).orElse(null);
        }
        if (first == null) {
            return from;
        }
        Descent descent =
                Descent.from(aside, first).withAim(Descent.Aim.FEASIBLE_POINT).withNearby(nearby);
        Ending ending = method.descend(descent.until(point -> goal.test(original.of(point))));

        return original.of(ending.point());
    }

    /** Takes the iterates of restated problems back to the run. */
    private final class Original {
        private Point latest;

        Original(Point first) {
            latest = first;
        }

        Run aside(Run outer, Problem restated) {
            if (!counted) {
                return outer.aside(restated, mostSteps, null);
            }
            run.beginStepsOf(method.name());
            return outer.aside(restated, run.stepsLeft(), (point, step) -> run.record(of(point), step));
        }

        Point of(Point restated) {
            double[] x = Arrays.copyOf(restated.x(), latest.x().length);
            if (!Arrays.equals(x, latest.x())) {
                latest = run.tryAt(x).orElse(latest);
                run.incumbent().offer(latest);
            }
            return latest;
        }
    }
}
