package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsdp.api.Options;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.Warning;
import org.nsdp.model.ProblemFiles;

/** What a result says where the infimum was not reached. */
class UnfinishedTest {
    /** The poles' products in pairs sum to at most 8, so the best are three at −√(8/3), for which no P exists. */
    private static final String TRIPLE_POLE = """
            param A = [0, 1, 0; 0, 0, 1; 0, 0, 0]; param B = [0; 0; 1]
            var F(1, 3) >= -8 <= 8; var P(3, 3) symmetric start eye(3); var rate
            minimize rate
            (A + B*F)'*P + P*(A + B*F) << 2*rate*P
            P >> eye(3)
            """;

    private static Result solve(String model, int iterations) {
        return Samples.SOLVER.solve(
                ProblemFiles.parseModel(model),
                Options.builder().maxIterations(iterations).build());
    }

    /** Returns how many of the runs stated a gap. */
    private static int assertGapIsNotFarTooSmall(String model, double infimum, List<Integer> limits) {
        int stated = 0;
        for (int limit : limits) {
            Result result = solve(model, limit);
            double error = Math.abs(result.objective() - infimum);
            if (result.gap().isPresent()) {
                stated++;
                double gap = result.gap().getAsDouble();
                assertTrue(error <= 10 * gap, () -> limit + " iterations: " + gap + " for " + error);
                Samples.assertMentions(result.explain().details().get(0), "within about");
            }
        }
        return stated;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x start 1; minimize 1 + 1/x; x >= 0.5                        | 1
            var x >= 1 start 2; maximize 3 - x^(-0.25)                       | 3
            var x start 3; var y start 1; minimize 2 + x^4 + (y - x^2)^4     | 2
            var x start 2; var y start 2; minimize 1 + x^3; [x, 1; 1, y] >> 0 | 1
            """)
    void theGapIsNotFarTooSmall(String model, double infimum) {
        assertTrue(assertGapIsNotFarTooSmall(model, infimum, List.of(1, 2, 4, 8, 12, 16)) > 0, "no gap was stated");
    }

    @Test
    void noGapThatIsFarTooSmallIsStatedOnTheWayToATriplePole() {
        assertGapIsNotFarTooSmall(TRIPLE_POLE, -Math.sqrt(8.0 / 3), List.of(40, 160, 270));
    }

    @Test
    void anOptimumThatIsFarFromTheInfimumWarns() {
        Result result = solve(TRIPLE_POLE, 1000);
        boolean near = result.objective() + Math.sqrt(8.0 / 3) < 1e-4;
        boolean warns = result.warnings().stream().anyMatch(each -> each.code().equals(Warning.ILL_POSED));
        assertTrue(near || warns || result.status() != Status.OPTIMAL, result.explain()::toString);
    }

    @Test
    void aResultWithoutEvidenceSaysSo() {
        Result result = solve("var x start 50; minimize exp(x) - x", 2);
        assertFalse(result.gap().isPresent());
        Samples.assertMentions(result.explain().details().get(0), "no evidence");
    }

    @Test
    void aVerdictHasNoGap() {
        Result result = solve("var x start 1; minimize exp(x) - x", 100);
        assertEquals(Status.OPTIMAL, result.status());
        assertFalse(result.gap().isPresent());
    }

    @Test
    void aValueThatHasSettledWhileAVariableDriftsIsProbablyNotAttained() {
        Result result = solve("var x >= 1 start 1000; minimize 1 + 1/x", 8);
        Samples.assertMentions(result.message(), "probably not attained", "x from");
    }

    /** SQP steps reach a curved block from outside. The start is inside, and 0.6% worse. */
    @Test
    void aPointInsideTheBlocksIsPreferredToOneThatIsSlightlyBetter() {
        String model = """
                var x start 0.995*cos(0.05); var y start 0.995*sin(0.05)
                minimize -x
                [1 - x^2 - y^2, 0; 0, 1] >> 0
                """;
        for (int limit = 1; limit < 6; limit++) {
            Result result = Samples.SOLVER.solve(
                    ProblemFiles.parseModel(model),
                    Options.builder().method("sqp").maxIterations(limit).build());
            if (result.status() != Status.OPTIMAL) {
                assertEquals(0, result.violation(), limit + " iterations");
                assertEquals(-1, result.objective(), 1e-2);
            }
        }
    }
}
