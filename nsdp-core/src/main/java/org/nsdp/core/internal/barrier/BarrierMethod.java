package org.nsdp.core.internal.barrier;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.barrier.InteriorSearch.Pace;
import org.nsdp.core.internal.method.MethodParameters;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.restated.HardPart;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.SchurSystem;

/** Barrier steps on one problem, where they apply. */
public final class BarrierMethod {
    /** Each nonlinear variable costs a solve with the factor in every step. */
    private static final int MOST_NONLINEAR = 200;

    /** Barrier steps go first if at most this share of the variables is nonlinear. */
    private static final double FEW = 0.75;

    /** A variable starts this share of its scale from a bound. */
    private static final double FROM_BOUND = 1e-2;

    /** The relative gap at which a path begins near a minimum. A smaller one starts in a narrow valley. */
    private static final double NEARBY_GAP = 0.1;

    private final Split split;
    private final SchurSystem schur;

    private BarrierMethod(Split split, SchurSystem schur) {
        this.split = split;
        this.schur = schur;
    }

    /**
     * Returns the method, unless the options, the components or the problem rule it out. It needs second derivatives,
     * and it meets equalities only in the limit, so none may be hard. A convex problem has no curvature that SQP steps lose.
     */
    public static Optional<BarrierMethod> of(Run run, Point start) {
        Problem problem = run.functions().problem();
        boolean demanded = run.job().isSet(MethodParameters.BARRIER);
        boolean wanted = demanded
                ? run.job().get(MethodParameters.BARRIER)
                : !run.job().hasChosenComponent() && hasBlock(problem.cones()) && !problem.isConvex();
        boolean hardEquality = problem.constraints().stream()
                .anyMatch(constraint -> constraint.isHard() && constraint.kind() == Constraint.Kind.EQUALITY);
        if (!wanted || !problem.hasHessian() || hardEquality) {
            return Optional.empty();
        }
        return Split.at(start, MOST_NONLINEAR)
                .filter(split -> new InteriorProblem(run.functions(), split).diagonalRows().length > 0)
                .flatMap(split -> run.job()
                        .components()
                        .newQsdpSolver()
                        .schurSystem(Qsdp.builder(start.gradient())
                                .constraints(start.cones(), start.jacobian(), start.constraints())
                                .build())
                        .map(schur -> new BarrierMethod(split, schur)));
    }

    private static boolean hasBlock(Cones cones) {
        return IntStream.range(0, cones.blocks()).anyMatch(block -> cones.order(block) > 1);
    }

    /** Returns whether the problem is affine in many variables once the others are fixed. */
    public boolean isMostlyAffine() {
        int nonlinear = split.nonlinear().length;
        return nonlinear > 0 && nonlinear <= FEW * (nonlinear + split.affine().length);
    }

    /**
     * Returns a point strictly inside the cones and bounds, if one is found from a start. The search moves the affine
     * variables alone, and then all of them.
     *
     * @param fromAffine whether the second part goes on from the end of the first, and not from the start
     */
    public Optional<Point> interiorPoint(Run run, Point start, boolean fromAffine) {
        InteriorProblem problem = new InteriorProblem(run.functions(), split);
        Predicate<Point> inside = point -> problem.at(point, 0).isInterior();
        boolean feasible = run.isFeasible(start);
        if (feasible && inside.test(start)) {
            return Optional.of(start);
        }
        // A feasible start needs only a nudge, and no cone can be shifted that is hard.
        Optional<Point> prepared = feasible
                ? insidePart(run, offTheBounds(run, start), Constraint::isHard, Pace.CAREFUL)
                : insideAffine(run, start);
        return prepared.map(point -> {
                    Point held = feasible ? point : withAffineVariablesAlone(run, point);
                    return fromAffine || inside.test(held) ? held : point;
                })
                .filter(point -> run.limitAt(start).isEmpty())
                .map(point -> {
                    recordJump(run, start, point);
                    return new InteriorSearch(run, problem, schur, Pace.CAREFUL).from(point);
                })
                .filter(inside);
    }

    /** Returns a point that meets the equalities, well inside the affine constraints. No search succeeds without one. */
    public Optional<Point> insideAffine(Run run, Point start) {
        return insidePart(run, offTheBounds(run, start), BarrierMethod::comesFirst, Pace.DEEP);
    }

    private Point withAffineVariablesAlone(Run run, Point start) {
        Run aside = run.aside(run.functions().problem(), Integer.MAX_VALUE);
        InteriorProblem convex = new InteriorProblem(aside.functions(), split.affineOnly());
        Point end = new InteriorSearch(aside, convex, schur, Pace.FAST)
                .from(aside.functions().adopt(start));
        return run.functions().adopt(end);
    }

    private static void recordJump(Run run, Point from, Point to) {
        double distance = Vectors.norm(Vectors.plus(to.x(), -1, from.x()));
        if (distance > 0) {
            run.record(new BarrierSteps.Taken(Double.NaN, distance, 1).recordedAt(run, from));
        }
    }

    private static boolean comesFirst(Constraint constraint) {
        return constraint.isAffine() || constraint.kind() == Constraint.Kind.EQUALITY;
    }

    private static double[] offTheBounds(Run run, Point point) {
        Functions functions = run.functions();
        double[] x = point.x().clone();
        for (int i = 0; i < x.length; i++) {
            double room = FROM_BOUND
                    * Math.min(
                            point.scale()[i], functions.upper()[i] - functions.lower()[i]);
            x[i] = Math.max(functions.lower()[i] + room, Math.min(functions.upper()[i] - room, x[i]));
        }
        return x;
    }

    /** Returns a point strictly inside some of the constraints, whatever the others say. */
    private Optional<Point> insidePart(Run run, double[] x, Predicate<Constraint> chosen, Pace pace) {
        Run part = run.aside(HardPart.of(run.functions().problem(), chosen), Integer.MAX_VALUE);
        InteriorProblem problem = new InteriorProblem(part.functions(), split.allAffine());
        return part.functions()
                .tryAt(x)
                .map(new InteriorSearch(part, problem, schur, pace)::from)
                .filter(point -> problem.at(point, 0).isInterior())
                .flatMap(point -> run.functions().tryAt(point.x()));
    }

    /**
     * Follows the central path from a point strictly inside the cones and bounds.
     *
     * @param nearby whether the point is near a minimum, which a large μ would leave
     */
    public PathEnd follow(Run run, Point interior, boolean nearby) {
        return new CentralPath(
                        run, new InteriorProblem(run.functions(), split), schur, interior, nearby ? NEARBY_GAP : 1)
                .follow();
    }

    /** Returns whether two points differ in a nonlinear variable. */
    public boolean movesNonlinear(Point from, Point to) {
        return Arrays.stream(split.nonlinear()).anyMatch(i -> from.x()[i] != to.x()[i]);
    }

    /** Returns a point with the nonlinear variables of one, and the affine variables of another. */
    public double[] mixed(double[] nonlinear, double[] affine) {
        double[] x = affine.clone();
        for (int i : split.nonlinear()) {
            x[i] = nonlinear[i];
        }
        return x;
    }
}
