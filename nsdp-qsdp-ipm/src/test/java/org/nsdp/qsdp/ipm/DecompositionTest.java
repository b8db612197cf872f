package org.nsdp.qsdp.ipm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nsdp.api.Cones;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.SparseProblems.Graph;
import org.nsdp.qsdp.ipm.internal.chordal.Decomposition;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpStatus;
import org.nsdp.spi.Settings;

class DecompositionTest {
    private static final QsdpControl CONTROL = QsdpControl.of(1e-9);
    private static final int SEEDS = Integer.getInteger("seeds", 4);

    private static QsdpSolver solver(String decomposition) {
        return new IpmProvider().create(Settings.of(Map.of("decomposition", decomposition)));
    }

    private static Cones conesOfSplit(Qsdp problem, boolean forced) {
        return Decomposition.of(problem, forced, new DenseKernels())
                .flatMap(decomposition -> decomposition.split(problem))
                .orElse(problem)
                .cones();
    }

    @ParameterizedTest
    @EnumSource(Graph.class)
    void splitAndWholeBlocksHaveTheSameSolutionAndMultipliers(Graph graph) {
        for (int seed = 0; seed < SEEDS; seed++) {
            boolean quadratic = seed % 2 == 0;
            Qsdp problem = SparseProblems.of(seed, graph, quadratic, seed / 2 % 2 * 2);
            String name = graph + " " + seed;

            QsdpSolution split = solver("always").solve(problem, CONTROL);
            QsdpSolution whole = solver("never").solve(problem, CONTROL);

            assertTrue(conesOfSplit(problem, true).blocks() > problem.cones().blocks(), name);
            Optimality errors = Optimality.of(problem, split);
            assertTrue(errors.worst() < 1e-7, name + " " + errors);
            double objective = Optimality.objective(problem, whole.x());
            assertEquals(objective, errors.objective(), 1e-7 * (1 + Math.abs(objective)), name);
            if (quadratic) {
                assertArrayEquals(whole.x(), split.x(), 1e-2, name);
            }
            // Multipliers need not be unique, but each solve's must prove the other's point optimal.
            for (Optimality crossed : List.of(crossed(problem, whole, split), crossed(problem, split, whole))) {
                assertTrue(crossed.gap() < 1e-5 && crossed.dual() < 1e-4, name + " " + crossed);
            }
        }
    }

    private static Optimality crossed(Qsdp problem, QsdpSolution primal, QsdpSolution dual) {
        return Optimality.of(
                problem, QsdpSolution.of(dual.status(), primal.x(), dual.multipliers(), dual.boundMultipliers()));
    }

    /** Minimises sign · t subject to L ⪯ tI, where L is the second difference on a ring or a path. */
    private static Qsdp.Builder laplacian(int order, boolean ring, double sign) {
        Cones cones = Cones.of(0, 0, order);
        DMatrixSparseTriplet a = new DMatrixSparseTriplet(cones.rows(), 1, order);
        double[] b = new double[cones.rows()];
        for (int i = 0; i < order; i++) {
            a.addItem(Cones.packedIndex(i, i), 0, -1);
            b[Cones.packedIndex(i, i)] = 2;
            b[Cones.packedIndex(i, (i + 1) % order)] = ring || i + 1 < order ? -Cones.OFF_DIAGONAL : 0;
        }
        return Qsdp.builder(sign).constraints(cones, LargeProblems.compress(a), b);
    }

    /** The top mode of a path is v = ±sin(πi/(n + 1)), and the multiplier is vv', far from the band too. */
    @Test
    void theMultiplierOfABandIsTheWholeProjector() {
        int order = 200;
        Qsdp problem = laplacian(order, false, 1).build();

        QsdpSolution solution = solver("auto").solve(problem, QsdpControl.of(1e-11));

        assertTrue(conesOfSplit(problem, false).blocks() > 10);
        double angle = Math.PI / (order + 1);
        assertEquals(2 + 2 * Math.cos(angle), solution.x()[0], 1e-9);
        DMatrixRMaj y = problem.cones().unpack(solution.multipliers(), 0);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                double product = Math.sin((i + 1) * angle) * Math.sin((j + 1) * angle) * 2 / (order + 1);
                assertEquals((i + j) % 2 == 0 ? product : -product, y.get(i, j), 1e-6);
            }
        }
    }

    /** A ring of odd order n has the largest eigenvalue 2 + 2cos(π/n). */
    @Test
    void aWholeBlockWithASparseFactorIsRightOnAnyNumberOfThreads() {
        Qsdp problem = laplacian(201, true, 1).build();

        QsdpSolution alone = solver("never").solve(problem, QsdpControl.of(1e-7));
        QsdpSolution together =
                solver("never").solve(problem, QsdpControl.of(1e-7).withThreads(2));

        assertEquals(2 + 2 * Math.cos(Math.PI / 201), alone.x()[0], 1e-6);
        assertTrue(Optimality.of(problem, alone).worst() < 1e-7);
        assertArrayEquals(alone.multipliers(), together.multipliers());
    }

    @Test
    void aNewConstantOutsideTheCliquesIsNoticed() {
        QsdpSolver solver = solver("always");
        solver.solve(laplacian(60, false, 1).build(), CONTROL);

        assertEquals(4, solver.solve(laplacian(60, true, 1).build(), CONTROL).x()[0], 1e-8);
    }

    @Test
    void aCertificateOfInfeasibilityIsForTheWholeBlock() {
        Qsdp problem = laplacian(60, true, 1)
                .bounds(new double[] {0}, new double[] {3})
                .build();

        QsdpSolution solution = solver("always").solve(problem, CONTROL);

        assertEquals(QsdpStatus.INFEASIBLE, solution.status());
        double[] y = solution.multipliers();
        double[] balance = solution.boundMultipliers().clone();
        Vectors.addTransposedProduct(1, problem.coefficients(), y, balance);
        assertEquals(0, balance[0], 1e-7);
        assertTrue(Vectors.dot(problem.constants(), y) > 3 * solution.boundMultipliers()[0]);
        assertTrue(SymmetricEigen.eigenvalues(problem.cones().unpack(y, 0))[0] > -1e-12);
    }

    @Test
    void aRayIsInTheCallersVariables() {
        QsdpSolution solution = solver("always").solve(laplacian(60, true, -1).build(), CONTROL);

        assertEquals(QsdpStatus.UNBOUNDED, solution.status());
        assertArrayEquals(new double[] {1}, solution.x(), 1e-12);
    }

    @Test
    void anEarlyEndStillGivesASemidefiniteMultiplier() {
        Qsdp problem = SparseProblems.of(1, Graph.GRID, false, 2);
        for (int limit = 1; limit < 5; limit++) {
            Settings settings = Settings.of(Map.of("decomposition", "always", "max-iterations", "" + limit));

            double[] y =
                    new IpmProvider().create(settings).solve(problem, CONTROL).multipliers();

            double[] values = SymmetricEigen.eigenvalues(problem.cones().unpack(y, SparseProblems.BLOCK));
            assertTrue(values[0] >= -1e-12 * values[values.length - 1], Arrays.toString(values));
        }
    }

    @Test
    void theLastSolutionAsAGuessSavesIterations() {
        Qsdp problem = SparseProblems.of(2, Graph.BAND, true, 0);
        QsdpSolver solver = solver("always");
        QsdpSolution cold = solver.solve(problem, QsdpControl.of(1e-7));
        Qsdp guessed = Qsdp.builder(problem.linear())
                .quadratic(problem.quadratic())
                .constraints(problem.cones(), problem.coefficients(), problem.constants())
                .bounds(problem.lower(), problem.upper())
                .guess(cold.x(), cold.multipliers())
                .build();

        QsdpSolution warm = solver.solve(guessed, QsdpControl.of(1e-7));

        assertTrue(Optimality.of(problem, warm).worst() < 1e-6);
        assertTrue(warm.iterations() <= 2 * cold.iterations() / 3, warm.iterations() + " and " + cold.iterations());
    }

    /** Each entry within 20 of the diagonal is constant, so every separator would add 210 variables to one. */
    @Test
    void aWideBandStaysWhole() {
        Qsdp path = laplacian(100, false, 1).build();
        double[] b = path.constants().clone();
        for (int i = 0; i + 20 < 100; i++) {
            for (int j = i + 1; j <= i + 20; j++) {
                b[Cones.packedIndex(i, j)] = 1;
            }
        }
        DMatrixSparseCSC a = path.coefficients();

        assertEquals(
                path.cones(),
                conesOfSplit(Qsdp.builder(1).constraints(path.cones(), a, b).build(), false));
    }
}
