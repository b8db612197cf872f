package org.nsdp.linalg.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.linalg.internal.spectrum.LeastEigenvalue;

class LeastEigenvalueTest {
    private static double least(DMatrixRMaj upper) {
        return LeastEigenvalue.of(DConvertMatrixStruct.convert(upper, (DMatrixSparseCSC) null, 0));
    }

    /** Bands in any unit: some graded, some with gaps on the diagonal, some with every eigenvalue twice. */
    @Test
    void agreesWithTheDenseDecompositionToRounding() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            int half = 30 + random.nextInt(30);
            double unit = Math.pow(10, random.nextInt(200) - 100);
            DMatrixRMaj upper = new DMatrixRMaj(2 * half, 2 * half);
            for (int k = 0; k < half * (1 + trial % 4); k++) {
                int i = random.nextInt(half);
                int j = Math.min(half - 1, i + random.nextInt(4));
                upper.set(i, j, unit * random.nextGaussian() * Math.pow(10, trial % 3 * -0.1 * i));
                upper.set(half + i, half + j, trial % 2 == 0 ? upper.get(i, j) : unit * random.nextGaussian());
            }

            assertEquals(SymmetricEigen.eigenvalues(upper)[0], least(upper), 1e-14 * NormOps_DDRM.normF(upper));
        }
    }

    /** The lowest eigenvalues of a long string lie a millionth of the norm apart. */
    @Test
    void resolvesACluster() {
        int order = 2000;
        DMatrixSparseCSC upper = new DMatrixSparseCSC(order, order, 2 * order);
        for (int j = 0; j < order; j++) {
            upper.set(Math.max(0, j - 1), j, -1);
            upper.set(j, j, 2);
        }

        assertEquals(4 * Math.pow(Math.sin(Math.PI / (2 * order + 2)), 2), LeastEigenvalue.of(upper), 4e-15);
    }

    @Test
    void zerosAndNumbersThatAreNotFinite() {
        DMatrixSparseCSC upper = new DMatrixSparseCSC(50, 50, 1);
        assertEquals(0, LeastEigenvalue.of(upper));

        upper.set(3, 7, Double.NaN);
        assertEquals(Double.NaN, LeastEigenvalue.of(upper));
    }
}
