package org.nsdp.qsdp.ojalgo;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Cones;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpStatus;
import org.nsdp.spi.Settings;
import org.ojalgo.OjAlgoUtils;

class OjalgoSolverTest {
    private static final QsdpControl TIGHT = QsdpControl.of(1e-12);

    private static QsdpSolver solver() {
        return new OjalgoProvider().create(Settings.defaults());
    }

    private static ElasticProblems problems(int seed) {
        return new ElasticProblems(8, 4, 4 * (seed % 3), seed < 6 ? 0 : 6, seed);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1, 1e-4, 1e-8, 1e-10, 0})
    void reachesATightToleranceAtAnyWeightOfTheObjective(double rho) {
        for (int seed = 0; seed < 12; seed++) {
            assertEquals(
                    QsdpStatus.SOLVED,
                    solver().solve(problems(seed).elastic(rho), QsdpControl.of(1e-11))
                            .status(),
                    "seed " + seed);
        }
    }

    @Test
    void aTinyObjectiveStillChoosesTheStep() {
        // Minimise ρ(½d² − 3d) + t with d − 5 ≤ t and t ≥ 0.
        double rho = 1e-10;
        DMatrixSparseCSC row = new DMatrixSparseCSC(1, 2);
        row.set(0, 0, 1);
        row.set(0, 1, -1);
        Qsdp problem = Qsdp.builder(-3 * rho, 1)
                .quadratic(Curvature.diagonal(rho, 0).matrix())
                .constraints(Cones.of(0, 1), row, new double[] {-5})
                .bounds(new double[] {Double.NEGATIVE_INFINITY, 0}, new double[] {100, 100})
                .build();
        assertArrayEquals(
                new double[] {3, 0},
                solver().solve(problem, QsdpControl.of(1e-15)).x(),
                1e-4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-10, 0, -1e-10})
    void keepsToABudgetThatLeavesLittleOrNoInterior(double room) {
        for (int seed = 0; seed < 6; seed++) {
            ElasticProblems problems = problems(seed);
            double least = problems.slack(solver().solve(problems.elastic(0), TIGHT));
            QsdpSolution solution = solver().solve(problems.budgeted(1, least + room), TIGHT);
            assertTrue(Set.of(QsdpStatus.SOLVED, QsdpStatus.INACCURATE).contains(solution.status()));
            assertTrue(problems.slack(solution) <= least + room + 1e-8);
            assertTrue(solution.iterations() < 300, "it ends once progress does");
        }
    }

    @Test
    void provesABudgetTooSmall() {
        ElasticProblems problems = problems(0);
        double least = problems.slack(solver().solve(problems.elastic(0), TIGHT));
        assertEquals(
                QsdpStatus.INFEASIBLE,
                solver().solve(problems.budgeted(1, least - 0.01), TIGHT).status());
    }

    @Test
    void slightCurvatureIsNoRay() {
        Qsdp problem = Qsdp.builder(1, -1)
                .quadratic(Curvature.diagonal(1, 1e-14).matrix())
                .build();
        QsdpSolution solution = solver().solve(problem, QsdpControl.of(1e-8));
        assertEquals(QsdpStatus.SOLVED, solution.status());
        assertEquals(1e14, solution.x()[1], 1e8);
    }

    @Test
    void aRayIsUnboundedOnlyIfSomePointIsFeasible() {
        // Minimise −x₀ with x₁ ≥ 1 and x₁ ≤ limit.
        DMatrixSparseCSC rows = new DMatrixSparseCSC(2, 2);
        rows.set(0, 1, -1);
        rows.set(1, 1, 1);
        Map.of(0.999, QsdpStatus.INFEASIBLE, 1.001, QsdpStatus.UNBOUNDED).forEach((limit, status) -> {
            Qsdp problem = Qsdp.builder(-1, 0)
                    .constraints(Cones.of(0, 2), rows, new double[] {1, -limit})
                    .build();
            assertEquals(status, solver().solve(problem, TIGHT).status());
        });
    }

    @Test
    void aDistantSolutionIsNotInfeasible() {
        // Minimise x₀ with [x₀ 1e4; 1e4 x₁] ⪰ 0 and x₁ ≤ 1.
        DMatrixSparseCSC block = new DMatrixSparseCSC(3, 2);
        block.set(0, 0, -1);
        block.set(2, 1, -1);
        Qsdp problem = Qsdp.builder(1, 0)
                .constraints(Cones.of(0, 0, 2), block, new double[] {0, -1e4 * Cones.OFF_DIAGONAL, 0})
                .bounds(new double[] {0, 0}, new double[] {Double.POSITIVE_INFINITY, 1})
                .build();
        assertEquals(1e8, solver().solve(problem, QsdpControl.of(1e-8)).x()[0], 1e3);
    }

    @Test
    void waitsForTheLargeMultipliersOfNearlyParallelRows() {
        // Minimise ½‖x‖² − x₂ with x₂ ≤ 0, x₁ ≥ 0 and x₁ + 1e-7·(x₀ + 1e-2) ≤ 0, where x₀ also has a row of unit scale.
        DMatrixSparseCSC rows = new DMatrixSparseCSC(4, 3);
        rows.set(0, 2, 1);
        rows.set(1, 1, -1);
        rows.set(2, 0, 1e-7);
        rows.set(2, 1, 1);
        rows.set(3, 0, -1);
        Qsdp problem = Qsdp.builder(0, 0, -1)
                .quadratic(Curvature.scaledIdentity(3, 1).matrix())
                .constraints(Cones.of(0, 4), rows, new double[] {0, 0, 1e-9, -1})
                .build();
        assertArrayEquals(
                new double[] {-1e-2, 0, 0}, solver().solve(problem, TIGHT).x(), 1e-4);
    }

    @Test
    void aWarmStartSavesWork() {
        int cold = 0;
        int warm = 0;
        for (int seed = 0; seed < 6; seed++) {
            QsdpSolver solver = solver();
            solver.solve(problems(seed).elastic(1), TIGHT);
            warm += solver.solve(problems(seed).elastic(1.001), TIGHT).iterations();
            cold += solver().solve(problems(seed).elastic(1.001), TIGHT).iterations();
        }
        assertTrue(warm < 0.7 * cold, warm + " steps against " + cold);
    }

    @Test
    void overflowIsAStatus() {
        DMatrixSparseCSC column = new DMatrixSparseCSC(3, 1);
        column.set(1, 0, 1e300);
        Qsdp problem = Qsdp.builder(1e300)
                .constraints(Cones.of(0, 0, 2), column, new double[] {1e308, 0, -1e308})
                .build();
        QsdpSolution solution = solver().solve(problem, TIGHT);
        assertTrue(Double.isFinite(solution.x()[0] + Vectors.norm(solution.multipliers())));
    }

    @Test
    void refusesWhatCannotFit() {
        Qsdp huge = Qsdp.builder(new double[1_000_000]).build();
        assertThrows(ProblemTooLargeException.class, () -> solver().solve(huge, TIGHT));
    }

    private static URLClassLoader isolated(Class<?>... members) {
        return new URLClassLoader(
                Stream.concat(Stream.of(OjalgoProvider.class, Qsdp.class, DMatrixRMaj.class), Stream.of(members))
                        .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                        .toArray(URL[]::new),
                ClassLoader.getPlatformClassLoader());
    }

    @Test
    void theProviderNeedsNoClassOfOjalgo() throws Exception {
        try (URLClassLoader loader = isolated()) {
            Class<?> type = loader.loadClass(OjalgoProvider.class.getName());
            Object provider = type.getConstructor().newInstance();
            assertEquals("ojalgo", type.getMethod("name").invoke(provider));
            assertEquals(1, ((List<?>) type.getMethod("parameters").invoke(provider)).size());
        }
    }

    /** One solve, to be run where ojAlgo is not yet initialised. */
    public static final class FirstSolve implements Supplier<String> {
        @Override
        public String get() {
            return new OjalgoProvider()
                    .create(Settings.defaults())
                    .solve(new ElasticProblems(8, 4, 0, 0, 1).elastic(1e-10), QsdpControl.of(1e-11))
                    .status()
                    .name();
        }
    }

    @Test
    void printsNothing() throws Exception {
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        try (URLClassLoader loader = isolated(FirstSolve.class, OjAlgoUtils.class, CommonOps_DDRM.class);
                PrintStream capture = new PrintStream(printed, true, StandardCharsets.UTF_8)) {
            System.setOut(capture);
            System.setErr(capture);
            Object solve = loader.loadClass(FirstSolve.class.getName())
                    .getConstructor()
                    .newInstance();
            assertEquals("SOLVED", ((Supplier<?>) solve).get());
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
        assertEquals("", printed.toString(StandardCharsets.UTF_8));
    }
}
