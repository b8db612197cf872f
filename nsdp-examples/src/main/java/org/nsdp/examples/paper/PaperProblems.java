package org.nsdp.examples.paper;

import org.nsdp.api.MatrixFunction;
import org.nsdp.api.Problem;
import org.nsdp.api.ScalarFunction;
import org.nsdp.model.Expression;
import org.nsdp.model.Model;

/** The problems of section 6 of the paper. The third and the fourth are given by callbacks, the rest by expressions. */
public final class PaperProblems {
    private PaperProblems() {}

    /** Returns the first problem. No point is feasible; the violation is least, 1, at (0, 0). */
    public static Problem isolated() {
        Model model = new Model();
        Expression x = model.vector("x", 2).start(Expression.column(3, 2));
        return model.minimize(x.sum())
                .subjectTo("below", parabola(x.get(0), x.get(1).plus(1)).negativeSemidefinite())
                .subjectTo(
                        "above", parabola(x.get(0), x.get(1).negate().plus(1)).negativeSemidefinite())
                .subjectTo("left", parabola(x.get(1), x.get(0).plus(1)).negativeSemidefinite())
                // The paper repeats the third block here by mistake.
                .subjectTo(
                        "right", parabola(x.get(1), x.get(0).negate().plus(1)).negativeSemidefinite())
                .build();
    }

    /** Returns the second problem. No point is feasible; the violation is least, 1/3, at (−1/3, 0). */
    public static Problem nactive() {
        Model model = new Model();
        Expression x = model.vector("x", 2).start(Expression.column(-20, 10));
        return model.minimize(x.get(0))
                .subjectTo(
                        "left", parabola(x.get(1), x.get(0).plus(1).times(0.5)).negativeSemidefinite())
                .subjectTo("right", parabola(x.get(1), x.get(0).negate()).negativeSemidefinite())
                .subjectTo("parabola", x.get(0).minus(x.get(1).power(2)).atMost(0))
                .build();
    }

    /** Returns [−1 a; a b], which is negative semidefinite where a² + b ≤ 0. */
    private static Expression parabola(Expression a, Expression b) {
        return Expression.column(Expression.row(Expression.constant(-1), a), Expression.row(a, b));
    }

    /** Returns the third problem. Its linearisation at the start is inconsistent; the solution is (2, 3, 0). */
    public static Problem counterexample() {
        ScalarFunction parabola = ScalarFunction.of(x -> x[0] * x[0] - x[1] - 1)
                .gradient(x -> new double[] {2 * x[0], -1, 0})
                .sparseHessian((x, entries) -> entries.add(0, 0, 2));
        MatrixFunction signs = MatrixFunction.of(2, x -> new double[][] {{x[1], 0}, {0, x[2]}});
        return Problem.builder(3)
                .minimize(ScalarFunction.of(x -> x[0]).affine())
                .equalToZero("parabola", parabola)
                .equalToZero("line", ScalarFunction.of(x -> x[0] - x[2] - 2).affine())
                .positiveSemidefinite("signs", signs.affine())
                .start(-4, 1, 1)
                .build();
    }

    /** Returns the fourth problem. Its solution (1, 0) is a Fritz John point and no KKT point. */
    public static Problem cusp() {
        ScalarFunction distance = ScalarFunction.of(x -> Math.pow(x[0] - 2, 2) + x[1] * x[1])
                .gradient(x -> new double[] {2 * (x[0] - 2), 2 * x[1]})
                .hessian(x -> new double[][] {{2, 0}, {0, 2}});
        MatrixFunction cusp = MatrixFunction.of(3, x ->
                        new double[][] {{x[1] - Math.pow(1 - x[0], 3), 0, 0}, {0, -x[0], 0}, {0, 0, -x[1]}})
                .sparseDerivative((x, entries) -> {
                    entries.add(0, 0, 0, 3 * Math.pow(1 - x[0], 2));
                    entries.add(0, 1, 1, -1);
                    entries.add(1, 0, 0, 1);
                    entries.add(1, 2, 2, -1);
                })
                .sparseHessian((x, weights, entries) -> entries.add(0, 0, -6 * (1 - x[0]) * weights[0][0]));
        return Problem.builder(2)
                .minimize(distance)
                .negativeSemidefinite("cusp", cusp)
                .start(-2, -2)
                .build();
    }

    /** Returns the fifth problem, with every entry of x at a start. The minimum is −44 at (0, 1, 2, −1). */
    public static Problem rosenSuzuki(double start) {
        Model model = new Model();
        Expression x = model.vector("x", 4).start(start);
        Expression squares = x.powerEach(2);
        Expression corner = x.get(1).plus(x.get(2)).negate();
        Expression side = x.get(0).negate();
        Expression middle = Expression.column(Expression.row(x.get(3).times(2), side), Expression.row(side, side));
        return model.minimize(weighted(squares, 1, 1, 2, 1).plus(weighted(x, -5, -5, -21, 7)))
                .subjectTo(
                        "first", squares.sum().plus(weighted(x, 1, -1, 1, -1)).equalTo(8))
                .subjectTo(
                        "second",
                        weighted(squares, 1, 2, 1, 2)
                                .plus(weighted(x, -1, 0, 0, -1))
                                .equalTo(9))
                // The paper's formula lacks the term 2x₁, but its results have it.
                .subjectTo(
                        "third",
                        weighted(squares, 2, 1, 1, 0)
                                .plus(weighted(x, 2, -1, 0, -1))
                                .equalTo(5))
                .subjectTo(
                        "block",
                        Expression.blockDiagonal(corner, middle, corner).negativeSemidefinite())
                .build();
    }

    /** Returns the sixth problem, with every variable at a start. The paper's x₅ and x₆ are {@code s}. */
    public static Problem hockSchittkowski(double start) {
        Model model = new Model();
        Expression x = model.vector("x", 4).lowerBound(1).upperBound(5).start(start);
        Expression s = model.vector("s", 2).lowerBound(0).start(start);
        Expression zero = Expression.constant(0);
        Expression inner = x.get(1).plus(x.get(2));
        Expression block = Expression.column(
                Expression.row(x.get(0), x.get(1), zero, zero),
                Expression.row(x.get(1), x.get(3), inner, zero),
                Expression.row(zero, inner, x.get(3), x.get(2)),
                Expression.row(zero, zero, x.get(2), x.get(0)));
        Expression product = x.get(0).times(x.get(1)).times(x.get(2)).times(x.get(3));
        return model.minimize(
                        x.get(0).times(x.get(3)).times(weighted(x, 1, 1, 1, 0)).plus(x.get(2)))
                .subjectTo("product", product.minus(s.get(0)).equalTo(25))
                .subjectTo("sphere", x.sumOfSquares().minus(s.get(1)).equalTo(40))
                .subjectTo("block", block.positiveSemidefinite())
                .build();
    }

    private static Expression weighted(Expression column, double... weights) {
        return Expression.row(weights).times(column);
    }
}
