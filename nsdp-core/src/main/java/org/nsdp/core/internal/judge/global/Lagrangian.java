package org.nsdp.core.internal.judge.global;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.problem.ColumnWriter;
import org.nsdp.core.internal.problem.Congruence;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Divergence;
import org.nsdp.linalg.internal.Vectors;

/** What the tests that reach beyond a point need to know of weight·f + y'c there. */
final class Lagrangian {
    /** The step of a difference of gradients, in scales. It is long because they may be differences themselves. */
    private static final double DIFFERENCE = 1e-4;

    private Lagrangian() {}

    /** Returns the size of the terms of each entry of the gradient, before they cancel. */
    static double[] terms(Point point, double weight, double[] y) {
        double[] terms = Vectors.termsOfTranspose(point.jacobian(), Congruence.envelope(point.cones(), y));
        Arrays.setAll(terms, i -> terms[i] + Math.abs(weight * point.gradient()[i]));
        return terms;
    }

    /** Returns how far a variable can move down a slope before it meets a bound, or the horizon if it has none. */
    static double room(Point point, int variable, double slope) {
        Functions functions = point.functions();
        double bound = slope > 0 ? functions.lower()[variable] : functions.upper()[variable];
        return Double.isFinite(bound)
                ? Math.abs(bound - point.x()[variable])
                : Divergence.HORIZON * Math.max(1, point.scale()[variable]);
    }

    /** Returns whether the Hessian is the same everywhere. */
    static boolean isQuadratic(Point point, double weight, double[] y) {
        Problem problem = point.functions().problem();
        return (weight == 0 || problem.objectiveDegree() != Problem.Degree.GENERAL)
                && IntStream.range(0, problem.constraints().size()).allMatch(k -> {
                    Constraint constraint = problem.constraints().get(k);
                    int offset = problem.constraintOffset(k);
                    return constraint.isQuadratic() || Vectors.maxAbs(y, offset, offset + constraint.size()) == 0;
                });
    }

    /** Returns the Hessian, by differences of gradients where the problem has no second derivatives. */
    static DMatrixSparseCSC hessian(Point point, double weight, double[] y) {
        Functions functions = point.functions();
        Problem problem = functions.problem();
        int size = problem.size();
        boolean flatObjective = weight == 0 || problem.objectiveDegree().compareTo(Problem.Degree.LINEAR) <= 0;
        if (flatObjective && problem.constraints().stream().allMatch(Constraint::isAffine)) {
            return new ColumnWriter(size, size, 0).finish();
        }
        if (problem.hasHessian()) {
            return functions.hessian(point.x(), weight, y);
        }
        double[] gradient = point.lagrangianGradient(weight, y);
        double[][] columns = new double[size][];
        for (int j = 0; j < size; j++) {
            double[] x = point.x().clone();
            double step = DIFFERENCE * point.scale()[j] * (room(point, j, -1) >= room(point, j, 1) ? 1 : -1);
            x[j] += step;
            columns[j] = Point.tryAt(functions, x)
                    .map(moved ->
                            Vectors.times(1 / step, Vectors.plus(moved.lagrangianGradient(weight, y), -1, gradient)))
                    .orElse(new double[size]);
        }
        ColumnWriter hessian = new ColumnWriter(size, size, Math.multiplyExact(size, size));
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < size; i++) {
                hessian.add(i, (columns[j][i] + columns[i][j]) / 2);
            }
            hessian.endColumn();
        }
        return hessian.finish();
    }
}
