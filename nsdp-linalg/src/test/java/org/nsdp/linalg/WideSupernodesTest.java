package org.nsdp.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;

class WideSupernodesTest {
    @Test
    void aFactorWithHeavyFillRecoversAKnownSolution() {
        int order = 803;
        Random random = new Random(1);
        double[] solution = random.doubles(order, -1, 1).toArray();
        double[] product = new double[order];
        DMatrixSparseCSC upper = new DMatrixSparseCSC(order, order, order * order);
        for (int j = 0; j < order; j++) {
            for (int i = 0; i <= j; i++) {
                if (i == j || random.nextInt(10) == 0) {
                    double value = i == j ? order : random.nextDouble(-1, 1);
                    upper.nz_rows[upper.nz_length] = i;
                    upper.nz_values[upper.nz_length++] = value;
                    product[i] += value * solution[j];
                    product[j] += i == j ? 0 : value * solution[i];
                }
            }
            upper.col_idx[j + 1] = upper.nz_length;
        }
        SparseLdl ldl = SparseLdl.analyse(upper);

        assertTrue(ldl.flops() > 5e7);
        assertTrue(ldl.factorDefinite(upper.nz_values, 0));
        ldl.solve(product);
        assertArrayEquals(solution, product, 1e-12);
    }
}
