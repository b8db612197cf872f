package org.nsdp.qsdp.ipm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Cones;
import org.nsdp.linalg.Dense;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.SchurSystem;
import org.nsdp.spi.Settings;

class SchurSystemTest {
    private static final Cones CONES = Cones.of(0, 3, 1, 2, 5, 70);
    /** Enough dense coefficients for batches of four, and a rest. */
    private static final int SIZE = 70;

    private static final QsdpControl CONTROL = QsdpControl.of(1e-8);

    private final Random random = new Random(7);

    @ParameterizedTest
    @ValueSource(strings = {"dense", "sparse"})
    void solvesTheSystemOfItsDefinition(String kind) {
        SchurSystem system = system(kind, problem(interior()));
        for (int round = 0; round < 2; round++) {
            double[] slack = interior();
            double[] y = interior();
            Qsdp problem = problem(slack);
            double[] x = random.doubles(SIZE).toArray();
            double[] change = new double[CONES.rows()];
            Vectors.addProduct(1, problem.coefficients(), x, change);
            double[] product = new double[SIZE];
            Vectors.addTransposedProduct(1, problem.coefficients(), weighed(y, change, slack), product);

            assertTrue(system.factor(problem, y, CONTROL));
            assertArrayEquals(x, system.solve(product), 1e-9);
        }
    }

    @Test
    void refusesASlackOutsideTheCones() {
        double[] slack = interior();
        slack[CONES.offset(2)] = -1;
        assertFalse(system("dense", problem(slack)).factor(problem(slack), interior(), CONTROL));
    }

    private static SchurSystem system(String kind, Qsdp problem) {
        return new IpmProvider()
                .create(Settings.of(Map.of("factorisation", kind)))
                .schurSystem(problem)
                .orElseThrow();
    }

    private Qsdp problem(double[] slack) {
        double[] entries = random.doubles((long) CONES.rows() * SIZE, -1, 1).toArray();
        DMatrixSparseCSC a =
                DConvertMatrixStruct.convert(DMatrixRMaj.wrap(CONES.rows(), SIZE, entries), (DMatrixSparseCSC) null, 0);
        return Qsdp.builder(new double[SIZE])
                .constraints(CONES, a, Vectors.times(-1, slack))
                .build();
    }

    /** Each block is diagonally dominant. */
    private double[] interior() {
        double[] vector = random.doubles(CONES.rows(), 0.1, 1).toArray();
        for (int block = 0; block < CONES.blocks(); block++) {
            for (int i = 0; i < CONES.order(block); i++) {
                vector[CONES.offset(block) + Cones.packedIndex(i, i)] += CONES.order(block);
            }
        }
        return vector;
    }

    private static double[] weighed(double[] y, double[] change, double[] slack) {
        double[] weighed = new double[y.length];
        for (int row = 0; row < CONES.scalarRows(); row++) {
            weighed[row] = y[row] * change[row] / slack[row];
        }
        for (int block = 0; block < CONES.blocks(); block++) {
            DMatrixRMaj inverse = SymmetricEigen.of(CONES.unpack(slack, block)).map(value -> 1 / value);
            DMatrixRMaj product =
                    Dense.multiply(Dense.multiply(CONES.unpack(y, block), CONES.unpack(change, block)), inverse);
            for (int j = 0; j < product.numRows; j++) {
                for (int i = 0; i < j; i++) {
                    product.set(i, j, (product.get(i, j) + product.get(j, i)) / 2);
                }
            }
            Cones.pack(product, weighed, CONES.offset(block));
        }
        return weighed;
    }
}
