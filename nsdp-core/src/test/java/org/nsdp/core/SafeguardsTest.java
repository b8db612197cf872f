package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Iteration;
import org.nsdp.api.Options;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.model.ProblemFiles;

/** One small problem for each safeguard of the default preset's SQP steps. The answers follow from a line of calculus. */
class SafeguardsTest {
    /** Stabilises x' = (5 + f)x. The least p is 5 + √26; at p = 0 the violation has a valley with no feasible point. */
    private static final String FEEDBACK = """
            var f; var p start 1
            minimize p
            [2*(5 + f)*p + 1 + f^2, 0; 0, -1] << 0
            p*eye(2) >> 0
            """;

    private static final String MARATOS =
            "var x start cos(0.8); var y start sin(0.8); minimize 2*(x^2 + y^2 - 1) - x; x^2 + y^2 == 1";

    private static Result solve(String model) {
        return solve(model, Options.builder());
    }

    private static Result solve(String model, Options.Builder options) {
        return Samples.SOLVER.solve(
                ProblemFiles.parseModel(model),
                options.parameter("barrier", false).build());
    }

    private static Result assertOptimum(double objective, Result result) {
        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertEquals(objective, result.objective(), 1e-5 * (1 + Math.abs(objective)));
        return result;
    }

    private static void assertAtMost(int limit, int count) {
        assertTrue(count <= limit, count + " is more than " + limit);
    }

    @Test
    void theObjectiveChoosesAmongAllPointsOfLeastViolation() {
        Result result = solve("var x start 2.5; minimize x; x == 1; x == 3");

        assertEquals(Status.LEAST_VIOLATION, result.status());
        assertEquals(1, result.x()[0], 1e-5);
        assertEquals(2, result.violation(), 1e-6);
    }

    @Test
    void theBudgetLowersRhoUntilAWeakConstraintHolds() {
        assertAtMost(
                30,
                assertOptimum(-1, solve("var x start 3; minimize -x; 1e-4*(x^2 - 1) <= 0"))
                        .iterations());
    }

    @Test
    void dampingSavesTheLineSearchFromHugeSteps() {
        assertAtMost(
                30,
                assertOptimum(-1e6, solve("var x; minimize -1e6*x; x^2 <= 1")).evaluations());
    }

    @Test
    void theCorrectionKeepsStepsWholeOnACurvedConstraint() {
        Result corrected = assertOptimum(-1, solve(MARATOS));
        Result plain = assertOptimum(-1, solve(MARATOS, Options.builder().lineSearch("armijo")));

        assertAtMost(plain.iterations() / 2, corrected.iterations());
    }

    /** The subsolver leaves the hard row slightly violated, and the step that mends it raises the objective. */
    @Test
    void rhoFallsUntilMendingAHardConstraintPays() {
        assertOptimum(1, solve("""
                var x(2) >= -2 <= 2 start [0.3; -0.6]; var w >= 0.5 <= 2; var t start 0.77
                minimize (t + 1)^3
                hard [x(1) - 1; 1 - x(1)] <= t
                """));
    }

    @Test
    void variablesAreMeasuredInTheirOwnScale() {
        assertOptimum(4, solve("var x start 1e8; var y start 1; minimize x/1e8 + 4*y; x*y >= 1e8"));
    }

    @Test
    void aTinyObjectiveDoesNotPassForStationary() {
        assertEquals(
                1, solve("var x start 3; minimize 1e-9*(x - 1)^2*(1 + x^2)").x()[0], 1e-4);
    }

    @Test
    void aSteepVariableExcusesNoOther() {
        assertOptimum(1, solve("var x >= 0; var y start 3; minimize 1e9*x + sqrt(1 + (y - 1)^2)"));
    }

    @Test
    void theFunnelKeepsTheObjectiveFromBuyingViolation() {
        Result result = assertOptimum(-2, solve("var x; minimize -x - x^6; x^4 <= 1"));

        assertTrue(result.history().stream().allMatch(iterate -> iterate.violation() <= 10));
    }

    @Test
    void theFunnelWidensOnTheWayToAFarSolution() {
        assertAtMost(
                40,
                assertOptimum(-1e5, solve("var x; var y; minimize -x; y == x^2; y <= 1e10"))
                        .iterations());
    }

    @Test
    void anAffineBlockThatHoldsAtTheStartIsKept() {
        Result result = assertOptimum(5 + Math.sqrt(26), solve(FEEDBACK));

        assertTrue(result.history().stream().limit(3).allMatch(iterate -> iterate.x()[1] >= -1e-6));
    }

    @Test
    void withoutEscapesTheValleyGivesALocalVerdict() {
        Result result = solve(FEEDBACK, Options.builder().parameter("escapes", 0));

        assertEquals(Status.LEAST_VIOLATION, result.status());
        assertEquals(Infeasibility.LOCAL, result.infeasibility());
    }

    @ParameterizedTest
    @CsvSource({"var x; var y; minimize x^2 + y^2; x*y == 1, 2", "var x; minimize x^2; x^2 >= 4, 4"})
    void aSaddleOrMaximumOfTheViolationIsNoVerdict(String model, double objective) {
        assertOptimum(objective, solve(model));
    }

    @ParameterizedTest
    @CsvSource({"var x; var y start 1; minimize (x^2 - 1)^2 + y^2, 0", "var x >= -1 <= 1; minimize -x^2, -1"})
    void aSaddleOrMaximumOfTheObjectiveIsNoVerdict(String model, double objective) {
        assertOptimum(objective, solve(model));
    }

    /** The violation falls towards 1 as x grows, and is 0 only around −1. */
    @Test
    void aValleyThatLeadsToInfinityIsGivenUpEarly() {
        Result result = solve("var x start 2; minimize x^2; 1/(1 + x^2) + 1 <= 3*exp(-(x + 1)^2)");

        assertEquals(Status.OPTIMAL, result.status());
        assertAtMost(30, result.iterations());
    }

    /** The disc's curvature outweighs the objective's by 4%, so plain steps shrink by about that much. */
    @Test
    void barrierStepsTakeOverFromCreepingOnes() {
        String model = "var x start 0.3; var y start 0.9; minimize -x - 0.48*y^2; [1 + x, y; y, 1 - x] >> 0";

        assertAtMost(
                40,
                assertOptimum(-1, Samples.SOLVER.solve(ProblemFiles.parseModel(model)))
                        .iterations());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x start 1; var y start 1; minimize -x*y; x == y",
                "var x; var y; minimize -x; y >= x^2",
                "var x; var y; minimize -y; y == x^2",
                "var x; var y; minimize -x; [y, x; x, 1] >> 0",
                "var x; var y; minimize -x; [x, 1; 1, y] >> 0",
                "var x >= 1; minimize -log(x)"
            })
    void divergenceIsUnbounded(String model) {
        Result result = solve(model);

        assertEquals(Status.UNBOUNDED, result.status(), result.message());
        assertEquals(Infeasibility.NONE, result.infeasibility());
    }

    @Test
    void anUnboundedProblemThatIsAlsoInfeasibleSaysBoth() {
        Result result = solve("var x; var y; minimize -y; impossible: x^2 <= -1");

        assertEquals(Status.UNBOUNDED, result.status());
        assertTrue(result.constraint("impossible").inConflict());
        Samples.assertMentions(result.explain().toString(), "No feasible point", "impossible");
    }

    @Test
    void aStepOutOfTheDomainIsShortened() {
        assertOptimum(1 + Math.log(10), solve("var x start 50; minimize 10*x - log(x)"));
    }

    @Test
    void boundsAndHardConstraintsNeverGiveWay() {
        Result result = solve("var x <= 1; var y start 7; hard y == x; x^3 + y^3 >= 10");

        assertEquals(Status.LEAST_VIOLATION, result.status());
        assertEquals(8, result.violation(), 1e-5);
        for (Iteration iterate : result.history()) {
            assertTrue(iterate.x()[0] <= 1);
            assertEquals(iterate.x()[0], iterate.x()[1], 1e-6);
        }
    }

    @Test
    void aContradictionAmongThemIsAnErrorThatNamesJustThem() {
        String model = "var x <= 1; var y; hard floor: y >= 2; hard tie: x == y; hard idle: x + y <= 99";

        String message =
                assertThrows(InvalidInputException.class, () -> solve(model)).getMessage();

        Samples.assertMentions(message, "'floor'", "'tie'", "upper bound of x");
        assertFalse(message.contains("idle"), message);
    }

    /** The pair in conflict forces a shift of 1. Under MAX the third constraint may use it too. */
    @ParameterizedTest
    @CsvSource({"MAX, -1, 1", "SUM, 0, 2"})
    void theSumLeavesAnInnocentConstraintSatisfied(ViolationMeasure measure, double y, double violation) {
        Result result = solve(
                "var x; var y; minimize y + x^2; x <= -1; x >= 1; innocent: y >= 0",
                Options.builder().violation(measure));

        assertEquals(Infeasibility.PROVEN, result.infeasibility());
        assertArrayEquals(new double[] {0, y}, result.x(), 1e-4);
        assertEquals(violation, result.violation(), 1e-6);
        assertFalse(result.constraint("innocent").inConflict());
    }

    @Test
    void aConvexQuadraticProblemTakesOneSubproblem() {
        Result result = assertOptimum(2, solve("var x; var y; minimize x^2 + y^2; [x, 1; 1, y] >> 0"));

        assertEquals(1, result.subproblems());
    }
}
