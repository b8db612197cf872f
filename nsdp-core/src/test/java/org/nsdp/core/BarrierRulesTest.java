package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.nsdp.api.Options;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.model.ProblemFiles;

/**
 * One small plant for each rule of the reduced steps and of the search before them. A bound on the objective is met at a
 * feasible point, which proves it. A rule that only saves work is held to at least twice the evaluations that the run needs.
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
    void floorsStopTheCollapse() {
        optimal(new Plant("[1 2; 0 1]", "[-1; 1]", "[0 -1; -1 1]").liftedCost());
    }

    @Test
    void aViolationThatIsMeasuredAgainstPGainsNothingByShrinkingIt() {
        optimal(new Plant("[-2 -3; 0 2]", "[-1; -1]", "[-1 2; -2 0]")
                .quadraticCost()
                .replace("start eye", "start 1e-6*eye"));
    }

    @Test
    void anImpliedPGetsAFloorToo() {
        assertAtMost(
                2000,
                optimal(new Plant("[1 2 2; 3 -3 1; 1 -3 1]", "[1; -1; 0]", "[2 2 2; 1 1 0]").sampledNorm(0.01))
                        .evaluations());
    }

    @Test
    void aFailedSearchIsRepeatedFromOtherGains() {
        String model = new Plant("[12 -8; -7 25]", "[1; 1]", "eye(2)").quadraticCost();
        optimal(model.replace("start eye(n)", "").replace("P >> 0", "P >> 1e-4*eye(n)"));
    }

    /** Another component has a local minimum above 1000. */
    @Test
    void anotherComponentOfTheFeasibleSetIsTried() {
        assertAtMost(
                400,
                solve(new Plant("[1 -1 2; 2 2 -3; 3 3 3]", "[1 -1; 1 1; -1 0]", "[1 0 1; -1 0 0]").quadraticCost())
                        .objective());
    }

    @Test
    void aGainThatStabilisesNeedsNoSearch() {
        assertAtMost(
                120,
                optimal(new Plant("[3 9; -9 -4]", "[0; 1]", "eye(2)").liftedCost())
                        .evaluations());
    }

    /** The bound is 3% above the norm of the best gain known. */
    @Test
    void aGivenBoundIsMinimisedUntilItIsMet() {
        assertAtMost(
                2500,
                optimal(Plant.below(1.13, new Plant("[8 5; -3 -3]", "[-1 -1; 0 0]", "eye(2)").sumNorm()))
                        .evaluations());
    }

    @Test
    void thePredictorLeadsAlongANarrowValley() {
        optimal(new Plant("[3 2; -2 -1]", "[-1; 0]", "eye(2)").sumNorm());
    }

    @Test
    void theAffineVariablesAreCentredFirst() {
        assertAtMost(
                130,
                optimal(new Plant("[-3 3; 1 -2]", "[0 -1; -1 -1]", "[0 1; -1 -1]").liftedCost())
                        .evaluations());
    }

    @Test
    void aStepThatCannotMeetTheEqualitiesDescendsTheAugmentedLagrangian() {
        assertAtMost(
                800,
                optimal(new Plant("[-3 2; 2 1]", "[0; -1]", "[0 1; -2 2]").costOfNamedLoop())
                        .evaluations());
    }

    @Test
    void aSlackThatStartsTooLargeDoesNoHarm() {
        String model = new Plant("[-1 2 -1; -1 2 -3; 2 0 -1]", "[0; 1; 0]", "[0 -1 0; -1 0 0]").fullNorm();
        optimal(model.replace("start eye", "start 1e6*eye").replace("start 10", "start 1e8"));
    }

    @Test
    void theDampingGivesWayToTheObjective() {
        assertAtMost(
                0,
                solve(new Plant(
                                        "[3 1 -2 -2; -2 -2 -2 2; 2 -3 2 3; -2 3 2 -1]",
                                        "[1 -1; 0 0; 1 1; -1 -1]",
                                        "[1 -1 0 1; 0 1 0 0]")
                                .decay())
                        .objective());
    }

    @Test
    void theDampingLeavesNoErrorInTheMultipliers() {
        optimal(new Plant("[2 -2; 2 2]", "[-1 -1; -1 -1]", "[1 0; 1 -1]").decay());
    }

    /** The poles solve s² − ks + 4 + 2k = 0, and are furthest left where they meet, at k = 4 − √32. */
    @Test
    void aDoublePoleIsApproached() {
        assertEquals(
                2 - Math.sqrt(8),
                solve(new Plant("[0 2; -2 0]", "[1 -1; 0 0]", "[0 0; 1 1]").decay())
                        .objective(),
                1e-3);
    }

    @Test
    void sqpStepsFinishAPathThatRoundingEnds() {
        optimal(new Plant("[-1 -3 0; 3 0 0; 2 0 3]", "[-1; -1; 0]", "[-1 0 0; 1 -1 1]").decay());
    }

    /** With s = 1 + a², the least objective is 0.2/s + (s − 2)² − 1. That is 0.2 at the start, and −0.9 at s = 2. */
    @Test
    void aSaddleWithNoSlopeIsLeft() {
        Result result = Samples.SOLVER.solve(
                ProblemFiles.parseModel("""
                        var a; var P(2, 2) symmetric start 2*eye(2)
                        minimize trace(P) + a^4 - 2*a^2
                        P*(1 + a^2) >> 0.1*eye(2)
                        """),
                Options.builder().method("barrier").build());

        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertEquals(-0.9, result.objective(), 1e-3);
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
