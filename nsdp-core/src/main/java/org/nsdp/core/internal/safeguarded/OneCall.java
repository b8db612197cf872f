package org.nsdp.core.internal.safeguarded;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.Method;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.ColumnWriter;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.subproblem.Direction;
import org.nsdp.core.internal.subproblem.LocalModel;
import org.nsdp.linalg.Definiteness;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.QsdpStatus;

/** Hands a problem with affine constraints and a convex quadratic objective to the subsolver whole. */
final class OneCall {
    private final Run run;
    private final Functions functions;

    OneCall(Run run) {
        this.run = run;
        functions = run.functions();
    }

    /** Returns the objective's Hessian if the problem is a convex quadratic SDP. */
    Optional<DMatrixSparseCSC> convexHessian(Point start) {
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
        Arrays.setAll(scale, i -> 1 / Math.sqrt(Math.max(1e-100, Math.abs(hessian.get(i, i)))));
        boolean convex = new Definiteness().isPositiveDefinite(Algebra.scaled(1, scale, hessian, scale), 1e-11);
        return convex ? Optional.of(hessian) : Optional.empty();
    }

    /** Returns the verdict if the answer's residuals support one; otherwise the iteration goes on from the best point. */
    Outcome solve(Point start, DMatrixSparseCSC hessian, Method iteration) {
        double tolerance = run.job().tolerance();
        LocalModel model = LocalModel.unscaled(start, start.gradient(), hessian);
        double size = start.gradientSize();
        if (size > 0 && size < 1) {
            model = new LocalModel(start, model.gradient(), hessian, model.constants(), model.scale(), size);
        }
        // On a curved block x is right to the root of the gap only, so more digits are asked for where they are cheap.
        boolean small = start.x().length + start.constraints().length < 1000;
        Direction answer = run.subproblems().exact(model, (small ? 1e-5 : 1e-1) * tolerance);
        Multipliers none = Multipliers.zero(functions.problem());
        if (answer.status() == QsdpStatus.UNBOUNDED && isRay(model, answer.d())) {
            Optional<Point> feasible = feasiblePoint(start);
            if (feasible.isPresent()) {
                return arrive(
                        start,
                        Outcome.without(
                                Status.UNBOUNDED,
                                "the objective improves without limit along a ray of feasible points",
                                feasible.get()));
            }
        }
        boolean isPoint = answer.status() != QsdpStatus.UNBOUNDED && answer.status() != QsdpStatus.INFEASIBLE;
        Point point = isPoint
                ? functions.tryAt(Algebra.plus(start.x(), 1, answer.d())).orElse(start)
                : start;
        Optimality optimality = new Optimality(run, point, answer.multipliers(), model.unit());
        double residual = optimality.residual();
        if (isPoint && residual <= tolerance) {
            return arrive(start, optimality.verdict());
        }
        if (!isPoint
                || point.violation() > Math.max(start.violation(), Math.sqrt(tolerance))
                || functions.violation().ofHard(point) > 0.5 * tolerance) {
            return iteration.solve(run, start, none);
        }
        run.recordJump(start, point);
        return iteration.solve(run, point, answer.multipliers());
    }

    private Outcome arrive(Point start, Outcome outcome) {
        run.recordJump(start, outcome.point());
        run.record(run.iterate(outcome.point()).residual(outcome.residual()));
        return outcome;
    }

    /** Checks the subsolver's certificate: along it f falls linearly and no constraint or bound comes nearer. */
    private boolean isRay(LocalModel model, double[] ray) {
        double gain = -Algebra.dot(model.gradient(), ray);
        DMatrixSparseCSC jacobian = model.point().jacobian();
        double length = Algebra.maxAbs(ray);
        double tolerance = run.job().tolerance();
        for (int i = 0; i < ray.length; i++) {
            if (Math.abs(ray[i]) > tolerance * length
                    && Double.isFinite(
                            ray[i] > 0 ? functions.upper()[i] : functions.lower()[i])) {
                return false;
            }
        }
        return gain > 0
                && functions.violation().of(Algebra.times(jacobian, ray))
                        <= tolerance * Algebra.maxAbs(Algebra.termsOf(jacobian, Algebra.filled(ray.length, length)))
                && model.curvatureAlong(ray) <= tolerance * gain;
    }

    private Optional<Point> feasiblePoint(Point start) {
        int size = start.x().length;
        LocalModel nearest = LocalModel.unscaled(
                start, new double[size], Curvature.scaledIdentity(size, 1).matrix());
        double[] d =
                run.subproblems().exact(nearest, 1e-4 * run.job().tolerance()).d();
        return functions.tryAt(Algebra.plus(start.x(), 1, d)).filter(run::isFeasible);
    }
}
