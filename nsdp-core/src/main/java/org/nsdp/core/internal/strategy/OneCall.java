package org.nsdp.core.internal.strategy;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.conditions.Optimality;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.problem.ColumnWriter;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Units;
import org.nsdp.core.internal.state.MethodParameters;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.subproblem.Direction;
import org.nsdp.core.internal.subproblem.LocalModel;
import org.nsdp.core.internal.subproblem.Subproblems;
import org.nsdp.core.internal.units.NaturalUnits;
import org.nsdp.linalg.Definiteness;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.QsdpStatus;

/** Hands a problem with affine constraints and a convex quadratic objective to the subsolver whole. */
final class OneCall {
    /** On a curved block x is right to the root of the gap only, so more digits are asked for where they are cheap. */
    private static final int CHEAP_SIZE = 1000;

    private static final double CHEAP_ACCURACY = 1e-5;
    private static final double ACCURACY = 0.1;

    /** An answer so many scales away is sought again, with an accuracy that is coarser by this factor. */
    private static final double CHECKABLE = 1 / Vectors.EPSILON;

    private static final double COARSER = 100;

    /** The negative curvature that rounding leaves in a convex objective, scaled to a unit diagonal. */
    private static final double CURVATURE_ROUNDING = 1e-11;

    private final Run run;
    private final Functions functions;
    private final Point start;
    private final double tolerance;

    OneCall(Run run, Point start) {
        this.run = run;
        this.start = start;
        functions = run.functions();
        tolerance = run.job().tolerance();
    }

    /** Returns nothing if the problem is of another kind, or the subsolver's answer is no better a start than its own. */
    Optional<Ending> answer() {
        return run.job().get(MethodParameters.ONE_CALL) && !run.isOver()
                ? convexHessian().flatMap(this::solve)
                : Optional.empty();
    }

    private Optional<DMatrixSparseCSC> convexHessian() {
        Problem problem = functions.problem();
        if (problem.objectiveDegree() == Problem.Degree.GENERAL
                || !problem.constraints().stream().allMatch(Constraint::isAffine)) {
            return Optional.empty();
        }
        if (problem.objectiveDegree() != Problem.Degree.QUADRATIC) {
            return Optional.of(new ColumnWriter(problem.size(), problem.size(), 0).finish());
        }
        if (!problem.hasHessian()) {
            return Optional.empty();
        }
        DMatrixSparseCSC hessian =
                functions.hessian(start.x(), 1, new double[problem.cones().rows()]);
        // Scaled to a unit diagonal, so that a small negative curvature cannot hide behind a large positive one.
        double[] scale = new double[problem.size()];
        Arrays.setAll(scale, i -> 1 / Math.sqrt(Math.max(Float.MIN_NORMAL, Math.abs(hessian.get(i, i)))));
        boolean convex = new Definiteness()
                .isPositiveDefinite(SparseMatrices.scaled(1, scale, hessian, scale), CURVATURE_ROUNDING);
        return convex ? Optional.of(hessian) : Optional.empty();
    }

    /** The subsolver works in natural units. The ending keeps their scales, and has the user's own constraints. */
    private Optional<Ending> solve(DMatrixSparseCSC hessian) {
        Units units = NaturalUnits.balancedAt(start);
        Run scaled = run.in(units);
        Point from = scaled.adopt(start);
        boolean ownScale = Arrays.equals(units.leastScale(), functions.units().leastScale());
        double[] scale = ownScale ? Vectors.filled(start.x().length, 1) : units.leastScale();
        double size = from.gradientSize();
        double unit = size > 0 ? size : 1;
        LocalModel model =
                new LocalModel(from, start.gradient(), hessian, from.constraints(), scale, Math.min(1, unit));
        boolean cheap = start.x().length + start.constraints().length < CHEAP_SIZE;
        Subproblems subproblems = scaled.subproblems().under(functions.violation());
        double accuracy = (cheap ? CHEAP_ACCURACY : ACCURACY) * tolerance;
        Direction answer = subproblems.exact(model, accuracy);
        // Where the infimum is not attained, each digit drives x further out, until no one can check its feasibility.
        while (Vectors.maxAbs(Vectors.over(answer.d(), scale)) > CHECKABLE
                && (accuracy *= COARSER) < Math.sqrt(tolerance)) {
            answer = subproblems.exact(model, accuracy);
        }
        if (answer.status() == QsdpStatus.UNBOUNDED || answer.status() == QsdpStatus.INFEASIBLE) {
            return Optional.empty();
        }
        // A subsolver that is stopped early has not moved, and a large block's eigenvalue takes time.
        Point point = Vectors.maxAbs(answer.d()) == 0
                ? start
                : Point.tryAt(functions.in(new Units(units.leastScale(), null)), Vectors.plus(start.x(), 1, answer.d()))
                        .orElse(start);
        Multipliers multipliers = new Multipliers(
                units.times(answer.multipliers().y()), answer.multipliers().z());
        double residual = new Optimality(run.tolerance(), point, multipliers).residual();
        boolean over = residual <= tolerance || run.job().shouldStop();
        if (!over
                && (scaled.adopt(point).violation() > Math.max(from.violation(), Math.sqrt(tolerance))
                        || point.hardViolation() > tolerance / 2)) {
            return Optional.empty();
        }
        run.beginStepsOf("sqp");
        run.recordJump(start, point);
        run.incumbent().offer(point);
        return Optional.of(Ending.of(
                over ? Ending.Reason.CONVERGED : Ending.Reason.STALLED,
                "the subsolver's answer is not accurate",
                point,
                multipliers));
    }
}
