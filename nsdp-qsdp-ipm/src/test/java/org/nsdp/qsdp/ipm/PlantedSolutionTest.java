package org.nsdp.qsdp.ipm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpStatus;

class PlantedSolutionTest {
    private static Planted anyShape(int seed, boolean degenerate, double decades) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = random.nextInt(1, 21);
        int equalities = random.nextBoolean() ? 0 : random.nextInt(size + 2);
        Cones cones = Cones.of(
                equalities,
                random.nextInt(8),
                random.ints(random.nextInt(4), 1, 7).toArray());
        return new Planted(
                seed, size, size * random.nextInt(3) / 2, cones, random.nextBoolean() ? 1 : 0.3, degenerate, decades);
    }

    private static void check(Planted planted, QsdpSolution solution, double accuracy, String label) {
        Optimality errors = Optimality.of(planted.problem, solution);
        assertTrue(errors.worst() <= accuracy, label + ": " + solution.status() + " " + errors);
    }

    /** Many of these have dependent equalities, no interior or many solutions. */
    @ParameterizedTest
    @CsvSource({"dense,false,0", "dense,true,0", "dense,true,3", "sparse,false,0", "sparse,true,3"})
    void meetsTheOptimalityConditionsToNineDigits(String factorisation, boolean degenerate, double decades) {
        QsdpSolver solver = Solvers.with(factorisation);
        for (int seed = 0; seed < 150; seed++) {
            Planted planted = anyShape(seed, degenerate, decades);
            check(planted, solver.solve(planted.problem, QsdpControl.of(1e-12)), 1e-9, "seed " + seed);
        }
    }

    @Test
    void findsThePointItselfAndNotOnlyItsObjective() {
        for (int seed = 0; seed < 20; seed++) {
            Planted planted = new Planted(seed, 25, 40, Cones.of(1, 3, 2, 3, 5), 1, false, 0);
            QsdpSolution solution = Solvers.solve(planted.problem, 1e-12);
            assertEquals(QsdpStatus.SOLVED, solution.status());
            check(planted, solution, 1e-11, "seed " + seed);
            assertArrayEquals(planted.x, solution.x(), 5e-8, "seed " + seed);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dense", "sparse"})
    void theSolutionOfANearbyProblemSavesAThirdOfTheIterations(String factorisation) {
        int cold = 0;
        int warm = 0;
        QsdpSolver solver = Solvers.with(factorisation);
        for (int seed = 0; seed < 20; seed++) {
            Planted planted = new Planted(seed, 25, 40, Cones.of(1, 3, 1, 2, 5), 1, false, 0);
            Qsdp problem = planted.problem;
            QsdpSolution nearby = solver.solve(
                    restated(
                                    problem,
                                    Arrays.stream(problem.linear())
                                            .map(entry -> 1.001 * entry)
                                            .toArray())
                            .build(),
                    QsdpControl.of(1e-8));
            QsdpSolution guided = solver.solve(
                    restated(problem, problem.linear())
                            .guess(nearby.x(), nearby.multipliers())
                            .build(),
                    QsdpControl.of(1e-8));
            check(planted, guided, 1e-7, "seed " + seed);
            cold += nearby.iterations();
            warm += guided.iterations();
        }
        assertTrue(3 * warm <= 2 * cold, warm + " iterations against " + cold);
    }

    private static Qsdp.Builder restated(Qsdp problem, double[] linear) {
        return Qsdp.builder(linear)
                .quadratic(problem.quadratic())
                .constraints(problem.cones(), problem.coefficients(), problem.constants())
                .bounds(problem.lower(), problem.upper());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.002, 0.05, 1})
    void solvesLargeAndSmallBlocksTogether(double density) {
        Planted planted = new Planted(1, 40, 20, Cones.of(3, 70, 70, 12, 2), density, false, 1);
        QsdpSolution solution = Solvers.solve(planted.problem, 1e-8);
        check(planted, solution, 1e-7, "density " + density);
        assertEquals(
                planted.objective,
                Optimality.objective(planted.problem, solution.x()),
                1e-6 * (1 + Math.abs(planted.objective)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void solvesDegenerateSparseProblems(int seed) {
        Planted planted = new Planted(seed, 250, 150 * seed, Cones.of(90, 120, 2, 2, 3, 3), 0.012, true, 1);
        check(planted, Solvers.with("sparse").solve(planted.problem, QsdpControl.of(1e-10)), 1e-9, "seed " + seed);
    }

    @Test
    void keepsASmallBlockWithManyVariablesApart() {
        Planted planted = new Planted(3, 120, 0, Cones.of(0, 0, 2, 3), 0.9, false, 0);
        check(planted, Solvers.with("sparse").solve(planted.problem, QsdpControl.of(1e-10)), 1e-9, "sparse");
    }
}
