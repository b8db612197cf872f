package org.nsdp.testkit;

import org.nsdp.api.MatrixFunction;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemBuilder;
import org.nsdp.api.ScalarFunction;

/** Problems in two variables a and b, with second derivatives and known solutions. */
final class MethodProblems {
    private MethodProblems() {}

    /** Returns aa·a² + bb·b² + byA·a + byB·b + constant. */
    static ScalarFunction quadratic(double aa, double bb, double byA, double byB, double constant) {
        return ScalarFunction.of(x -> aa * x[0] * x[0] + bb * x[1] * x[1] + byA * x[0] + byB * x[1] + constant)
                .gradient(x -> new double[] {2 * aa * x[0] + byA, 2 * bb * x[1] + byB})
                .hessian(x -> new double[][] {{2 * aa, 0}, {0, 2 * bb}});
    }

    /** Rosenbrock's valley takes many steps to its minimum at (1, 1). */
    static ProblemBuilder valley() {
        return Problem.builder(2)
                .minimize(ScalarFunction.of(x -> 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2))
                        .gradient(x -> new double[] {
                            -400 * x[0] * (x[1] - x[0] * x[0]) - 2 * (1 - x[0]), 200 * (x[1] - x[0] * x[0])
                        })
                        .hessian(x ->
                                new double[][] {{1200 * x[0] * x[0] - 400 * x[1] + 2, -400 * x[0]}, {-400 * x[0], 200}
                                }))
                .start(-1.2, 1);
    }

    /** The least a + 4b with [a, 1; 1, b] ⪰ 0 is at (2, ½), where Y = [1, −2; −2, 4]. The start is outside. */
    static ProblemBuilder hyperbola() {
        return Problem.builder(2)
                .minimize(quadratic(0, 0, 1, 4, 0))
                .positiveSemidefinite(
                        "hyperbola",
                        MatrixFunction.of(2, x -> new double[][] {{x[0], 1}, {1, x[1]}})
                                .derivative((x, i) -> new double[][] {{1 - i, 0}, {0, i}})
                                .affine())
                .start(0.5, -1);
    }

    /** The least a + b with [ab, 2; 2, 1] ⪰ 0 and a, b ≥ 0 is at (2, 2). */
    static ProblemBuilder bilinear() {
        return Problem.builder(2)
                .minimize(quadratic(0, 0, 1, 1, 0))
                .positiveSemidefinite(
                        "product",
                        MatrixFunction.of(2, x -> new double[][] {{x[0] * x[1], 2}, {2, 1}})
                                .derivative((x, i) -> new double[][] {{x[1 - i], 0}, {0, 0}})
                                .hessian((x, y) -> new double[][] {{0, y[0][0]}, {y[0][0], 0}}))
                .bounds(new double[] {0, 0}, new double[] {100, 100})
                .start(7, 3);
    }

    /** The least a − log a + (b − 1)² is at (1, 1). Newton's step from the start ends at a = −80. */
    static ProblemBuilder logarithm() {
        return Problem.builder(2)
                .minimize(ScalarFunction.of(x -> x[0] - Math.log(x[0]) + (x[1] - 1) * (x[1] - 1))
                        .gradient(x -> new double[] {1 - 1 / x[0], 2 * (x[1] - 1)})
                        .hessian(x -> new double[][] {{1 / (x[0] * x[0]), 0}, {0, 2}}))
                .start(10, 0);
    }
}
