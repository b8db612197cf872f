package org.nsdp.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProblemBuilderTest {
    private static final double ROOT = Math.sqrt(2);
    private static final double[] X = {2, 3};
    private static final ScalarFunction F = ScalarFunction.of(x -> x[0] * x[0] * x[1]);
    private static final VectorFunction C = VectorFunction.of(2, x -> new double[] {x[0] * x[1], x[1] * x[1]});
    private static final MatrixFunction G =
            MatrixFunction.of(2, x -> new double[][] {{x[0], x[0] * x[1]}, {x[0] * x[1], 1}});

    private static Problem problem(ScalarFunction f, VectorFunction c, MatrixFunction g) {
        return Problem.builder(2)
                .maximize(f)
                .positiveSemidefinite("g", g)
                .atLeastZero("c", c)
                .equalToZero("h", ScalarFunction.of(x -> x[0] - 4 * x[1]).affine())
                .hard("h")
                .build();
    }

    static Stream<Problem> sameProblem() {
        return Stream.of(
                problem(F, C, G),
                problem(
                        F.gradient(x -> new double[] {2 * x[0] * x[1], x[0] * x[0]})
                                .hessian(x -> new double[][] {{2 * x[1], 2 * x[0]}, {2 * x[0], 0}}),
                        C.jacobian(x -> new double[][] {{x[1], x[0]}, {0, 2 * x[1]}})
                                .hessian((x, w) -> new double[][] {{0, w[0]}, {w[0], 2 * w[1]}}),
                        G.derivative((x, i) -> new double[][] {{1 - i, x[1 - i]}, {x[1 - i], 0}})
                                .hessian((x, w) -> new double[][] {{0, 2 * w[0][1]}, {2 * w[0][1], 0}})),
                problem(
                        F.sparseGradient((x, out) -> {
                                    out.add(1, x[0] * x[0]);
                                    out.add(0, 2 * x[0] * x[1]);
                                })
                                .sparseHessian((x, out) -> {
                                    out.add(0, 0, 2 * x[1]);
                                    out.add(0, 1, 2 * x[0]);
                                }),
                        C.sparseJacobian((x, out) -> {
                                    out.add(1, 1, x[1]);
                                    out.add(0, 1, x[0]);
                                    out.add(0, 0, x[1]);
                                    out.add(1, 1, x[1]);
                                })
                                .sparseHessian((x, w, out) -> {
                                    out.add(0, 1, w[0]);
                                    out.add(1, 1, 2 * w[1]);
                                }),
                        G.sparseDerivative((x, out) -> {
                                    out.add(0, 0, 0, 1);
                                    out.add(0, 0, 1, x[1]);
                                    out.add(1, 0, 1, x[0]);
                                })
                                .sparseHessian((x, w, out) -> out.add(0, 1, 2 * w[0][1]))));
    }

    private static double[] dense(DMatrixSparseCSC sparse) {
        return DConvertMatrixStruct.convert(sparse, new DMatrixRMaj(sparse.numRows, sparse.numCols)).data;
    }

    @ParameterizedTest
    @MethodSource("sameProblem")
    void everyFormOfDerivativeGivesTheStandardForm(Problem problem) {
        Evaluator evaluator = problem.newEvaluator();
        assertEquals(Cones.of(1, 2, 2), problem.cones());
        assertEquals(-12, evaluator.objective(X));
        assertArrayEquals(new double[] {-12, -4}, evaluator.gradient(X), 1e-9);
        assertArrayEquals(new double[] {-10, -6, -9, -2, -6 * ROOT, -1}, evaluator.constraints(X), 1e-14);
        assertArrayEquals(
                new double[] {1, -4, -3, -2, 0, -6, -1, 0, -3 * ROOT, -2 * ROOT, 0, 0},
                dense(evaluator.jacobian(X)),
                1e-9);
        assertEquals(List.of(), DerivativeChecker.check(problem));
    }

    @Test
    void secondDerivativesAreUsedOnlyIfEveryFunctionHasThem() {
        List<Problem> problems = sameProblem().toList();
        assertEquals(
                List.of(false, true, true),
                problems.stream().map(Problem::hasHessian).toList());
        for (Problem problem : problems.subList(1, 3)) {
            // −2·x₀²x₁ − x₀x₁ − 5·x₁² − 2·7·x₀x₁
            DMatrixSparseCSC hessian = problem.newEvaluator().hessian(X, 2, new double[] {9, 1, 5, 9, 7 * ROOT, 9});
            assertArrayEquals(new double[] {-12, -23, -23, -10}, dense(hessian), 1e-12);
        }
    }

    @Test
    void marksReachTheProblem() {
        Problem problem = problem(F.affine(), C, G);
        assertEquals(Problem.Degree.LINEAR, problem.objectiveDegree());
        assertEquals(
                List.of(false, false, true),
                problem.constraints().stream().map(Constraint::isHard).toList());
        Problem bare = Problem.builder(Variable.scalar("t"), Variable.symmetric("P", 2))
                .bounds(3, 1, 2)
                .build();
        assertEquals(Problem.Degree.CONSTANT, bare.objectiveDegree());
        assertArrayEquals(new double[] {0, 0, 0, 1}, bare.start());
        assertArrayEquals(new double[4], bare.newEvaluator().gradient(bare.start()));
    }

    @Test
    void aCallbackMayChangeItsArgumentAndReuseItsArrayUnderManyThreads() {
        double[] reused = new double[1];
        Problem problem = Problem.builder(1)
                .atMostZero("c", VectorFunction.of(1, x -> {
                    reused[0] = x[0] * x[0];
                    x[0] = Double.NaN;
                    LockSupport.parkNanos(1000);
                    return reused;
                }))
                .build();
        IntStream.range(0, 400).parallel().forEach(k -> {
            double[] x = {k};
            assertEquals(2 * k, problem.newEvaluator().jacobian(x).get(0, 0), 1e-6);
            assertEquals(k, x[0]);
        });
    }

    private static void fails(Class<? extends Exception> type, String message, Executable action) {
        String actual = assertThrows(type, action).getMessage();
        assertTrue(actual.contains(message), actual);
    }

    private static void refused(String message, Problem problem) {
        fails(InvalidInputException.class, message, () -> DerivativeChecker.check(problem, X));
    }

    @Test
    void aWrongShapeNamesTheFunction() {
        refused(
                "the derivative of the objective returned 3 entries instead of 2",
                problem(F.gradient(x -> new double[3]), C, G));
        refused("constraint 'c' returned null", problem(F, VectorFunction.of(2, x -> null), G));
        refused("'c' returned a row of 1 entries instead of a 2×2", problem(F, C.jacobian(x -> new double[2][1]), G));
        refused("'c' gave an entry for x[2]", problem(F, C.sparseJacobian((x, out) -> out.add(0, 2, 1)), G));
        refused("'c' gave the entry [2][0]", problem(F, C.sparseJacobian((x, out) -> out.add(2, 0, 1)), G));
        refused("'g' by x[0] returned 3 rows", problem(F, C, G.derivative((x, i) -> new double[3][3])));
        refused(
                "'g' gave the entry [1][0]; give only the upper",
                problem(F, C, G.sparseDerivative((x, out) -> out.add(0, 1, 0, 1))));
        refused("'g' is not symmetric: [0][1] is 2.0, but [1][0] is 3.0", problem(F, C, MatrixFunction.of(2, x ->
                new double[][] {{0, x[0]}, {x[1], 0}})));
    }

    @Test
    void aFailedEvaluationNamesTheFunction() {
        Map.of(
                        "the objective returned NaN", problem(ScalarFunction.of(x -> Math.log(-x[0])), C, G),
                        "derivative of the objective is Infinity for x[1]",
                                problem(F.gradient(x -> new double[] {0, x[0] / 0}), C, G),
                        "constraint 'c' threw java.lang.ArrayIndexOutOfBounds",
                                problem(F, VectorFunction.of(1, x -> new double[] {x[2]}), G),
                        "constraint 'g' returned NaN",
                                problem(F, C, MatrixFunction.of(2, x -> new double[][] {{0, 0}, {Double.NaN, 0}})),
                        "on both sides of x[0]", problem(ScalarFunction.of(x -> x[0] == 2 ? 0 : Double.NaN), C, G))
                .forEach((message, problem) ->
                        fails(EvaluationException.class, message, () -> DerivativeChecker.check(problem, X)));
    }

    @Test
    void aWrongDeclarationIsRefusedAtOnce() {
        ProblemBuilder builder = Problem.builder(2).minimize(F).atMostZero("c", C);
        Map.<String, Executable>of(
                        "already has an objective", () -> builder.maximize(F),
                        "a name of its own", () -> builder.equalToZero("c", F),
                        "marked affine()", () -> builder.hard("c"),
                        "no constraint is named 'd'", () -> builder.hard("d"),
                        "the start: 1 entries for 2", () -> builder.start(1),
                        "bounds on x[2]", () -> builder.bounds(2, 0, 1),
                        "'d' depends on x[5]", () -> builder.atMostZero("d", F.dependsOn(5)),
                        "two variables", () -> Problem.builder(Variable.scalar("t"), Variable.scalar("t")))
                .forEach((message, action) -> fails(InvalidInputException.class, message, action));
    }

    private static List<String> mismatches(Problem problem) {
        return DerivativeChecker.check(problem).stream().map(Object::toString).toList();
    }

    @Test
    void theCheckerNamesTheWrongEntryInTheUsersTerms() {
        MatrixFunction wrong = G.derivative((x, i) -> new double[][] {{1 - i, x[1]}, {x[1], 0}});
        assertEquals(
                "[g[0][1]: the derivative by x[1] is given as 3.000000, but differences give 2.000000]",
                DerivativeChecker.check(problem(F, C, wrong), X).toString());
        assertEquals(1, mismatches(problem(F, C, wrong)).size(), "the start of zeros hides the fault");
        assertTrue(mismatches(problem(F, C.affine(), G)).get(0).matches("c\\[0].*marked as affine"));
        assertTrue(mismatches(problem(F.dependsOn(0), C, G)).get(0).startsWith("objective: the derivative by x[1]"));
    }

    @Test
    void theCheckerNamesTheFunctionWithAWrongHessian() {
        Problem problem = Problem.builder(2)
                .maximize(F.hessian(x -> new double[][] {{2 * x[1], 2 * x[0]}, {2 * x[0], 0}})
                        .gradient(x -> new double[] {2 * x[0] * x[1], x[0] * x[0]}))
                .atLeastZero(
                        "c",
                        ScalarFunction.of(x -> x[0] * x[1])
                                .gradient(x -> new double[] {x[1], x[0]})
                                .sparseHessian((x, out) -> out.add(0, 1, 2)))
                .build();
        assertEquals(
                List.of(
                        "c: the second derivative by x[0] and x[1] is given as 2.000000, but differences give 1.000000"),
                mismatches(problem));
    }
}
