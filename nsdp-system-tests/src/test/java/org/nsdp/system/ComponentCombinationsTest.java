package org.nsdp.system;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.core.ComponentInfo;
import org.nsdp.core.Solver;
import org.nsdp.model.ProblemFiles;

/** Every built-in component works with every other, and with many threads. */
class ComponentCombinationsTest {
    private static final Solver SOLVER = Solver.create();

    /** The paper's third example, whose solution is (2, 3, 0). */
    private static final Problem COUNTEREXAMPLE = ProblemFiles.parseModel("""
            var x(3) start [-4; 1; 1]
            minimize x(1)
            x(1)^2 - x(2) - 1 == 0
            x(1) - x(3) - 2 == 0
            diag([x(2); x(3)]) >> 0
            """);

    /** The paper's second example, whose violation is least, 1/3, at (−1/3, 0). */
    private static final Problem NACTIVE = ProblemFiles.parseModel("""
            var x(2) start [-20; 10]
            minimize x(1)
            [-1, x(2); x(2), 0.5*(x(1) + 1)] << 0
            [-1, x(2); x(2), -x(1)] << 0
            x(1) - x(2)^2 <= 0
            """);

    static List<Named<Options>> combinations() {
        List<Named<Options>> all = List.of(Named.of("with", Options.defaults()));
        for (ComponentKind kind : ComponentKind.values()) {
            List<String> names = SOLVER.components().stream()
                    .filter(each -> each.kind() == kind)
                    .map(ComponentInfo::name)
                    .toList();
            assertTrue(names.size() >= 2, "each interface has two implementations, but " + kind + " has " + names);
            all = all.stream()
                    .flatMap(partial -> names.stream()
                            .map(name -> Named.of(
                                    partial.getName() + " " + name,
                                    partial.getPayload().toBuilder()
                                            .component(kind, name)
                                            .build())))
                    .toList();
        }
        return all;
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void solvesTheFeasibleExample(Options options) {
        Result result = SOLVER.solve(COUNTEREXAMPLE, options);
        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertArrayEquals(new double[] {2, 3, 0}, result.x(), 1e-4);
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void solvesTheInfeasibleExample(Options options) {
        Result result = SOLVER.solve(NACTIVE, options);
        assertEquals(Status.LEAST_VIOLATION, result.status(), result.message());
        assertEquals(1.0 / 3, result.violation(), 1e-5);
        assertEquals(-1.0 / 3, result.objective(), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqp", "barrier"})
    void eachMethodAloneSolvesBothExamples(String method) {
        Options options = Options.builder().method(method).build();
        solvesTheFeasibleExample(options);
        solvesTheInfeasibleExample(options);
        assertEquals(List.of(method), SOLVER.solve(NACTIVE, options).methods());
    }

    @Test
    void eightThreadsGetTheAnswersOfOne() throws Exception {
        List<Callable<String>> jobs = new ArrayList<>();
        for (Named<Options> options : combinations()) {
            for (Problem problem : List.of(COUNTEREXAMPLE, NACTIVE)) {
                jobs.add(() -> {
                    Result result = SOLVER.solve(problem, options.getPayload());
                    return options.getName() + ": " + result.status() + " " + result.iterations()
                            + Arrays.toString(result.x());
                });
            }
        }
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<Future<String>> together = threads.invokeAll(jobs);
            for (int k = 0; k < jobs.size(); k++) {
                assertEquals(jobs.get(k).call(), together.get(k).get());
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
