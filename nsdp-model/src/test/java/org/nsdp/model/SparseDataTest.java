package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.nsdp.model.ProblemFiles.parseModel;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Problem;

/** Sparse matrices give what full ones do, and stay sparse. The build runs these in a heap of 256 MB. */
class SparseDataTest {
    private static final int BARS = 10_000;

    private static DMatrixRMaj random(int order, SplittableRandom random) {
        double share = Math.pow(random.nextDouble(), 3);
        DMatrixRMaj matrix = new DMatrixRMaj(order, order);
        Arrays.setAll(matrix.data, k -> random.nextDouble() < share ? random.nextInt(-3, 4) : 0);
        return matrix;
    }

    @Test
    void operationsAgreeWithDenseAlgebraAtEveryDensity() {
        SplittableRandom random = new SplittableRandom(5);
        for (int trial = 0; trial < 150; trial++) {
            int n = random.nextInt(2, 14);
            DMatrixRMaj a = random(n, random);
            DMatrixRMaj b = random(n, random);
            double[] x = random.ints(n, -3, 4).asDoubleStream().toArray();
            ReadOptions data = ReadOptions.builder()
                    .data("A", Expression.constant(a))
                    .data("B", Expression.constant(b))
                    .build();
            Problem problem = parseModel("""
                    param A, B
                    param n = size(A, 1)
                    var x(n)
                    A*diag(x)*B' + A*B - A.*B' + diag(diag(A*(x(1)*B))) == 0
                    sum(x(i)*A(:, i)*B(:, i)' for i in 1:n) + sum(A(:, i)*B(i, :) for i in 1:n) - (A'.*B)' == -x(1)*diag(sum(A.*B', 2))""", data);
            double[] expected = new double[n * n];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    for (int k = 0; k < n; k++) {
                        expected[j * n + i] +=
                                a.get(i, k) * (x[k] * b.get(j, k) + b.get(k, j) + (i == j ? x[0] * b.get(k, j) : 0));
                    }
                    expected[j * n + i] -= a.get(i, j) * b.get(j, i);
                }
            }
            double[] rows = problem.newEvaluator().constraints(x);
            assertArrayEquals(expected, Arrays.copyOf(rows, n * n), 0);
            assertArrayEquals(expected, Arrays.copyOfRange(rows, n * n, 2 * n * n), 0);
        }
    }

    @Test
    void partsOfASparseMatrixAreThoseOfTheFullOne() {
        String start = "param S = kron(sparse([1 4 9], [2 9 5], [1 2 3]), [1 0; -1 2])\nvar x\n";
        for (String index :
                List.of("18:-1:1, [3 3 17 18 10 9]", "[1 1 8 18], :", ":, 3:end", "[2 8], [4 18]", ":", "[38 5 38]")) {
            Fixtures.assertSameProblem(
                    parseModel(start + "param F = S + 10\nx*(F(" + index + ") - 10) == 0"),
                    parseModel(start + "x*S(" + index + ") == 0"));
        }
    }

    /** A chain of bars, fixed at one end. Its dense stiffness matrix would fill the heap three times. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "B*diag(t)*B'",
                "sum(t(i)*B(:, i)*B(:, i)' for i in 1:m)",
                "sum(t(i)*R(i, :)'*R(i, :) for i in 1:m)",
                "sum(t(i)*K{i} for i in 1:m)"
            })
    void aTrussOfTenThousandBarsStaysSparse(String stiffness) {
        Problem problem = parseModel("param m = " + BARS + """

                param B = speye(m) - sparse(1:m - 1, 2:m, 1, m, m)
                param R = B'
                param K = {B(:, i)*B(:, i)' for i in 1:m}
                param f = sparse(m, 1, 1, m, 1)
                var t(m) start 1
                var u(m) start 1:m
                """ + "(" + stiffness + ")*u == f");
        // Unit bars that each stretch by 1 carry the unit load at the tip.
        assertArrayEquals(new double[BARS], problem.newEvaluator().constraints(problem.start()), 0);
        assertEquals(5 * BARS - 3, problem.newEvaluator().jacobian(problem.start()).nz_length);
    }

    @Test
    void aBandedBlockHasOnlyItsBandInTheJacobian() {
        Problem problem = parseModel(
                "param m = 5000\nparam B = eye(m) - [zeros(m, 1), eye(m, m - 1)]\nvar t(m)\nB*diag(t)*B' >> I");
        assertEquals(3 * 5000 - 2, problem.newEvaluator().jacobian(problem.start()).nz_length);
    }
}
