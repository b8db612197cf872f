package org.nsdp.core.internal.barrier;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.method.MethodParameters;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.HardPart;
import org.nsdp.core.internal.problem.Point;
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

    private final Split split;
    private final SchurSystem schur;

    private BarrierMethod(Split split, SchurSystem schur) {
        this.split = split;
        this.schur = schur;
    }

    /**
     * Returns the method, unless the options, the components or the problem rule it out. It needs second derivatives,
     * and it meets equalities only in the limit, so none may be hard.
     */
    public static Optional<BarrierMethod> of(Run run, Point start) {
        Problem problem = run.functions().problem();
        boolean demanded = run.job().isSet(MethodParameters.BARRIER);
        boolean wanted = demanded
                ? run.job().get(MethodParameters.BARRIER)
                : !run.job().hasChosenComponent() && hasBlock(problem.cones());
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

    /** Returns a point strictly inside the cones and bounds, if the search from a start finds one. */
    public Optional<Point> interiorPoint(Run run, Point start) {
        InteriorProblem problem = new InteriorProblem(run.functions(), split);
        if (problem.at(start, 0).isInterior() && run.isFeasible(start)) {
            return Optional.of(start);
        }
        // A feasible start needs only a nudge, and no cone can be shifted that is hard.
        boolean far = !run.isFeasible(start);
        return insideAffinePart(
                        run, offTheBounds(run, start), far ? BarrierMethod::comesFirst : Constraint::isHard, far)
                .flatMap(point -> new InteriorSearch(run, problem, schur).from(point, false));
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

    /** Returns a point strictly inside some of the affine constraints, whatever the others say. */
    private Optional<Point> insideAffinePart(Run run, double[] x, Predicate<Constraint> chosen, boolean deep) {
        Run part = run.aside(HardPart.of(run.functions().problem(), chosen), Integer.MAX_VALUE);
        InteriorProblem problem = new InteriorProblem(part.functions(), split.allAffine());
        return part.functions()
                .tryAt(x)
                .flatMap(point -> new InteriorSearch(part, problem, schur).from(point, deep))
                .flatMap(point -> run.functions().tryAt(point.x()));
    }

    /** Follows the central path from a point strictly inside the cones and bounds. */
    public PathEnd follow(Run run, Point interior) {
        return new CentralPath(run, new InteriorProblem(run.functions(), split), schur, interior).follow();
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
