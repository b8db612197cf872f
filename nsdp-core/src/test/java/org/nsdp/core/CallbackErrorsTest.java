package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.nsdp.core.Samples.SOLVER;
import static org.nsdp.core.Samples.assertMentions;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.MatrixFunction;
import org.nsdp.api.Options;
import org.nsdp.api.PointKind;
import org.nsdp.api.Preset;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemBuilder;
import org.nsdp.api.Result;
import org.nsdp.api.ScalarFunction;
import org.nsdp.api.Status;
import org.nsdp.api.VectorFunction;

/** A callback's mistake names the function. A failure at a trial point only shortens the step. */
class CallbackErrorsTest {
    private static final ScalarFunction LINE = ScalarFunction.of(x -> x[0] - 9);
    private static final MatrixFunction BLOCK = MatrixFunction.of(1, x -> new double[][] {{x[0]}});

    static List<Arguments> failuresAtTheStart() {
        double nan = Double.NaN;
        return List.of(
                arguments("objective", "NaN", Problem.builder(1).minimize(x -> nan)),
                arguments("objective", "Infinity", Problem.builder(1).minimize(x -> 1 / (0 * x[0]))),
                arguments("objective", "NaN", Problem.builder(1).minimize(LINE.gradient(x -> new double[] {nan}))),
                arguments("objective", "no data", Problem.builder(1).minimize(x -> {
                    throw new IllegalStateException("no data");
                })),
                arguments("'odd'", "NaN", Samples.product().equalToZero("odd", x -> nan)),
                arguments("'odd'", "NaN", Samples.product().atMostZero("odd", VectorFunction.of(2, x ->
                        new double[] {0, nan}))),
                arguments("'odd'", "NaN", Samples.product().atLeastZero("odd", LINE.gradient(x ->
                        new double[] {1, nan}))),
                arguments("'odd'", "NaN", Samples.product().positiveSemidefinite("odd", 2, x ->
                        new double[][] {{1, nan}, {nan, 1}})),
                arguments("'odd'", "NaN", Samples.product().positiveSemidefinite("odd", BLOCK.derivative((x, i) ->
                        new double[][] {{nan}}))));
    }

    @ParameterizedTest(name = "{index}: {0}, {1}")
    @MethodSource("failuresAtTheStart")
    void aFailureAtTheStartIsAStatus(String function, String cause, ProblemBuilder builder) {
        Problem problem = builder.build();
        for (Preset preset : Preset.values()) {
            Result result =
                    SOLVER.solve(problem, Options.builder().preset(preset).build());

            assertEquals(Status.EVALUATION_ERROR, result.status());
            assertMentions(result.message(), "at the start", function, cause);
            assertEquals(PointKind.NONE, result.point());
            assertArrayEquals(problem.start(), result.x());
        }
    }

    static List<Arguments> wrongShapes() {
        return List.of(
                arguments("objective", Problem.builder(2).minimize(LINE.gradient(x -> new double[3]))),
                arguments("objective", Problem.builder(2).minimize(LINE.gradient(x -> null))),
                arguments(
                        "objective",
                        Problem.builder(2).minimize(LINE.sparseGradient((x, entries) -> entries.add(2, 1)))),
                arguments("'odd'", Samples.product().equalToZero("odd", VectorFunction.of(2, x -> new double[1]))),
                arguments("'odd'", Samples.product().equalToZero("odd", VectorFunction.of(2, x -> null))),
                arguments(
                        "'odd'",
                        Samples.product()
                                .atMostZero("odd", VectorFunction.of(2, x -> x).jacobian(x -> new double[2][3]))),
                arguments("'odd'", Samples.product().negativeSemidefinite("odd", 2, x -> new double[3][3])),
                arguments("'odd'", Samples.product().negativeSemidefinite("odd", 2, x ->
                        new double[][] {{1, 2}, {0, 1}})),
                arguments(
                        "'odd'",
                        Samples.product().positiveSemidefinite("odd", BLOCK.derivative((x, i) -> new double[2][2]))),
                arguments(
                        "'odd'",
                        Samples.product().atMostZero("odd", VectorFunction.of(1, x -> new double[x[0] > 4 ? 1 : 2]))));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("wrongShapes")
    void aWrongShapeIsAnError(String function, ProblemBuilder builder) {
        Problem problem = builder.build();
        for (Preset preset : Preset.values()) {
            Options options = Options.builder().preset(preset).build();

            assertMentions(
                    assertThrows(InvalidInputException.class, () -> SOLVER.solve(problem, options))
                            .getMessage(),
                    function);
        }
    }

    @Test
    void aHessianOfTheWrongSizeIsAnError() {
        Problem problem = Problem.builder(1)
                .minimize(ScalarFunction.of(x -> Math.cosh(x[0])).hessian(x -> new double[2][2]))
                .start(1)
                .build();

        assertMentions(
                assertThrows(InvalidInputException.class, () -> SOLVER.solve(problem))
                        .getMessage(),
                "objective");
    }

    enum Failure {
        NOT_A_NUMBER,
        MINUS_INFINITY,
        EXCEPTION,
        GRADIENT
    }

    /** The first point that the solver tries fails, wherever that is. The minimum of cosh is 1. */
    @ParameterizedTest
    @EnumSource
    void aFailureAtATrialPointShortensTheStep(Failure failure) {
        for (Preset preset : Preset.values()) {
            AtomicInteger values = new AtomicInteger();
            AtomicInteger gradients = new AtomicInteger();
            ScalarFunction cosh = ScalarFunction.of(
                            x -> failure != Failure.GRADIENT && x[0] != 1 && values.incrementAndGet() == 1
                                    ? failed(failure)
                                    : Math.cosh(x[0]))
                    .gradient(x -> new double[] {
                        failure == Failure.GRADIENT && x[0] != 1 && gradients.incrementAndGet() == 1
                                ? Double.NaN
                                : Math.sinh(x[0])
                    });

            Result result = SOLVER.solve(
                    Problem.builder(1).minimize(cosh).start(1).build(),
                    Options.builder().preset(preset).build());

            assertEquals(Status.OPTIMAL, result.status(), result.message());
            assertEquals(1, result.objective(), 1e-6);
            assertTrue(result.history().get(0).stepLength() < 1);
        }
    }

    private static double failed(Failure failure) {
        if (failure == Failure.EXCEPTION) {
            throw new ArithmeticException("outside the domain");
        }
        return failure == Failure.NOT_A_NUMBER ? Double.NaN : Double.NEGATIVE_INFINITY;
    }

    @ParameterizedTest
    @EnumSource
    void aFunctionThatFailsEverywhereButAtTheStartGivesNoVerdict(Preset preset) {
        Problem problem = Problem.builder(1)
                .minimize(ScalarFunction.of(x -> x[0] == 0 ? 0 : Double.NaN).gradient(x -> new double[] {1}))
                .build();

        Result result = SOLVER.solve(problem, Options.builder().preset(preset).build());

        assertEquals(Status.STALLED, result.status());
        assertEquals(0, result.x()[0]);
    }

    @Test
    void aStartOnABoundWhereAFunctionFailsIsMovedInside() {
        Problem problem = Problem.builder(1)
                .minimize(x -> x[0] - Math.log(x[0]))
                .bounds(0, 0, 5)
                .build();

        Result result = SOLVER.solve(problem);

        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertEquals(1, result.objective(), 1e-6);
    }
}
