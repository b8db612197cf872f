package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.Options;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.model.ProblemFiles;

/** Claims about all points, on seeded random problems in random units whose truth is planted. */
class ClaimsPropertyTest {
    private static final int SEEDS = 40;

    private static Result solve(String model) {
        return Samples.SOLVER.solve(
                ProblemFiles.parseModel(model),
                Options.builder().maxIterations(200).build());
    }

    private static void assertFeasibleAndBounded(Result result, String model) {
        assertNotEquals(Infeasibility.PROVEN, result.infeasibility(), model);
        assertNotEquals(Status.UNBOUNDED, result.status(), model);
    }

    /** Saying nothing would pass every test of honesty. */
    private static void assertMostly(List<String> undecided) {
        assertTrue(undecided.size() <= SEEDS / 10, undecided::toString);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 6})
    void aPlantedOptimumIsNeverDeniedAndMostlyProven(double decades) {
        List<String> undecided = new ArrayList<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            PlantedModel planted = new PlantedModel(seed, decades);
            double unit = planted.unit();
            String model = planted.optimal(unit);
            Result result = solve(model);

            assertFeasibleAndBounded(result, model);
            if (result.status() == Status.OPTIMAL && result.warnings().isEmpty()) {
                assertEquals(1, result.objective() / unit, 1e-3, "seed " + seed);
            }
            if (!result.isGlobalOptimum()) {
                undecided.add(seed + ": " + result.status());
            }
        }
        assertMostly(undecided);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3, 6})
    void aPlantedConflictIsNeverSolvedAndMostlyProven(double decades) {
        List<String> undecided = new ArrayList<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            String model = new PlantedModel(seed, decades).infeasible();
            Result result = solve(model);

            assertNotEquals(Status.OPTIMAL, result.status(), "seed " + seed);
            assertNotEquals(Status.UNBOUNDED, result.status(), "seed " + seed);
            if (result.infeasibility() != Infeasibility.PROVEN) {
                undecided.add(seed + ": " + result.status());
            }
        }
        assertMostly(undecided);
    }

    /** A chain of n states that decays at the rate r is stable, and its Lyapunov matrix is of the size r^(1 − 2n). */
    @Test
    void aStablePlantIsNeverProvenUnstable() {
        Random random = new Random(1);
        for (int count = 0; count < SEEDS / 2; count++) {
            int order = 2 + random.nextInt(3);
            String model = """
                    param A = [zeros(%1$d, 1), eye(%1$d); zeros(1, %2$d)] - %3$s*eye(%2$d)
                    var P(%2$d, %2$d) symmetric
                    minimize trace(P)
                    %4$s*(A'*P + P*A + eye(%2$d)) << 0
                    P >> 0
                    """.formatted(
                            order - 1,
                            order,
                            Math.pow(10, -random.nextDouble() * 18 / (2 * order - 1)),
                            Math.pow(10, random.nextDouble(-4, 4)));
            assertFeasibleAndBounded(solve(model), model);
        }
    }

    /** A zero on the diagonal forces its row to vanish, in any basis and in any units. */
    @Test
    void aBlockWithoutInteriorNeverMakesAProblemUnbounded() {
        Random random = new Random(2);
        for (int count = 0; count < SEEDS / 2; count++) {
            String model = """
                    var x; var y
                    param T = [1, %d; %d, 2]
                    minimize %s*x
                    T'*[0, %4$s*x; %4$s*x, %5$s*y]*T >> 0
                    """.formatted(
                            random.nextInt(2),
                            -random.nextInt(3),
                            Math.pow(10, random.nextDouble(-6, 6)),
                            Math.scalb(1.0, random.nextInt(-20, 20)),
                            Math.scalb(1.0, random.nextInt(-20, 20)));
            assertFeasibleAndBounded(solve(model), model);
        }
    }
}
