package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Options;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.model.ProblemFiles;

/** Starts that are stationary. A saddle is left and a minimum is kept, by either method. */
class SaddlesTest {
    private static Result solve(String model, String method, long seed) {
        return Samples.SOLVER.solve(
                ProblemFiles.parseModel(model),
                Options.builder().method(method).seed(seed).maxIterations(300).build());
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqp", "barrier"})
    void theFootOfAParabolaIsLeftWithEverySeed(String method) {
        List<Long> fooled = LongStream.range(0, 20)
                .filter(seed -> solve("var x; var y; minimize -y; y == x^2", method, seed)
                                .status()
                        != Status.UNBOUNDED)
                .boxed()
                .toList();
        assertEquals(List.of(), fooled);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            var x(2) start [0; 1]; minimize -10*x(1)^2; [1, x'; x, eye(2)] >> 0                 | -10
            var x(3) start [1; 0; 0]; minimize x'*diag([2, -1, 0])*x; [1, x'; x, eye(3)] >> 0   | -1
            var x; var y start 3; minimize y; [y + x^2, 0; 0, 1 - x^2] >> 0                     | -1
            var x(2) start [0; 1]; minimize -10*x(1)^2; sumsq(x) <= 1                           | -10
            var x; var y start 2; minimize y; y >= -x^2; x^2 <= 4                               | -4
            var x; var y start 1; minimize y; x^2 + y^2 == 1                                    | -1
            var x >= 0 <= 2; minimize -x^3                                                      | -8
            var x; minimize 27*(x^6 - x^4)                                                      | -4
            var x >= 0 <= 1; minimize x - x^2; x <= 0.5                                         | 0
            var x(2) >= 0 <= 1; minimize 42*sum(x) - 5*sumsq(x); [20, 12]*x <= 30               | 0
            """)
    void theRunEndsAtTheMinimum(String model, double minimum) {
        for (String method : List.of("sqp", "barrier")) {
            Result result = solve(model, method, 0);
            assertEquals(Status.OPTIMAL, result.status(), method + ": " + result.message());
            assertEquals(minimum, result.objective(), 1e-4, method);
        }
    }
}
