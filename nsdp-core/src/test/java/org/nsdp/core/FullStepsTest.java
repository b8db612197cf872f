package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Iteration;
import org.nsdp.api.Options;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.model.ProblemFiles;

/** Barrier steps in all variables, with no other method to fall back on. */
class FullStepsTest {
    private static Result solve(String model, Options.Builder options) {
        return Samples.SOLVER.solve(
                ProblemFiles.parseModel(model),
                options.method("barrier").parameter("barrier.steps", "full").build());
    }

    private static void assertStatus(Status status, String model) {
        Result result = solve(model, Options.builder());
        assertEquals(status, result.status(), result.message());
    }

    private static Result assertOptimum(double objective, String model) {
        return assertOptimum(objective, model, Options.builder());
    }

    private static Result assertOptimum(double objective, String model, Options.Builder options) {
        Result result = solve(model, options);
        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertEquals(objective, result.objective(), 1e-5 * (1 + Math.abs(objective)));
        assertEquals(List.of("barrier"), result.methods());
        return result;
    }

    /** The plane x₃ = 1 cuts a circle of radius √2 from the sphere. */
    @ParameterizedTest
    @ValueSource(strings = {"[5; -3; 9]", "[0.01; 0.02; 0]", "[-300; 100; -200]"})
    void equalitiesAreMetFromAnInfeasibleStart(String start) {
        Result result =
                assertOptimum(-2, "var x(3) start " + start + "; minimize x(1) + x(2); sumsq(x) == 3; x(3) == 1");

        assertArrayEquals(new double[] {-1, -1, 1}, result.x(), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2*sum(x) == 6", "sum(x)^2 == 9", "x(1) == x(2); x(2) == x(3); x(3) == x(1)"})
    void dependentEqualitiesDoNoHarm(String implied) {
        Result result = assertOptimum(3, "var x(3) start [4; -1; 2]; minimize sum(x.^4); sum(x) == 3; " + implied);

        assertArrayEquals(new double[] {1, 1, 1}, result.x(), 1e-4);
    }

    /** The gradient S − X⁻¹ vanishes at the inverse of S, whose determinant is 4. */
    @Test
    void aLogdetObjectiveNeedsNoStart() {
        Result result = assertOptimum(3 + Math.log(4), """
                param S = [2 1 0; 1 2 1; 0 1 2]
                var X(3, 3) symmetric
                minimize trace(S*X) - logdet(X)
                X << 10*eye(3)
                """);

        assertArrayEquals(
                new double[] {0.75, -0.5, 0.25, -0.5, 1, -0.5, 0.25, -0.5, 0.75}, result.variable("X").data, 1e-4);
    }

    /** With v = (1, −1, 1, …), v'Mv ≥ 0 says Σx² ≥ 2(n − 1). The Laplacian of a path attains that. */
    @ParameterizedTest
    @ValueSource(strings = {"always", "never"})
    void aBandedBlockHasOneAnswerSplitOrWhole(String decomposition) {
        Result result = assertOptimum(78, """
                param n = 40
                param U = [zeros(n - 1, 1), eye(n - 1); zeros(1, n)]
                var x(n) >= 0 start 3
                minimize sumsq(x)
                band: diag(x.^2) + U + U' >> 0
                """, Options.builder().parameter("ipm.decomposition", decomposition));

        assertEquals(1, result.x()[0], 1e-3);
        assertEquals(Math.sqrt(2), result.x()[20], 1e-3);
    }

    @Test
    void aHardEqualityHoldsAtEveryIterate() {
        Result result = assertOptimum(
                -1, "var x(2) start [3; -1]; minimize -x(1)*x(2); hard x(1) + x(2) == 2; [3, x'; x, eye(2)] >> 0");

        for (Iteration iterate : result.history()) {
            assertEquals(2, iterate.x()[0] + iterate.x()[1], 1e-6);
        }
    }

    /** Newton's own step from beside the maximum would lead onto it. */
    @Test
    void anIndefiniteHessianLeadsToAMinimum() {
        Result result = assertOptimum(0, "var x(4) start [0.1; -0.2; 0.05; 0.3]; minimize sumsq(x.^2 - 1)");

        assertTrue(result.objective() < 1e-9);
        assertArrayEquals(new double[] {1, -1, 1, 1}, result.x(), 1e-4);
    }

    /** The two largest eigenvalues are 5 and 4. With too small a μ the steps would cling to the boundary on the way. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 100})
    void aConcaveObjectiveIsFollowedAlongACurvedBlock(double start) {
        assertOptimum(-9, """
                var X(5, 2) start %s*[ones(5, 1), (1:5)']
                minimize -trace(X'*diag(1:5)*X)
                X'*X << eye(2)
                """.formatted(start));
    }

    /** Maratos's example: a step along the tangent raises both the objective and the violation. */
    @ParameterizedTest
    @ValueSource(doubles = {0.8, 2, 3})
    void correctionsKeepStepsOnACurvedEquality(double start) {
        assertOptimum(-1, """
                param angle = %s
                var x start cos(angle); var y start sin(angle)
                minimize 100*(x^2 + y^2 - 1) - x
                x^2 + y^2 == 1
                """.formatted(start));
    }

    /** The first step knows no multipliers, so its Hessian is 0. The straight course has the length 5. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1, 10})
    void aLeastTimeIsFoundFromAnyGuess(double start) {
        assertOptimum(5, """
                param n = 30
                var x(n + 1); var y(n + 1); var heading(n); var T >= 0 start %s
                minimize T
                x(2:n + 1) - x(1:n) == T/n*cos(heading)
                y(2:n + 1) - y(1:n) == T/n*sin(heading)
                x(1) == 0; y(1) == 0; x(n + 1) == 3; y(n + 1) == 4
                """.formatted(start));
    }

    /** Riccati's equation gives the trace √(9 + 2√17)·(1 + √17). */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 100})
    void aBilinearBlockNeedsNoReducedSteps(double start) {
        String model = new Plant("[0 1; 4 0]", "[0; 1]", "eye(2)").quadraticCost();
        assertOptimum(
                Math.sqrt(9 + 2 * Math.sqrt(17)) * (1 + Math.sqrt(17)),
                model.replace("start eye", "start " + start + "*eye"),
                Options.builder().maxIterations(300));
    }

    /** The circle and the hyperbola do not meet, so steps towards both are cut ever shorter. */
    @Test
    void jammedStepsEndInTimeForAVerdict() {
        assertStatus(Status.LEAST_VIOLATION, """
                var x start -2; var y start -3
                minimize (x + 2)^2 + y^2
                3*x*y - 2*x^2 + x - 2*y == 2
                (x + 3)^2 + (y - 2)^2 == 2
                """);
    }

    @Test
    void aDivergenceOutsideAParabolaIsUnbounded() {
        assertStatus(Status.UNBOUNDED, "var x start -1; var y start 2; minimize 3*x - 2*y; 3*x - 3*y - x^2 <= 3");
    }

    /** The barrier rewards s for growing, and nothing else holds it. */
    @Test
    void aSlackThatCostsNothingDoesNotRunAway() {
        Result result = assertOptimum(0, """
                var s >= 0 start 1; var x(10) start -1.2
                minimize 100*sumsq(x(2:10) - x(1:9).^2) + sumsq(1 - x)
                sumsq(x) <= s
                """);

        assertTrue(result.x()[0] < 1e6, "s is " + result.x()[0]);
    }

    /** The least eigenvalue of the matrix is −3. */
    @Test
    void anIndefiniteFormIsMinimisedOverABall() {
        assertOptimum(-3, "var x(2) start [0.3; 0.2]; minimize x'*[1 4; 4 1]*x; [1, x'; x, eye(2)] >> 0");
    }
}
