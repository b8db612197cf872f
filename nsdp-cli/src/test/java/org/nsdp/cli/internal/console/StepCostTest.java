package org.nsdp.cli.internal.console;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Problem;
import org.nsdp.model.ProblemFiles;

class StepCostTest {
    private static Problem semidefinite(int order) {
        return ProblemFiles.parseModel("var P(" + order + ", " + order + ") symmetric; minimize trace(P); P >> 0");
    }

    /** The Newton matrix of the larger one would take 16 GB, so the estimate cannot have made it. */
    @Test
    void aMatrixVariableCostsTheFourthPowerOfItsOrderInMemoryAndUpToTheSixthInTime() {
        StepCost small = StepCost.ifLarge(semidefinite(150)).orElseThrow();
        StepCost large = StepCost.ifLarge(semidefinite(300)).orElseThrow();
        assertEquals(300 * 301 / 2, large.coupled());
        assertTrue(large.bytes() >= 8.0 * large.coupled() * large.coupled());
        assertEquals(16, large.bytes() / small.bytes(), 1);
        assertTrue(large.seconds() > 40 * small.seconds() && large.seconds() < 64 * small.seconds());
        String line = Structure.sizes(semidefinite(300));
        assertTrue(line.matches(".*order 300; a step may take about \\d+ min and \\d+ GB.*"), line);
    }

    @Test
    void aFunctionOfAWholeMatrixCouplesItsEntries() {
        Problem problem = ProblemFiles.parseModel("var W(100, 100) symmetric <= 2 start eye(100); minimize -logdet(W)");
        assertEquals(5050, StepCost.ifLarge(problem).orElseThrow().coupled());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var P(30, 30) symmetric; minimize trace(P); P >> 0",
                "var x(9000); minimize sumsq(x); sum(x) == 1",
                "var x(9000); var P(20, 20) symmetric; minimize sumsq(x); P >> 0",
                "var x(1600); minimize sum(x); diag(x) + [zeros(1, 1600); eye(1599), zeros(1599, 1)] + [zeros(1599, 1), eye(1599); zeros(1, 1600)] >> 0"
            })
    void aSmallOrSparseProblemGetsNoWord(String model) {
        assertEquals(Optional.empty(), StepCost.ifLarge(ProblemFiles.parseModel(model)));
    }
}
