package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.core.Samples.PLUGIN;
import static org.nsdp.core.Samples.SOLVER;
import static org.nsdp.core.Samples.assertMentions;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Iteration;
import org.nsdp.api.IterationListener;
import org.nsdp.api.MatrixFunction;
import org.nsdp.api.Options;
import org.nsdp.api.PointKind;
import org.nsdp.api.Preset;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.ScalarFunction;
import org.nsdp.api.Status;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpStatus;

/** Limits and cancellation end a run with the best point that it saw. The timeout only keeps a failure from hanging. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
    private static final Problem VALLEY = Samples.valley().build();

    /** A linear semidefinite program, which the default preset hands to the subsolver whole. */
    private static final Problem LINEAR = Problem.builder(2)
            .minimize(ScalarFunction.of(x -> x[0] + 4 * x[1]).affine())
            .positiveSemidefinite(
                    "product",
                    MatrixFunction.of(2, x -> new double[][] {{x[0], 1}, {1, x[1]}})
                            .affine())
            .start(5, 7)
            .build();

    @ParameterizedTest
    @EnumSource
    void aLimitOfNoIterationsReturnsTheStart(Preset preset) {
        for (Problem problem : List.of(VALLEY, LINEAR)) {
            Result result = SOLVER.solve(
                    problem, Options.builder().preset(preset).maxIterations(0).build());

            assertEndedEarly(Status.ITERATION_LIMIT, result);
            assertEquals(0, result.iterations());
            assertArrayEquals(problem.start(), result.x());
        }
    }

    @ParameterizedTest
    @EnumSource
    void theIterationLimitReturnsTheBestPointSeen(Preset preset) {
        Result result = SOLVER.solve(
                VALLEY,
                Options.builder()
                        .preset(preset)
                        .lineSearch("nonmonotone")
                        .maxIterations(6)
                        .build());

        assertEndedEarly(Status.ITERATION_LIMIT, result);
        assertMentions(result.message(), "6 iterations");
        assertEquals(6, result.iterations());
        for (Iteration iterate : result.history()) {
            assertTrue(iterate.violation() > 0 || result.objective() <= iterate.objective());
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRunThatNeedsExactlyTheLimitGetsItsVerdict(Preset preset) {
        Options.Builder options = Options.builder().preset(preset);
        int needed = SOLVER.solve(VALLEY, options.build()).iterations();

        assertEquals(
                Status.OPTIMAL,
                SOLVER.solve(VALLEY, options.maxIterations(needed).build()).status());
    }

    @ParameterizedTest
    @EnumSource
    void theHistoryHasEveryIterateAndTheListenerHearsIt(Preset preset) {
        Problem infeasible =
                Samples.product().atMostZero("small", x -> x[0] + x[1]).build();
        Problem maximised =
                Problem.builder(1).maximize(x -> 3 - Math.cosh(x[0])).start(1).build();
        for (Problem problem : List.of(VALLEY, LINEAR, infeasible, maximised)) {
            List<Iteration> heard = new ArrayList<>();
            Result result = SOLVER.solve(
                    problem,
                    Options.builder()
                            .preset(preset)
                            .listener(iteration -> {
                                heard.add(iteration);
                                return IterationListener.Action.CONTINUE;
                            })
                            .build());

            assertEquals(problem.equals(infeasible) ? Status.LEAST_VIOLATION : Status.OPTIMAL, result.status());
            assertEquals(result.history(), heard);
            assertEquals(
                    IntStream.rangeClosed(0, result.iterations()).boxed().toList(),
                    heard.stream().map(Iteration::index).toList());
            Iteration last = heard.get(result.iterations());
            assertArrayEquals(problem.start(), heard.get(0).x());
            assertArrayEquals(result.x(), last.x());
            assertEquals(result.objective(), last.objective());
            assertEquals(result.violation(), last.violation());
            assertEquals(0, last.stepLength());
        }
    }

    @ParameterizedTest
    @EnumSource
    void aListenerCancels(Preset preset) {
        Options options = Options.builder()
                .preset(preset)
                .listener(iteration ->
                        iteration.index() < 2 ? IterationListener.Action.CONTINUE : IterationListener.Action.CANCEL)
                .build();

        Result result = SOLVER.solve(VALLEY, options);

        assertEndedEarly(Status.CANCELLED, result);
        // The step from an iterate is taken by the time that the listener hears of it.
        assertTrue(result.iterations() <= 3, result.iterations() + " iterations");
    }

    @ParameterizedTest
    @EnumSource
    void noTimeAtAllReturnsTheStart(Preset preset) {
        Result result = SOLVER.solve(
                VALLEY,
                Options.builder().preset(preset).timeLimit(Duration.ZERO).build());

        assertEndedEarly(Status.TIME_LIMIT, result);
        assertArrayEquals(VALLEY.start(), result.x());
    }

    @Test
    void theLongestTimeLimitDoesNotOverflow() {
        Samples.assertSolvesProduct(
                SOLVER,
                Options.builder().timeLimit(Duration.ofSeconds(Long.MAX_VALUE)).build());
    }

    @ParameterizedTest
    @EnumSource
    void theTimeLimitReachesIntoASubproblem(Preset preset) {
        Options options = Options.builder()
                .preset(preset)
                .qsdp(PLUGIN)
                .timeLimit(Duration.ofMillis(50))
                .build();

        for (Problem problem : List.of(VALLEY, LINEAR)) {
            assertEndedEarly(Status.TIME_LIMIT, endless(() -> {}).solve(problem, options));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aSignalReachesIntoTheSubproblemsOfEveryStart(int starts) {
        for (Problem problem : List.of(VALLEY, LINEAR)) {
            AtomicBoolean signal = new AtomicBoolean();
            Options options = Options.builder()
                    .qsdp(PLUGIN)
                    .starts(starts)
                    .threads(starts)
                    .cancelWhen(signal::get)
                    .build();

            assertEndedEarly(Status.CANCELLED, endless(() -> signal.set(true)).solve(problem, options));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void anInterruptCancelsAndStaysSet(int starts) {
        Options options =
                Options.builder().qsdp(PLUGIN).starts(starts).threads(starts).build();

        Result result = endless(Thread.currentThread()::interrupt).solve(VALLEY, options);

        assertTrue(Thread.interrupted());
        assertEndedEarly(Status.CANCELLED, result);
    }

    @Test
    void theDefaultSubsolverStopsInTheMiddleOfItsWork() {
        AtomicBoolean signal = new AtomicBoolean();
        AtomicInteger polls = new AtomicInteger();
        List<QsdpStatus> answers = new ArrayList<>();
        QsdpSolver watched = (problem, control) -> {
            QsdpSolution solution = Samples.interiorPoint().solve(problem, control.withStop(() -> {
                signal.set(polls.incrementAndGet() > 2);
                return control.shouldStop();
            }));
            answers.add(solution.status());
            return solution;
        };
        Solver solver = Solver.builder()
                .provider(new Samples.MadeQsdp(settings -> watched))
                .build();

        Result result = solver.solve(
                LINEAR, Options.builder().qsdp(PLUGIN).cancelWhen(signal::get).build());

        assertEquals(QsdpStatus.STOPPED, answers.get(0));
        assertEndedEarly(Status.CANCELLED, result);
    }

    @ParameterizedTest
    @EnumSource
    void aSignalAtAnyMomentGivesNoFalseVerdict(Preset preset) {
        Problem problem = Samples.product().start(-3, -1).build();
        Status status = Status.CANCELLED;
        for (int moment = 0; status == Status.CANCELLED; moment += 3) {
            AtomicInteger left = new AtomicInteger(moment);
            Result result = SOLVER.solve(
                    problem,
                    Options.builder()
                            .preset(preset)
                            .cancelWhen(() -> left.decrementAndGet() < 0)
                            .build());
            status = result.status();
            assertEquals(result.iterations() + 1, result.history().size());
            assertTrue(
                    status == Status.CANCELLED || Math.abs(result.objective() - 4) < 1e-4,
                    status + " at poll " + moment);
        }
        assertEquals(Status.OPTIMAL, status);
    }

    /** Returns a solver whose subsolver, once entered, works until it is told to stop. */
    private static Solver endless(Runnable onEntry) {
        QsdpSolver subsolver = (problem, control) -> {
            onEntry.run();
            while (!control.shouldStop()) {
                LockSupport.parkNanos(1_000_000);
            }
            return Samples.zeros(QsdpStatus.STOPPED, problem);
        };
        return Solver.builder()
                .provider(new Samples.MadeQsdp(settings -> subsolver))
                .build();
    }

    private static void assertEndedEarly(Status expected, Result result) {
        assertEquals(expected, result.status(), result.message());
        assertEquals(PointKind.NONE, result.point());
        assertFalse(result.message().isBlank());
        assertEquals(result.iterations() + 1, result.history().size());
        assertEquals(result.problem().newEvaluator().objective(result.x()), result.objective());
        assertTrue(result.objective() <= result.history().get(0).objective(), "worse than the feasible start");
    }
}
