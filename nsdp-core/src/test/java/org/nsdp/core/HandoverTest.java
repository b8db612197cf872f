package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.WarmStart;
import org.nsdp.model.ProblemFiles;

/** Where one method gets no further, the default strategy hands over to the other. */
class HandoverTest {
    private static Result optimal(Problem problem, Options.Builder options) {
        Result result = Samples.SOLVER.solve(problem, options.build());
        assertEquals(Status.OPTIMAL, result.status(), result.message());
        return result;
    }

    /** A warm start makes SQP steps go first, however poor it is. */
    private static Result warm(String model) {
        Problem problem = ProblemFiles.parseModel(model);
        Result result = Samples.SOLVER.solve(
                problem,
                Options.builder().warmStart(WarmStart.of(problem.start())).build());
        assertTrue(result.violation() <= 1e-6, result.message());
        return result;
    }

    @Test
    void barrierStepsTakeOverFromAStall() {
        Result result = warm(new Plant("[2 -3 3; -1 -3 0; 1 2 -2]", "[1 1; 0 0; 1 0]", "[1 0 1; -1 1 -1]").sumNorm());

        assertTrue(result.objective() < 1, "the norm is " + result.objective());
        assertEquals(List.of("sqp", "barrier"), result.methods().subList(0, 2));
    }

    @Test
    void sqpStepsGiveWayBeforeTheyHaveCreptForLong() {
        Result result = warm(new Plant("[-1 2; -3 1]", "[0; -1]", "eye(2)").sampledNorm(0.001));

        assertTrue(result.barrierSteps() > result.subproblems(), result.subproblems() + " subproblems");
    }

    @Test
    void aWarmStartNearTheMinimumNeedsNoPath() {
        Problem problem = ProblemFiles.parseModel(new Plant("[0 1; 0 0]", "[0; 1]", "eye(2)").quadraticCost());
        Result result =
                optimal(problem, Options.builder().warmStart(WarmStart.of(new double[] {1.74, 1, 1.74, -1.01, -1.7})));

        assertEquals(2 * Math.sqrt(3), result.objective(), 1e-5);
        assertEquals(List.of("sqp"), result.methods());
    }

    /** The square root is monotone, so X ⪰ diag(1, 2, 3). */
    @Test
    void aHandoverDoesNotLoseWhatSqpStepsWouldSolve() {
        Result result = optimal(ProblemFiles.parseModel("""
                var X(3, 3) symmetric start 0.01*eye(3)
                minimize trace(X)
                X*X >> diag([1, 4, 9])
                X >> 0
                """), Options.builder());

        assertEquals(6, result.objective(), 1e-4);
    }
}
