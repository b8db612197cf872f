package org.nsdp.spi.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/** Cholesky's factorisation with pivoting, Q = LL', which ends at the rank of a semidefinite Q. */
final class QuadraticFactor {
    /** A pivot below this share of its diagonal entry is what rounding left of a dependent column. */
    private static final double DEPENDENT = 1e-13;

    private QuadraticFactor() {}

    /** Returns the columns of L. */
    static List<double[]> of(DMatrixSparseCSC quadratic) {
        int size = quadratic.numCols;
        double[] diagonal =
                IntStream.range(0, size).mapToDouble(i -> quadratic.get(i, i)).toArray();
        double[] remaining = diagonal.clone();
        List<double[]> columns = new ArrayList<>();
        for (int pivot = pivot(diagonal, remaining); pivot >= 0; pivot = pivot(diagonal, remaining)) {
            double[] column = reducedColumn(quadratic, columns, pivot);
            double root = Math.sqrt(remaining[pivot]);
            for (int i = 0; i < size; i++) {
                column[i] = remaining[i] > 0 ? column[i] / root : 0;
                remaining[i] -= column[i] * column[i];
            }
            remaining[pivot] = 0;
            columns.add(column);
        }
        return columns;
    }

    /** Returns the index that keeps the largest share of its diagonal entry, so that units do not matter; or −1. */
    private static int pivot(double[] diagonal, double[] remaining) {
        int best = -1;
        double share = DEPENDENT;
        for (int i = 0; i < diagonal.length; i++) {
            if (diagonal[i] > 0 && remaining[i] / diagonal[i] > share) {
                best = i;
                share = remaining[i] / diagonal[i];
            }
        }
        return best;
    }

    /** Returns a column of Q − LL', for the L found so far. */
    private static double[] reducedColumn(DMatrixSparseCSC quadratic, List<double[]> columns, int pivot) {
        double[] column = new double[quadratic.numRows];
        for (int k = quadratic.col_idx[pivot]; k < quadratic.col_idx[pivot + 1]; k++) {
            column[quadratic.nz_rows[k]] = quadratic.nz_values[k];
        }
        for (double[] earlier : columns) {
            if (earlier[pivot] != 0) {
                for (int i = 0; i < column.length; i++) {
                    column[i] -= earlier[pivot] * earlier[i];
                }
            }
        }
        return column;
    }
}
