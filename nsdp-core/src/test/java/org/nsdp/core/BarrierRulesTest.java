package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.model.ProblemFiles;

/**
 * One small plant for each rule of the barrier steps. A bound on the objective is met at a feasible point, which proves
 * it; without the rule the run ends far above the bound, or takes about twice the steps.
 */
class BarrierRulesTest {

    private static Result solve(String model) {
        Result result = Samples.SOLVER.solve(ProblemFiles.parseModel(model));
        assertTrue(result.violation() <= 1e-6, result.message());
        return result;
    }

    private static Result optimal(String model) {
        Result result = solve(model);
        assertEquals(Status.OPTIMAL, result.status(), result.message());
        return result;
    }

    private static void assertAtMost(double limit, double value) {
        assertTrue(value <= limit, value + " is more than " + limit);
    }

    @Test
    void theKeptSlackStopsTheCollapse() {
        assertAtMost(
                1,
                solve(new Plant(3, 1, "[-1 1 0; 2 1 -3; 1 -3 3]", "[0; 0; 1]", "[-1 -1 1; 0 1 1]").fullNorm())
                        .objective());
    }

    @Test
    void aFailedSearchIsRepeatedFromOtherGains() {
        assertAtMost(
                2,
                optimal(new Plant(3, 1, "[-1 1 0; 2 1 -3; 1 -3 3]", "[0; 0; 1]", "[-1 -1 1; 0 1 1]").quadraticCost())
                        .subproblems());
    }

    @Test
    void anotherComponentOfTheFeasibleSetIsTried() {
        assertAtMost(
                0.7,
                solve(new Plant(3, 2, "[-3 2 0; 0 -2 -3; -3 -3 0]", "[1 0; -1 -1; 1 1]", "[0 0 -1; -1 0 -1]").sumNorm())
                        .objective());
    }

    @Test
    void thePredictorLeadsAlongANarrowValley() {
        assertAtMost(
                220,
                optimal(new Plant(
                                        4,
                                        1,
                                        "[-1 1 3 1; -1 -3 1 -1; 0 0 -3 -3; -3 3 0 2]",
                                        "[-1; 0; -1; 0]",
                                        "[0 1 1 0; 1 -1 0 -1]")
                                .sumNorm())
                        .iterations());
    }

    @Test
    void theAffineVariablesAreCentredFirst() {
        assertAtMost(
                120,
                optimal(new Plant(3, 2, "[2 2 3; 3 -2 2; -2 2 -2]", "[-1 1; 1 -1; -1 -1]", "[1 -1 1; 0 -1 0]")
                                .fullNorm())
                        .iterations());
    }

    @Test
    void correctionsAllowLongSteps() {
        assertAtMost(
                170,
                optimal(new Plant(3, 2, "[2 0 2; -1 0 3; -2 3 0]", "[1 -1; 1 1; -1 -1]", "[-1 0 1; 0 -1 -1]")
                                .quadraticCost())
                        .iterations());
    }

    @Test
    void theDampingShrinksASlackThatStartsTooLarge() {
        String model = new Plant(3, 1, "[-1 2 -1; -1 2 -3; 2 0 -1]", "[0; 1; 0]", "[0 -1 0; -1 0 0]").fullNorm();

        assertAtMost(
                250,
                optimal(model.replace("start eye", "start 1e6*eye").replace("start 10", "start 1e8"))
                        .iterations());
    }

    @Test
    void theDampingGivesWayToTheObjective() {
        assertAtMost(
                0,
                solve(new Plant(
                                        4,
                                        2,
                                        "[3 1 -2 -2; -2 -2 -2 2; 2 -3 2 3; -2 3 2 -1]",
                                        "[1 -1; 0 0; 1 1; -1 -1]",
                                        "[1 -1 0 1; 0 1 0 0]")
                                .decay())
                        .objective());
    }

    @Test
    void theDampingLeavesNoErrorInTheMultipliers() {
        assertAtMost(
                2,
                optimal(new Plant(3, 2, "[-3 3 0; -2 2 -3; -2 -3 1]", "[-1 1; -1 -1; 1 -1]", "[1 -1 -1; -1 1 1]")
                                .decay())
                        .subproblems());
    }

    @Test
    void negativeCurvatureBesideAValleyIsNotFollowed() {
        assertAtMost(
                2,
                optimal(new Plant(3, 2, "[-3 -1 1; 0 0 3; 3 -1 0]", "[0 1; -1 1; -1 0]", "[-1 -1 1; 0 1 1]").sumNorm())
                        .subproblems());
    }

    @Test
    void sqpStepsFinishAPathThatRoundingEnds() {
        optimal(new Plant(3, 1, "[-1 -3 0; 3 0 0; 2 0 3]", "[-1; -1; 0]", "[-1 0 0; 1 -1 1]").decay());
    }

    @Test
    void aSaddleWithNoSlopeIsLeft() {
        Result result =
                optimal("var a >= -1 <= 1; var b >= -1 <= 1; var g start 3; minimize g; [g + a*b, 0; 0, 1] >> 0");

        assertEquals(-1, result.objective(), 1e-5);
        assertEquals(result.iterations(), result.barrierSteps());
    }

    @Test
    void muKeepsUpWithAnObjectiveThatDiverges() {
        String model =
                "var a start 1; var P(2, 2) symmetric start eye(2); var g; minimize g; P >> eye(2); a*P << g*eye(2)";

        assertEquals(
                Status.UNBOUNDED,
                Samples.SOLVER.solve(ProblemFiles.parseModel(model)).status());
    }
}
