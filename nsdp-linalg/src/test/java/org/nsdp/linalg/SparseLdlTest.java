package org.nsdp.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
    private static DMatrixSparseCSC compress(DMatrixSparseTriplet triplets) {
        return DConvertMatrixStruct.convert(triplets, (DMatrixSparseCSC) null);
    }

    /** The five-point Laplacian, whose least eigenvalue is 4 − 4 cos(π / (side + 1)). */
    private static DMatrixSparseCSC laplacian(int side) {
        DMatrixSparseTriplet grid = new DMatrixSparseTriplet(side * side, side * side, 0);
        for (int node = 0; node < side * side; node++) {
            grid.addItem(node, node, 4);
            if (node % side > 0) {
                grid.addItem(node - 1, node, -1);
                grid.addItem(node, node - 1, -1);
            }
            if (node >= side) {
                grid.addItem(node - side, node, -1);
                grid.addItem(node, node - side, -1);
            }
        }
        return compress(grid);
    }

    @Test
    void solvesRandomQuasiDefiniteSystems() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int size = 1 + random.nextInt(60);
            int positives = random.nextInt(size + 1);
            DMatrixRMaj a = new DMatrixRMaj(size, size);
            double[] floors = new double[size];
            for (int i = 0; i < size; i++) {
                floors[i] = i < positives ? 1e-12 : -1e-12;
                a.set(i, i, Math.copySign(size, floors[i]));
                for (int k = 0; k < trial % 5 && i > 0; k++) {
                    int j = random.nextInt(i);
                    a.set(i, j, random.nextDouble());
                    a.set(j, i, a.get(i, j));
                }
            }
            double[] expected = random.doubles(size).toArray();
            double[] x = CommonOps_DDRM.mult(a, new DMatrixRMaj(expected), null).data;
            DMatrixSparseCSC sparse = DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null, 0);
            SparseLdl ldl = SparseLdl.analyse(sparse);
            assertEquals(0, ldl.factorQuasiDefinite(sparse.nz_values, floors));
            double[] again = x.clone();
            ldl.solve(x);
            assertArrayEquals(expected, x, 1e-12);
            assertEquals(0, ldl.factorInExtendedPrecision(sparse.nz_values, floors));
            ldl.solve(again);
            assertArrayEquals(expected, again, 1e-12);
        }
    }

    @Test
    void extendedPrecisionSurvivesATinyPivot() {
        // With the tiny pivot first, the block [2 1; 1 3] is added to entries of 1e18.
        DMatrixRMaj a = new DMatrixRMaj(new double[][] {{-1e-18, 1, 1}, {1, 2, 1}, {1, 1, 3}});
        DMatrixSparseCSC sparse = DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null, 0);
        SparseLdl ldl = SparseLdl.analyse(sparse);
        assertEquals(0, ldl.factorInExtendedPrecision(sparse.nz_values, new double[] {-1e-30, 1e-30, 1e-30}));
        double[] x = {5, 8, 12};
        ldl.solve(x);
        assertArrayEquals(new double[] {1, 2, 3}, x, 1e-12);
    }

    @Test
    void anArrowHasNoFill() {
        int size = 50_000;
        DMatrixSparseTriplet arrow = new DMatrixSparseTriplet(size, size, 2 * size);
        for (int j = 1; j < size; j++) {
            arrow.addItem(0, j, 1);
        }
        assertEquals(size - 1, SparseLdl.analyse(compress(arrow)).entries());
    }

    @Test
    void aGridFillsFarLessThanItsBand() {
        assertTrue(SparseLdl.analyse(laplacian(100)).entries() < 100 * 100 * 100 / 4);
    }

    @Test
    void definitenessTurnsAtTheLeastEigenvalue() {
        Definiteness tester = new Definiteness();
        for (int side : new int[] {1, 3, 30, 5}) {
            double least = 4 - 4 * Math.cos(Math.PI / (side + 1));
            assertFalse(tester.isPositiveDefinite(laplacian(side), -least - 1e-9));
            assertTrue(tester.isPositiveDefinite(laplacian(side), -least + 1e-9));
        }
    }

    /** Overlapping dense cliques, wider than one supernode, with random signs on a dominant diagonal. */
    @Test
    void wideSupernodesSolveAndCountNegativeEigenvalues() {
        Random random = new Random(2);
        for (int trial = 0; trial < 12; trial++) {
            int size = 150 + random.nextInt(100);
            DMatrixRMaj a = new DMatrixRMaj(size, size);
            for (int clique = 0; clique < 6; clique++) {
                int[] members = random.ints(10 + random.nextInt(90), 0, size).toArray();
                for (int i : members) {
                    for (int j : members) {
                        a.set(i, j, random.nextDouble());
                        a.set(j, i, a.get(i, j));
                    }
                }
            }
            double[] floors = random.doubles(size, -1, 1).toArray();
            int negatives = 0;
            for (int i = 0; i < size; i++) {
                a.set(i, i, Math.copySign(size, floors[i]));
                negatives += floors[i] < 0 ? 1 : 0;
            }
            double[] expected = random.doubles(size).toArray();
            double[] x = CommonOps_DDRM.mult(a, new DMatrixRMaj(expected), null).data;
            double[] again = x.clone();
            DMatrixSparseCSC sparse = DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null, 0);
            SparseLdl ldl = SparseLdl.analyse(sparse);

            assertFalse(ldl.factorDefinite(sparse.nz_values, 0));
            assertEquals(0, ldl.factorInExtendedPrecision(sparse.nz_values, floors));
            ldl.solve(again);
            assertEquals(negatives, ldl.factorIndefinite(sparse.nz_values));
            ldl.solve(x);

            assertArrayEquals(expected, again, 1e-12);
            assertArrayEquals(expected, x, 1e-12);
        }
    }
}
