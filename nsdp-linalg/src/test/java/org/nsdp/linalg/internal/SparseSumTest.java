package org.nsdp.linalg.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;

class SparseSumTest {
    @Test
    void tripletsAndCliquesAddUpInSortedColumnsAndAZeroKeepsItsPlace() {
        SparseSum sum = new SparseSum(3, 4);
        sum.add(2, 3, 5);
        sum.add(new int[] {2, 0}, new double[] {1, 2, 2, 4});
        sum.add(2, 0, -2);
        sum.add(1, 3, 7);
        sum.add(2, 3, 1);
        DMatrixSparseCSC matrix = sum.sum();
        assertArrayEquals(new int[] {0, 2, 2, 4, 6}, matrix.col_idx);
        assertArrayEquals(new int[] {0, 2, 0, 2, 1, 2}, Arrays.copyOf(matrix.nz_rows, matrix.nz_length));
        assertArrayEquals(new double[] {4, 0, 2, 1, 7, 6}, Arrays.copyOf(matrix.nz_values, matrix.nz_length));
    }
}
