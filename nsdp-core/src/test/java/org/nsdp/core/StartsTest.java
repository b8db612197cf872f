package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.core.Samples.SOLVER;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nsdp.api.Iteration;
import org.nsdp.api.IterationListener;
import org.nsdp.api.Options;
import org.nsdp.api.Preset;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemBuilder;
import org.nsdp.api.Result;
import org.nsdp.api.Status;

/** Many starts find what one misses, and the answer depends on the seed alone. */
class StartsTest {
    /** The derivative is x(x + 2)(x − 1): the start leads to the minimum −5/12 at 1, and the lowest is −8/3 at −2. */
    private static double twoWells(double x) {
        return Math.pow(x, 4) / 4 + Math.pow(x, 3) / 3 - x * x;
    }

    private static ProblemBuilder wells() {
        return Problem.builder(1).bounds(0, -3, 3).start(1.1);
    }

    @Test
    void moreStartsFindTheLowerMinimum() {
        Problem problem = wells().minimize(x -> twoWells(x[0])).build();

        assertEquals(-5.0 / 12, SOLVER.solve(problem).objective(), 1e-6);
        assertEquals(
                -8.0 / 3,
                SOLVER.solve(problem, Options.builder().starts(20).build()).objective(),
                1e-6);
    }

    @Test
    void theBestOfAMaximisationIsTheHighest() {
        Problem problem = wells().maximize(x -> -twoWells(x[0])).build();

        assertEquals(
                8.0 / 3,
                SOLVER.solve(problem, Options.builder().starts(20).build()).objective(),
                1e-6);
    }

    @ParameterizedTest
    @EnumSource
    void lessViolationBeatsALowerObjective(Preset preset) {
        Problem problem = wells().minimize(x -> -x[0])
                .atMostZero("deep", x -> twoWells(x[0]) + 2)
                .build();

        Result result = SOLVER.solve(
                problem, Options.builder().preset(preset).starts(20).build());

        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(-2, twoWells(result.x()[0]), 1e-5);
    }

    @ParameterizedTest
    @EnumSource
    void theResultDoesNotDependOnTheThreads(Preset preset) {
        Problem problem = Problem.builder(3)
                .minimize(x -> twoWells(x[0]) + twoWells(x[1]) + twoWells(x[2]))
                .positiveSemidefinite("ball", 2, x -> new double[][] {{3 + x[0], x[1]}, {x[1], 3 - x[2]}})
                .start(1, 1, 1)
                .threadSafe()
                .build();
        Options options = Options.builder()
                .preset(preset)
                .starts(9)
                .seed(7)
                .maxIterations(50)
                .build();
        Result alone = SOLVER.solve(problem, options.toBuilder().threads(1).build());

        for (int threads : new int[] {2, 3, 16}) {
            Result together =
                    SOLVER.solve(problem, options.toBuilder().threads(threads).build());

            assertArrayEquals(alone.x(), together.x());
            assertEquals(alone.status(), together.status());
            assertEquals(alone.iterations(), together.iterations());
            assertEquals(alone.subproblems(), together.subproblems());
            assertEquals(alone.evaluations(), together.evaluations());
        }
    }

    @Test
    void theSeedDecidesThePointsAndAllLieWithinTheBounds() {
        Set<Double> visited = visited(1);

        assertEquals(visited, visited(1));
        assertNotEquals(visited, visited(2));
        assertTrue(visited.stream().allMatch(x -> Math.abs(x) <= 3));
    }

    private static Set<Double> visited(long seed) {
        Set<Double> points = ConcurrentHashMap.newKeySet();
        Problem problem = wells().minimize(x -> {
                    points.add(x[0]);
                    return twoWells(x[0]);
                })
                .build();
        SOLVER.solve(problem, Options.builder().starts(8).seed(seed).build());
        return points;
    }

    @Test
    void theProblemsOwnStartWinsATieAndIsTheOneThatTheListenerHears() {
        List<Iteration> heard = new ArrayList<>();
        Options options = Options.builder()
                .starts(6)
                .threads(3)
                .listener(iteration -> {
                    heard.add(iteration);
                    return IterationListener.Action.CONTINUE;
                })
                .build();

        Result result = SOLVER.solve(Samples.product().build(), options);

        assertArrayEquals(new double[] {5, 7}, result.history().get(0).x());
        assertEquals(result.history(), heard);
    }

    @Test
    void callbacksRunOneAtATimeUnlessTheyAreThreadSafe() {
        AtomicInteger inside = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        Problem problem = wells().minimize(x -> {
                    most.accumulateAndGet(inside.incrementAndGet(), Math::max);
                    LockSupport.parkNanos(10_000);
                    inside.decrementAndGet();
                    return twoWells(x[0]);
                })
                .build();

        SOLVER.solve(problem, Options.builder().starts(8).threads(4).build());

        assertEquals(1, most.get());
    }

    @Test
    void startsOutsideTheDomainDoNoHarm() {
        Problem problem = Problem.builder(1)
                .minimize(x -> x[0] - Math.log(x[0]))
                .start(0.01)
                .build();

        Result result = SOLVER.solve(problem, Options.builder().starts(12).build());

        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(1, result.objective(), 1e-6);
    }
}
