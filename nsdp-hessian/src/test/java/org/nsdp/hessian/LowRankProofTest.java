package org.nsdp.hessian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.spi.Curvature;

class LowRankProofTest {
    /** H is diagonal but for its first two rows, which may make it indefinite. */
    @Test
    void agreesWithTheLeastEigenvalue() {
        Random random = new Random(1);
        int order = 12;
        int proven = 0;
        for (int trial = 0; trial < 300; trial++) {
            DMatrixRMaj sum = new DMatrixRMaj(order, order);
            for (int i = 0; i < order; i++) {
                sum.set(i, i, i < 2 ? random.nextDouble(-0.3, 1) : random.nextDouble(0.1, 1));
                for (int j = 0; j < Math.min(i, 2); j++) {
                    sum.set(i, j, random.nextDouble(-0.3, 0.3));
                    sum.set(j, i, sum.get(i, j));
                }
            }
            DMatrixSparseCSC hessian = Curvature.of(sum).matrix();
            List<double[]> terms = Stream.generate(
                            () -> random.doubles(order, -1, 1).toArray())
                    .limit(trial % 5)
                    .toList();
            terms.forEach(a -> Arrays.setAll(sum.data, k -> sum.data[k] + a[k / order] * a[k % order]));

            boolean holds = LowRankProof.holds(hessian, terms, Set.of(0, 1));

            assertEquals(SymmetricEigen.eigenvalues(sum)[0] > 0, holds, "trial " + trial);
            proven += holds ? 1 : 0;
        }
        assertTrue(proven > 30 && proven < 270, "both answers occur");
    }

    @Test
    void saysNothingIfTheNegativeVariableIsNotPinned() {
        DMatrixSparseCSC hessian = Curvature.diagonal(-1, 1).matrix();
        List<double[]> terms = List.of(new double[] {2, 0});

        assertTrue(LowRankProof.holds(hessian, terms, Set.of(0)));
        assertFalse(LowRankProof.holds(hessian, terms, Set.of(1)));
    }
}
