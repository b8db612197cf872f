package org.nsdp.qsdp.ipm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.qsdp.ipm.Solvers.matrix;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpStatus;

class KnownOptimaTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private static void assertOptimum(double expected, Qsdp problem) {
        Optimality errors = Optimality.of(problem, Solvers.solve(problem, 1e-8));
        assertEquals(expected, errors.objective(), 1e-6 * Math.abs(expected));
        assertTrue(errors.worst() < 1e-6, errors.toString());
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 21, 101})
    void oddCyclesHaveTheirThetaAndTheirCutBound(int nodes) {
        double cosine = Math.cos(Math.PI / nodes);
        assertOptimum(nodes * cosine / (1 + cosine), LargeProblems.theta(nodes));
        assertOptimum(nodes * (1 + cosine) / 2, LargeProblems.cut(nodes, false));
    }

    @Test
    void aCoefficientOfRankOneLeavesNoDualInterior() {
        // The best cut of an even cycle takes every edge, and is balanced.
        assertOptimum(80, LargeProblems.cut(80, true));
    }

    @Test
    void thousandsOfBlocksShareOneDenseRow() {
        double[] c = new Random(1).doubles(8000, 0.1, 1).toArray();
        assertOptimum(Math.pow(Arrays.stream(c).sum(), 2) / c.length, LargeProblems.pairs(c));
    }

    @ParameterizedTest
    @CsvSource({"1,1,false", "1,0,false", "1e-6,1e-8,true", "0,0,true"})
    void longChainsOfEqualitiesAreSolvedSparsely(double stateWeight, double forceWeight, boolean elastic) {
        Qsdp problem = LargeProblems.control(1000, stateWeight, forceWeight, elastic);
        assertTrue(Optimality.of(problem, Solvers.solve(problem, 1e-10)).worst() < 1e-9);
    }

    @Test
    void aTinyObjectiveBesideAnElasticSlackStillDecides() {
        // ρ (½d² − 3d) + t with d − t ≤ 1 and t ≥ 0.
        double rho = 1e-10;
        Qsdp problem = Qsdp.builder(-3 * rho, 1)
                .quadratic(matrix(2, 2, rho, 0, 0, 0))
                .constraints(Cones.of(0, 1), matrix(1, 2, 1, -1), new double[] {-1})
                .bounds(new double[] {-NONE, 0}, new double[] {NONE, NONE})
                .build();
        QsdpSolution solution = Solvers.solve(problem, 1e-20);
        assertArrayEquals(new double[] {1, 0}, solution.x(), 1e-9);
        assertEquals(2 * rho, solution.multipliers()[0], 1e-8 * rho);
    }

    @Test
    void aTinyDefiniteCurvatureIsNoRay() {
        Qsdp problem = Qsdp.builder(-1)
                .quadratic(matrix(1, 1, 1e-12))
                .bounds(new double[] {0}, new double[] {NONE})
                .build();
        assertEquals(1e12, Solvers.solve(problem, 1e-10).x()[0], 1e4);
    }

    @Test
    void aVariableThatAppearsNowhereIsARayOnlyIfItHasACost() {
        Qsdp.Builder idle = Qsdp.builder(1, 0).bounds(new double[] {2, -NONE}, new double[] {1e300, NONE});
        assertArrayEquals(
                new double[] {2, 0}, Solvers.solve(idle.build(), 1e-10).x(), 1e-9);
        QsdpSolution ray = Solvers.solve(Qsdp.builder(0, 3).build(), 1e-10);
        assertEquals(QsdpStatus.UNBOUNDED, ray.status());
        assertArrayEquals(new double[] {0, -1}, ray.x(), 1e-9);
    }

    @Test
    void aRayWithoutAFeasiblePointIsInfeasibility() {
        Qsdp problem = Qsdp.builder(-1000, 0)
                .constraints(Cones.of(0, 2), matrix(2, 2, 0, 1, 0, -1), new double[] {0, 1e-3})
                .build();
        QsdpSolution solution = Solvers.solve(problem, 1e-8);
        assertEquals(QsdpStatus.INFEASIBLE, solution.status());
        assertArrayEquals(new double[] {1, 1}, solution.multipliers(), 1e-6);
    }

    @Test
    void fixedVariablesEnterTheCertificate() {
        Qsdp problem = Qsdp.builder(0)
                .constraints(Cones.of(0, 1), matrix(1, 1, 1), new double[] {-1})
                .bounds(new double[] {2}, new double[] {2})
                .build();
        QsdpSolution solution = Solvers.solve(problem, 1e-8);
        assertEquals(QsdpStatus.INFEASIBLE, solution.status());
        assertEquals(-solution.multipliers()[0], solution.boundMultipliers()[0], 1e-12);
    }

    @Test
    void noVariablesAndDataThatAreNotFiniteGiveAStatus() {
        assertEquals(
                QsdpStatus.SOLVED, Solvers.solve(Qsdp.builder().build(), 1e-8).status());
        Qsdp broken = Qsdp.builder(Double.NaN)
                .constraints(Cones.of(0, 0, 2), matrix(3, 1, 1, NONE, 1), new double[3])
                .build();
        QsdpSolution solution = Solvers.solve(broken, 1e-8);
        assertEquals(QsdpStatus.INACCURATE, solution.status());
        assertArrayEquals(new double[1], solution.x());
    }
}
