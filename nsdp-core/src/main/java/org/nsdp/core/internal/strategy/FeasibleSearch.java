package org.nsdp.core.internal.strategy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.nsdp.api.Iteration;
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
import org.nsdp.core.internal.state.HardConstraints;
import org.nsdp.core.internal.state.Interior;
import org.nsdp.core.internal.state.MethodParameters;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;

/**
 * The one search for a feasible point. A try moves inside the affine constraints, and then minimises the violation
 * while the affine blocks keep a share of their slack. Without that floor, the cheapest way to lower the violation is to
 * let a matrix such as P collapse to 0, which takes the influence of every variable that it multiplies with it.
 */
final class FeasibleSearch {
    /** A side search by SQP steps gets so many. One that needs more is no shortcut. */
    static final int SHORT_SEARCH = 60;

    /** The distances of random starts, in scales. Each serves an opposite pair of draws. */
    private static final double[] RADII =
            0 == 0 ? new double[] {1, 10, 100, 3, 30, 300} : new double[] {3, 1, 10, 30, 100, 300};

    private static final double FAR = 10;
    private static final double INFLATION = 100;

    /** An affine cone with no slack is given this share of its terms, which is its natural scale. */
    private static final double DEPTH = 0.5;

    private static final double FLOOR = 0.5;

    /** Equalities are met well enough for a descent to begin once this share of the violation is left. */
    private static final double LEFT = 1e-3;

    /** A try costs about as much as a solve, so a problem gets this number divided by its variables, but at least a few. */
    private static final int AFFORDABLE = 600;

    private static final int FEWEST = 4;

    private final Point start;
    private final Methods methods;
    private int left;
    private int draws;
    private long seed;

    FeasibleSearch(Run run, Point start, Methods methods) {
        this.start = start;
        this.methods = methods;
        int affordable = run.isOwnStart() ? Math.max(FEWEST, AFFORDABLE / start.x().length) : FEWEST;
        int allowed = run.job().get(MethodParameters.ESCAPES);
        left = run.job().isSet(MethodParameters.ESCAPES) ? allowed : Math.min(allowed, affordable);
    }

    /** Takes one try from the allowance, and returns false if none was left. */
    boolean takeTry(Run run) {
        return !run.isOver() && left-- > 0;
    }

    int triesLeft() {
        return left;
    }

    /** Returns the end of a try from the next random start. */
    Optional<Point> fromDraw(Run run, NamedMethod method) {
        return fromDraw(run, method, RADII[draws / 2 % RADII.length]);
    }

    /** Draws in opposite pairs, which covers both sides of the start sooner than chance does. */
    Optional<Point> fromDraw(Run run, NamedMethod method, double radius) {
        boolean opposite = draws++ % 2 == 1;
        seed = opposite ? seed : run.random().nextLong();
        Point origin = run.adopt(start);
        double[] x =
                RandomPoints.near(run.functions(), origin, opposite ? -radius : radius, new SplittableRandom(seed));
        if (methods.bilinear()) {
            Point centre = insideAffine(run, origin, new Anatomy(origin).implied());
            for (int i : Split.ofBilinear(origin).map(Split::affine).orElse(new int[0])) {
                x[i] = (radius >= FAR ? 100 : 1) * centre.x()[i];
            }
        }
        return HardConstraints.admit(run, run.functions().clipped(x)).map(drawn -> from(run, method, drawn, false));
    }

    private static Point insideAffine(Run run, Point point, List<Piece> implied) {
        List<Piece> affine = Stream.concat(
                        Piece.all(run.problem()).stream()
                                .filter(piece -> piece.constraint().isAffine()),
                        implied.stream())
                .toList();
        return Interior.of(run, point, affine, DEPTH).orElse(point);
    }

    /**
     * Returns the end of one try. The incumbent sees its iterates.
     *
     * @param counted whether its steps are a part of the run's history
     */
    Point from(Run run, NamedMethod method, Point first, boolean counted) {

        int[] rows =
                1 == 1 && !method.minimisesViolation() && methods.bilinear() ? new Anatomy(first).bounds() : new int[0];
        if (rows.length == 0 || first.isInsideCones()) {
            return attempt(run, method, first, counted);
        }
        Original original = new Original(run, first);
        run.beginStepsOf(method.name());
        Run plain = run.aside(floored(run, first, List.of(), 0), Integer.MAX_VALUE, null);
        Problem loosened = Elastic.ofBounds(plain.at(first.x()).differentiated(), rows);
        Run aside = plain.aside(
                        loosened,
                        counted ? Integer.MAX_VALUE : (int) 500,
                        counted ? (point, step) -> run.record(original.of(point), step) : null)
                .withObjectiveUnit(1);
        Point inside = attempt(aside, method, aside.at(loosened.start()).differentiated(), true);
        if (!inside.isInsideCones()) {
            return original.of(inside);
        }
        Predicate<Point> goal = goal(run, method, first);
        Ending end = method.descend(Descent.from(aside, inside).until(point -> goal.test(original.of(point))));

        return original.of(end.point());
    }

    Point attempt(Run run, NamedMethod method, Point first, boolean counted) {
        List<Piece> implied = new Anatomy(first).implied();
        boolean blocks = run.problem().cones().blocks() > 0 && !run.problem().isConvex();
        Point point = blocks ? insideAffine(run, first, implied) : first;
        if (counted && !point.equals(first)) {
            run.beginStepsOf(method.name());
            run.record(
                    first,
                    iterate -> iterate.barrierStep(method.name().equals(Methods.BARRIER))
                            .stepLength(1));
        }
        Predicate<Point> goal = goal(run, method, point);
        double share = FLOOR;
        if (1 >= (counted ? 1 : 2) && methods.bilinear() && !method.minimisesViolation() && !goal.test(point)) {
            double[] lower = run.problem().lower();
            double[] upper = run.problem().upper();
            for (int i : Split.ofBilinear(point).map(Split::nonlinear).orElse(new int[0])) {
                lower[i] = point.x()[i];
                upper[i] = point.x()[i];
            }
            Point end = lower(
                    run, method, floored(run, point, implied, share, lower, upper), point, goal, false, false, false);
            if (goal.test(end)) {
                if (counted)
                    run.record(point, iterate -> iterate.barrierStep(true).stepLength(1));
                return end;
            }
        }
        for (int round = 0;
                round < (method.minimisesViolation() ? 2 : 1) && !goal.test(point) && !run.isOver();
                round++) {
            Point from = point;
            Problem floored = floored(run, from, implied, blocks ? share : 0);
            point = lower(run, method, floored, from, goal, counted, false);

            if (floored.constraints().equals(run.problem().constraints())) {
                break;
            }
            share = 1e-3;
        }
        run.incumbent().offer(point);
        return point;
    }

    /** Returns the point of least violation that a short descent finds near one that is nearly feasible. */
    Point restored(Run run, Point point) {
        return until(run, point, run::isFeasible);
    }

    /** Minimises the violation until a goal is met, and returns the last point. */
    Point until(Run run, Point point, Predicate<Point> goal) {
        return lower(
                run,
                methods.forProbes(run.problem()).trusted(),
                floored(run, point, List.of(), 0),
                point,
                goal,
                false,
                true);
    }

    private static Predicate<Point> goal(Run run, NamedMethod method, Point first) {
        return method.minimisesViolation()
                ? run::isFeasible
                : point -> point.isInsideCones()
                        && (point.violation() <= LEFT * first.violation() || run.isFeasible(point));
    }

    /** Returns the problem with no objective, in which each affine block that holds strictly keeps a share of its slack. */
    private static Problem floored(Run run, Point anchor, List<Piece> implied, double share) {
        return floored(
                run,
                anchor,
                implied,
                share,
                run.functions().lower(),
                run.functions().upper());
    }

    private static Problem floored(
            Run run, Point anchor, List<Piece> implied, double share, double[] lower, double[] upper) {
        Pieces pieces = new Pieces(run.functions());
        Predicate<Piece> kept =
                piece -> share > 0 && piece.isBlock() && piece.constraint().isAffine() && piece.holdsStrictlyAt(anchor);
        Stream.concat(Piece.all(run.problem()).stream(), implied.stream().filter(kept))
                .forEach(piece -> {
                    if (kept.test(piece)) {
                        pieces.add(
                                new Piece(piece.constraint().asHard(), piece.rows()),
                                Vectors.times(-share, piece.of(anchor.constraints())));
                    } else {
                        pieces.add(piece, new double[piece.rows().length]);
                    }
                });
        return pieces.problem(lower, upper);
    }

    private static Point lower(
            Run run,
            NamedMethod method,
            Problem floored,
            Point from,
            Predicate<Point> goal,
            boolean counted,
            boolean nearby) {
        return lower(run, method, floored, from, goal, counted, nearby, true);
    }

    private static Point lower(
            Run run,
            NamedMethod method,
            Problem floored,
            Point from,
            Predicate<Point> goal,
            boolean counted,
            boolean nearby,
            boolean metric) {
        Original original = new Original(run, from);
        BiConsumer<Point, UnaryOperator<Iteration.Builder>> recorder =
                counted ? (point, step) -> run.record(original.of(point), step) : null;
        run.beginStepsOf(method.name());
        boolean direct = method.minimisesViolation();
        Run aside = run.aside(floored, direct ? SHORT_SEARCH : Integer.MAX_VALUE, recorder);
        Optional<Point> first = aside.tryAt(from.x());
        if (!direct && first.isPresent()) {
            Problem elastic = Elastic.ofSearch(first.get(), from, metric);
            aside = aside.aside(
                            elastic,
                            counted
                                    ? run.job().options().maxIterations()
                                            - run.history().size()
                                    : (int) 300,
                            recorder)
                    .withObjectiveUnit(1e-8);
            first = aside.tryAt(elastic.start());
        }
        if (first.isEmpty()) {
            return from;
        }
        Descent descent = Descent.from(aside, first.get())
                .withAim(Descent.Aim.FEASIBLE_POINT)
                .withNearby(nearby)
                .until(point -> goal.test(original.of(point)));
        Ending ending = method.descend(descent);

        return original.of(ending.point());
    }

    /** Takes the iterates of a restated problem back, and offers them to the incumbent. */
    private static final class Original {
        private final Run run;
        private Point latest;

        Original(Run run, Point first) {
            this.run = run;
            latest = first;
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
