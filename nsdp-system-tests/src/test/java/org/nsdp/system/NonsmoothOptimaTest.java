package org.nsdp.system;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.WarmStart;
import org.nsdp.api.Warning;
import org.nsdp.core.Solver;
import org.nsdp.model.ProblemFiles;

/** Solves models with norms and extremes whose optima are known in closed form. */
class NonsmoothOptimaTest {
    private static final Solver SOLVER = Solver.create();

    private static Result solve(String model) {
        return SOLVER.solve(ProblemFiles.parseModel(model), Options.builder().build());
    }

    // The least p-norm on the plane a'x = b is b over the dual norm of a.
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            var x(3); minimize norm(x); [1 2 2]*x == 6 | 2
            var x(3); minimize norm(x, 1); [1 2 3]*x == 6 | 2
            var x(3); minimize norm(x, Inf); [1 2 3]*x == 6 | 1
            var x(2); maximize [3 4]*x; norm(x) <= 1 | 5
            var x(2) start 1; minimize norm(x - [1; 2]) | 0
            var X(4, 4) symmetric; minimize norm(X, 'fro'); trace(X) == 2 | 1
            var F(2, 2); minimize norm(F); F(1, :) == [3 4] | 5
            var F(2, 2); minimize norm(F, 1) + norm(F, Inf); F(1, :) == [3 4] | 11
            var x; minimize max(eig([x 1; 1 -x])) | 1
            var X(2, 2) symmetric; maximize lambda_min(X); trace(X) == 3 | 1.5
            var x; minimize sum(abs(x - i^2) for i in 1:3) | 8
            var x; maximize min(x, 4 - 3*x) | 1
            var x; minimize (x - 3)^2/2 + abs(x) | 2.5
            var x(4); minimize norm(max(1 - x, 0)); sum(x) <= 0 | 2
            var x start 3; minimize max(x^2, (x - 2)^2) | 1
            var X(2, 2) symmetric start I/2; maximize det(X); trace(X) <= 4; X >> 0 | 4
            """)
    void theOptimumIsFound(String model, double optimum) {
        Result result = solve(model);
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(optimum, result.objective(), 1e-5);
    }

    /** Both constraints give way by 1/2 in their own units, at (3/2, 0), and the objective is the true norm there. */
    @ParameterizedTest
    @ValueSource(strings = {"norm(x)", "norm(x, 1)", "max(abs(x)) + abs(x(2))"})
    void aHelperDoesNotGiveWay(String norm) {
        Result result = solve("var x(2); minimize norm(x - [1.5; 5]); ball: " + norm + " <= 1; far: x(1) >= 2");
        assertEquals(Status.LEAST_VIOLATION, result.status());
        assertEquals(0.5, result.constraint("ball").violation(), 1e-5);
        assertEquals(5, result.objective(), 1e-2);
    }

    /** The limits on x(1) meet at 3/2, where the objective is at least (3/2)². */
    @ParameterizedTest
    @ValueSource(strings = {"norm([x(1)^2; x(2)])", "max(max(abs(x(1)^2), x(2)), 1)"})
    void theObjectiveOfAnInfeasibleProblemIsThatOfItsFunction(String objective) {
        Result result = solve("var x(2); minimize " + objective + "; x(1) >= 2; x(1) <= 1");
        assertEquals(List.of(Status.LEAST_VIOLATION, List.of()), List.of(result.status(), result.warnings()));
        assertEquals(2.25, result.objective(), 1e-4);
        assertEquals(0.5, result.violation(), 1e-5);
    }

    @Test
    void aViolationThatAHelperHidIsReportedWithAWarning() {
        Result result = solve("var x; c: abs(x^2 + 4) + 1 <= 2");
        assertEquals(3, result.constraint("c").violation(), 1e-4);
        assertEquals(
                List.of("HELPER_GAVE_WAY"),
                result.warnings().stream().map(Warning::code).toList());
    }

    @Test
    void aWarmStartNeedsNoValuesOfHelpers() {
        Problem problem = ProblemFiles.parseModel("var x(2); minimize norm(x - [3; 4]) + norm(x, 1) + sin(x(1))");
        double[] x = problem.start();
        x[0] = 6;
        x[1] = 8;
        Result result = SOLVER.solve(
                problem,
                Options.builder()
                        .warmStart(WarmStart.of(x, Map.of()))
                        .maxIterations(0)
                        .build());
        assertEquals(5 + 14 + Math.sin(6), result.history().get(0).objective(), 1e-6);
    }
}
