package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;

/** Compares an evaluator's derivatives with central differences of fourth order. */
final class FiniteDifferences {
    private static final double STEP = 1e-4;
    private static final double TOLERANCE = 1e-7;

    private FiniteDifferences() {}

    static void assertDerivatives(Problem problem, double[] x, String label) {
        Evaluator evaluator = problem.newEvaluator();
        double weight = 0.7;
        double[] multipliers =
                new SplittableRandom(7).doubles(problem.cones().rows(), -1, 1).toArray();
        assertSlopes(
                point -> new double[] {evaluator.objective(point)},
                x,
                DMatrixRMaj.wrap(1, x.length, evaluator.gradient(x)),
                label);
        assertSlopes(evaluator::constraints, x, Fixtures.dense(evaluator.jacobian(x)), label);
        assertSlopes(
                point -> lagrangianGradient(evaluator, point, weight, multipliers),
                x,
                Fixtures.dense(evaluator.hessian(x, weight, multipliers)),
                label);
    }

    private static double[] lagrangianGradient(Evaluator evaluator, double[] x, double weight, double[] multipliers) {
        double[] gradient = evaluator.gradient(x).clone();
        DMatrixRMaj jacobian = Fixtures.dense(evaluator.jacobian(x));
        for (int j = 0; j < x.length; j++) {
            gradient[j] *= weight;
            for (int i = 0; i < multipliers.length; i++) {
                gradient[j] += multipliers[i] * jacobian.get(i, j);
            }
        }
        return gradient;
    }

    private static void assertSlopes(UnaryOperator<double[]> function, double[] x, DMatrixRMaj claimed, String label) {
        double[] values = function.apply(x);
        for (int j = 0; j < x.length; j++) {
            double[][] near = new double[5][];
            for (int k = 0; k < near.length; k++) {
                double[] moved = x.clone();
                moved[j] += (k - 2) * STEP;
                near[k] = function.apply(moved);
            }
            for (int i = 0; i < values.length; i++) {
                double slope = (8 * (near[3][i] - near[1][i]) - (near[4][i] - near[0][i])) / (12 * STEP);
                assertTrue(Double.isFinite(slope), label);
                assertEquals(slope, claimed.get(i, j), TOLERANCE * (1 + Math.abs(slope) + Math.abs(values[i])), label);
            }
        }
    }
}
