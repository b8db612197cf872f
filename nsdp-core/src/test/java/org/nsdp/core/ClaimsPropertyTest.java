package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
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

    /** The least t with t·I ⪰ M is M's largest eigenvalue, which is planted as 1, whatever diagonal D surrounds both. */
    @Test
    void aLinearSdpKeepsItsValueUnderADiagonalCongruence() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            DoubleSupplier unit = () -> Math.pow(10, random.nextDouble(-6, 6));
            double objectiveUnit = unit.getAsDouble();
            String model = """
                    param v = %s'; param Q = eye(4) - 2*v*v'/(v'*v); param D = diag(%s)
                    param M = Q*diag([1, 0.5, -1, -2])*Q; param N = Q*[0, 1, 0, 1; 1, 1, 2, 0; 0, 2, 0, 1; 1, 0, 1, -1]*Q
                    var t; var s
                    minimize %s*(%4$s*t)
                    D*(M + %5$s*s*N - %4$s*t*eye(4))*D << 0
                    """.formatted(
                            Arrays.toString(random.doubles(4, -1, 1).toArray()),
                            Arrays.toString(DoubleStream.generate(unit).limit(4).toArray()),
                            objectiveUnit,
                            unit.getAsDouble(),
                            unit.getAsDouble());
            Result result = solve(model);
            assertEquals(Status.OPTIMAL, result.status(), model);
            assertEquals(1, result.objective() / objectiveUnit, 1e-4, model);
        }
    }

    /** Each function is concave and grows without limit, and the right side is half its value at a far point. */
    @ParameterizedTest
    @ValueSource(strings = {"sqrt(X)", "log(1 + X)", "X^0.2", "X^0.3*Y^0.6", "log(X) + sqrt(Y)", "-1/X + log(Y)"})
    void aConcaveConstraintWithAFarFeasiblePointIsNeverProvenInfeasible(String function) {
        Random random = new Random(3);
        for (int count = 0; count < SEEDS / 8; count++) {
            double far = Math.pow(10, random.nextDouble(6, 19));
            String model = "var x >= 0 start 1; var y >= 0 start 1; %s*(%s) >= %1$s*(%s)/2"
                    .formatted(
                            Math.pow(10, random.nextDouble(-3, 3)),
                            function.toLowerCase(Locale.ROOT),
                            function.replaceAll("[XY]", "(" + far + ")"));
            assertFeasibleAndBounded(solve(model), model);
        }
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
