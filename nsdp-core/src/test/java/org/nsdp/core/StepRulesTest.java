package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.Options;
import org.nsdp.api.PointKind;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.model.ProblemFiles;

/** One small problem for each rule that steers or ends the SQP steps. Each test fails without the rules that it names. */
class StepRulesTest {
    private static Result solve(String model) {
        return Samples.SOLVER.solve(
                ProblemFiles.parseModel(model),
                Options.builder().parameter("barrier", false).build());
    }

    private static Result assertSolved(double objective, int mostIterations, String model) {
        Result result = solve(model);
        assertTrue(result.point() != PointKind.NONE, result.message());
        assertEquals(objective, result.objective(), 1e-4 * (1 + Math.abs(objective)));
        assertTrue(result.iterations() <= mostIterations, () -> result.iterations() + " iterations");
        return result;
    }

    /** At the start the objective is 5e8, so ρ begins at 1e-10. */
    @Test
    void rhoRisesAgainOnceTheObjectiveHasShrunk() {
        Result result = assertSolved(
                0, 40, "var x start 20; var y start 1; var z start 0.1; minimize exp(x) - x + y; y^2 + z^2 == 1");
        assertTrue(result.subproblems() < 100, () -> result.subproblems() + " subproblems");
    }

    /** The violation is least at 0 alone, and ρ must fall to 1e-7 to get there. */
    @Test
    void twoCutsOfRhoWithAStifferModelAndHeavierMultipliersConvergeFast() {
        assertSolved(
                0,
                16,
                "var x(2) start [3; -1]; minimize 10*x(1) - x(2); x(1)^2 - x(2) + 1 <= 0; x(1)^2 + x(2) + 1 <= 0");
    }

    @Test
    void rhoFallsWhileTheObjectiveHoldsThePointOffTheLeastViolation() {
        Result result = assertSolved(0, 50, "var x(2); minimize x(1); sumsq(x) + 1 <= 0");
        assertEquals(Status.LEAST_VIOLATION, result.status());
    }

    @Test
    void constraintsOfVeryDifferentSizesAreWeighted() {
        assertSolved(
                -3,
                30,
                "var x start 1; var y start 0.1; var z start 3; minimize x + z; 1e6*(x^2 + y^2) == 1e6; 1e-6*(z^2 + y^2) <= 4e-6");
    }

    @Test
    void anInfimumThatIsNotAttainedIsApproachedToTheTolerance() {
        Result result = solve("var x start 1; var y start 1; minimize y; x*y >= 1; x >= 0");

        assertEquals(0, result.objective(), 1e-6);
        assertTrue(result.violation() <= 1e-6);
    }

    @Test
    void aPointThatClearlyPassesTakesNoFurtherSubproblem() {
        Result result = assertSolved(0, 30, "var x start -1.2; var y start 1; minimize 100*(y - x^2)^2 + (1 - x)^2");
        assertEquals(result.iterations(), result.subproblems());
    }

    @Test
    void aPointThatBarelyMeetsAConstraintTakesOneMoreStep() {
        assertTrue(assertSolved(2, 20, "var x start 2; var y start 3; minimize x^2 + y^2; x^2*y^2 == 1")
                        .violation()
                <= 1e-9);
    }

    /** The objective is within the tolerance of its infimum from x(3) = 1e12 on. */
    @Test
    void aPointThatPassesIsNotFollowedTowardsInfinity() {
        Result result = assertSolved(
                0, 30, "var x(3) start 1; minimize x(1) + x(1)^3; [x(1), 1; 1, x(2)] >> 0; [x(3), x(2); x(2), 1] >> 0");
        assertTrue(result.x()[2] < 1e15, () -> "x(3) is " + result.x()[2]);
    }

    @Test
    void affineBlocksInConflictProveANonconvexProblemInfeasible() {
        Result result = Samples.SOLVER.solve(
                ProblemFiles.parseModel(
                        "var x(2); minimize x(1); [1, x(2); x(2), -1 - x(1)] >> 0; [1, x(2); x(2), x(1)] >> 0; x(1) <= x(2)^2"));

        assertEquals(Infeasibility.PROVEN, result.infeasibility());
    }

    /** The valley at 3π has the violation 1.089, and those at ±π have 1 + π²/1002. */
    @Test
    void aSlightlyLowerValleyRefutesAVerdictOfLeastViolation() {
        assertEquals(
                1 + Math.PI * Math.PI / 1002,
                solve("var x start 9; 2 + cos(x) + x^2/1000 <= 0").violation(),
                1e-5);
    }

    /** The first row gives p the unit 1, in which the second has no slope. */
    @Test
    void aWeakVariableIsGivenAFullStepBeforeAVerdictOfLeastViolation() {
        assertEquals(
                Status.OPTIMAL, solve("var p; p >= -1; tanh(p/1e10) >= 0.5").status());
    }

    /** In these units the rounding error of the largest constraint exceeds the tolerance's share of the violation. */
    @Test
    void roundingInALargeConstraintDoesNotWithholdTheVerdict() {
        assertEquals(
                Infeasibility.PROVEN,
                solve(new PlantedModel(91, 6).infeasible()).infeasibility());
    }
}
