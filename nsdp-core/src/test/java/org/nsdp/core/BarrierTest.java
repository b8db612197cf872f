package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.nsdp.core.Samples.assertMentions;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.Iteration;
import org.nsdp.api.IterationListener;
import org.nsdp.api.MatrixFunction;
import org.nsdp.api.Options;
import org.nsdp.api.Preset;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.ScalarFunction;
import org.nsdp.api.Status;
import org.nsdp.model.ProblemFiles;

/** What barrier steps promise, on feedback problems whose answers are known in closed form. */
class BarrierTest {
    /** The Riccati equation of the double integrator gives P = [√3, 1; 1, √3]. F = 0 does not stabilise it. */
    private static final String REGULATOR = """
            param A = [0 1; 0 0]; param B = [0; 1]
            var F(1, 2); var P(2, 2) symmetric start eye(2)
            minimize trace(P)
            (A + B*F)'*P + P*(A + B*F) + eye(2) + F'*F << 0
            P >> 0
            """;

    private static final double LEAST_COST = 2 * Math.sqrt(3);

    /**
     * The poles of s³ + k₂s² + k₁s + k₀ lie left of −r only if k₁ ≥ 3r². So the infimum is −√(8/3), at a triple pole,
     * which no P certifies.
     */
    private static final String TRIPLE_POLE = """
            param A = [0 1 0; 0 0 1; 0 0 0]; param B = [0; 0; 1]
            var F(1, 3) >= -8 <= 8; var P(3, 3) symmetric start eye(3); var rate
            minimize rate
            (A + B*F)'*P + P*(A + B*F) << 2*rate*P
            P >> eye(3)
            """;

    private static Result solve(String model, Options.Builder options) {
        return Samples.SOLVER.solve(ProblemFiles.parseModel(model), options.build());
    }

    private static Result assertOptimum(double objective, Result result) {
        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertEquals(objective, result.objective(), 1e-5 * Math.abs(objective));
        return result;
    }

    private static void assertMostlyBarrier(Result result) {
        assertTrue(
                result.barrierSteps() > 0.8 * result.iterations(),
                result.barrierSteps() + " of " + result.iterations());
    }

    @Test
    void theHistoryMarksEachStepAndStaysFeasibleOnceItIs() {
        Result result = assertOptimum(LEAST_COST, solve(REGULATOR, Options.builder()));

        assertArrayEquals(new double[] {-1, -Math.sqrt(3)}, result.variable("F").data, 1e-4);
        assertArrayEquals(result.problem().start(), result.history().get(0).x());
        assertEquals(result.iterations(), result.barrierSteps());
        assertTrue(result.history().stream().allMatch(each -> each.isBarrierStep() && Double.isNaN(each.rho())));
        assertTrue(result.history().stream()
                .dropWhile(each -> each.violation() > 0)
                .allMatch(each -> each.violation() == 0));
    }

    @Test
    void theOptionOrANamedComponentTurnsThemOff() {
        Stream.of(
                        Options.builder().parameter("barrier", false),
                        Options.builder().method("sqp"),
                        Options.builder().hessian("exact"),
                        Options.builder().merit("l1"),
                        Options.builder().lineSearch("armijo-soc"),
                        Options.builder().penalty("steered"))
                .forEach(options -> assertEquals(
                        0, assertOptimum(LEAST_COST, solve(REGULATOR, options)).barrierSteps()));
        assertEquals(
                0,
                solve(REGULATOR, Options.builder().preset(Preset.PAPER).maxIterations(5))
                        .barrierSteps());
    }

    @Test
    void namingTheDefaultSubsolverChangesNothing() {
        Result plain = solve(REGULATOR, Options.builder());
        Result named = solve(REGULATOR, Options.builder().qsdp("ipm"));

        assertArrayEquals(plain.x(), named.x());
        assertEquals(plain.methods(), named.methods());
        assertEquals(plain.iterations(), named.iterations());
    }

    @Test
    void aReplacedBindingTurnsThemOff() {
        Solver solver = Solver.builder()
                .module(binder -> Components.bind(binder, ComponentKind.MERIT, "l1")
                        .toInstance(new Samples.MadeMerit(
                                settings -> (point, rho) -> rho * point.objective() + point.violation())))
                .build();

        assertEquals(
                0,
                assertOptimum(LEAST_COST, solver.solve(ProblemFiles.parseModel(REGULATOR)))
                        .barrierSteps());
    }

    @Test
    void theOptionTurnsThemOnBesideAComponentAndWithoutAMatrix() {
        Options.Builder on = Options.builder().hessian("bfgs").parameter("barrier", true);

        assertMostlyBarrier(assertOptimum(LEAST_COST, solve(REGULATOR, on)));
        assertMostlyBarrier(assertOptimum(-Math.sqrt(2), solve("var x(2); minimize sum(x); x'*x <= 1", on)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "start eye(2) | start zeros(2, 2)",
                "start eye(2) | start 1e6*eye(2)",
                "var F(1, 2) | var F(1, 2) start [5 5]",
                "var F(1, 2) | var F(1, 2) >= -2 <= 0",
                "var F(1, 2) | var F(1, 2) >= [-1, -9] <= [-1, 9]",
                "P >> 0 | hard P >> eye(2)/2",
                "var F(1, 2) | var G(1, 2); let F = 1e-5*G",
                "var P(2, 2) symmetric start eye(2) | var Q(2, 2) symmetric start 1e-5*eye(2); let P = 1e5*Q",
                "(A + B*F)'*P + P*(A + B*F) | var W(2, 2); W == P*(A + B*F); W + W'",
                "(A + B*F)'*P + P*(A + B*F) | var Z(2, 2); Z == A + B*F; Z'*P + P*Z"
            })
    void otherFormsAndStartsHaveTheSameAnswer(String part, String replacement) {
        assertTrue(REGULATOR.contains(part));
        assertMostlyBarrier(assertOptimum(LEAST_COST, solve(REGULATOR.replace(part, replacement), Options.builder())));
    }

    /**
     * Three bars hold a node, with the stiffnesses t along the directions (1, 0), (0, 1) and (1, 1). The load (1, 1)
     * needs the third alone, so the displacements u are not determined by the bars that vanish. With u₁ + u₂ ≤ 1 and
     * t₃(u₁ + u₂) = 1, the least volume is 1.
     */
    @Test
    void equalitiesThatTheAffineVariablesCannotMeetAlone() {
        String model = """
                param B = [1 0; 0 1; 1 1]
                var t(3) >= 0 start 10; var u(2)
                minimize sum(t)
                B'*diag(t)*B*u == [1; 1]
                sum(u) <= 1
                B'*diag(t)*B + eye(2) >> 0
                """;

        assertMostlyBarrier(assertOptimum(1, solve(model, Options.builder())));
    }

    @Test
    void aHardConstraintOnItsBoundaryHoldsThroughout() {
        Result result = solve(
                TRIPLE_POLE.replace("P >> eye(3)", "hard P >> eye(3)"),
                Options.builder().maxIterations(40));

        assertEquals(40, result.barrierSteps());
        // P(1, 1) follows the three gains.
        assertTrue(result.history().stream().allMatch(each -> each.x()[3] >= 1));
    }

    @Test
    void anInfimumThatIsNotAttainedEndsTheRunAndSaysWhy() {
        // With five poles, the coefficient 10r² meets its bound first.
        String model = """
                param A = [zeros(4, 1), eye(4); zeros(1, 5)]; param B = [zeros(4, 1); 1]
                var F(1, 5) >= -8 <= 8; var P(5, 5) symmetric start eye(5); var rate
                minimize rate
                (A + B*F)'*P + P*(A + B*F) << 2*rate*P
                P >> eye(5)
                """;
        // At the default tolerance a point far along the valley can pass as stationary.
        Result result = solve(model, Options.builder().tolerance(1e-9));

        assertEquals(Status.STALLED, result.status());
        assertTrue(result.violation() <= 1e-6);
        assertEquals(-Math.sqrt(0.8), result.objective(), 0.1);
        assertMentions(result.message(), "the last 100 iterations gained", "keep growing: P from");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anIterationLimitReturnsTheProgressMade(boolean barrier) {
        Result result = solve(
                TRIPLE_POLE, Options.builder().parameter("barrier", barrier).maxIterations(40));

        assertEquals(Status.ITERATION_LIMIT, result.status());
        assertAsGoodAsTheLastIterate(result);
    }

    /** The listener uses up nine tenths of the time, at an iterate that is slightly infeasible. */
    @Test
    void aTimeLimitReturnsTheProgressMade() {
        Duration limit = Duration.ofSeconds(2);
        Problem problem = ProblemFiles.parseModel(TRIPLE_POLE);
        long wake = System.nanoTime() + limit.toNanos() * 9 / 10;
        IterationListener slow = iteration -> {
            while (iteration.index() == 39 && System.nanoTime() < wake) {
                LockSupport.parkNanos(wake - System.nanoTime());
            }
            return IterationListener.Action.CONTINUE;
        };
        Result result = Samples.SOLVER.solve(
                problem,
                Options.builder()
                        .parameter("barrier", false)
                        .timeLimit(limit)
                        .listener(slow)
                        .build());

        assumeTrue(result.seconds() < limit.toSeconds(), "the machine is too busy");
        assertEquals(Status.TIME_LIMIT, result.status());
        assertAsGoodAsTheLastIterate(result);
    }

    /** A stop leaves no time to mend an iterate, but those of reduced steps are feasible. */
    @Test
    void aCancelledRunReturnsTheProgressMade() {
        Result result = solve(
                TRIPLE_POLE,
                Options.builder()
                        .listener(iteration -> iteration.objective() < -1 && iteration.violation() == 0
                                ? IterationListener.Action.CANCEL
                                : IterationListener.Action.CONTINUE));

        assertEquals(Status.CANCELLED, result.status());
        assertAsGoodAsTheLastIterate(result);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "full"})
    void everyIterationLimitKeepsTheBestFeasibleIterate(String steps) {
        for (int limit = 5; limit <= 35; limit += 3) {
            Result result = solve(
                    TRIPLE_POLE,
                    Options.builder().parameter("barrier.steps", steps).maxIterations(limit));
            double best = result.history().stream()
                    .filter(each -> each.violation() == 0)
                    .mapToDouble(Iteration::objective)
                    .min()
                    .orElseThrow();

            assertTrue(result.violation() <= 1e-6, "at the limit " + limit);
            assertTrue(result.objective() <= best + 1e-6, result.objective() + " is worse than " + best);
        }
    }

    /**
     * At the start a⁴ has no curvature, so a looks affine. With g = (1/p − a)/p the objective is
     * a⁴ − 4a + 1/p² − a/p + p, which is stationary at 4a³ = 4 + 1/p and p³ + ap = 2.
     */
    @Test
    void aSplitDoesNotTrustTheZerosOfADenseHessian() {
        Problem problem = Problem.builder(3)
                .minimize(ScalarFunction.of(x -> Math.pow(x[0], 4) - 4 * x[0] + x[1] + x[2])
                        .gradient(x -> new double[] {4 * Math.pow(x[0], 3) - 4, 1, 1})
                        .hessian(x -> new double[][] {{12 * x[0] * x[0], 0, 0}, {0, 0, 0}, {0, 0, 0}}))
                .positiveSemidefinite(
                        "block",
                        MatrixFunction.of(2, x -> new double[][] {{x[1] * x[2] + x[0], 1}, {1, x[2]}})
                                .derivative((x, i) -> new double[][] {{i == 0 ? 1 : x[3 - i], 0}, {0, i == 2 ? 1 : 0}})
                                .hessian((x, y) -> new double[][] {{0, 0, 0}, {0, 0, y[0][0]}, {0, y[0][0], 0}}))
                .start(0, 3, 1)
                .build();
        for (String method : List.of("auto", "barrier")) {
            Result result = Samples.SOLVER.solve(
                    problem, Options.builder().method(method).build());
            double a = result.x()[0];
            double p = result.x()[2];

            assertEquals(Status.OPTIMAL, result.status(), method + ": " + result.message());
            assertEquals(-2.0403, result.objective(), 1e-4);
            assertEquals(4 + 1 / p, 4 * a * a * a, 1e-3);
            assertEquals(2, p * p * p + a * p, 1e-3);
        }
    }

    private static void assertAsGoodAsTheLastIterate(Result result) {
        double last = result.history().get(result.iterations()).objective();
        assertTrue(last < -0.5, "the run made little progress: " + last);
        assertTrue(result.violation() <= 1e-6);
        assertTrue(result.objective() <= 0.98 * last, result.objective() + " is worse than " + last);
    }
}
