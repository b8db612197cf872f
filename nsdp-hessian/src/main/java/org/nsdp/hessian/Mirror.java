package org.nsdp.hessian;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.linalg.internal.Components;
import org.nsdp.linalg.internal.SparseSum;

/** Makes a symmetric matrix semidefinite, one connected group of variables at a time, so that it stays sparse. */
final class Mirror {
    /** Up to this order a group is made dense without a second thought. */
    private static final int SMALL = 200;

    private Mirror() {}

    /**
     * Returns the matrix with each negative eigenvalue replaced by its size, which leaves all positive curvature as it
     * is. A large sparse group gets a shift instead.
     *
     * @param matrix has every diagonal entry in its pattern
     * @param shift makes the matrix definite when added to its diagonal
     */
    static DMatrixSparseCSC of(DMatrixSparseCSC matrix, double shift) {
        SparseSum mirrored = new SparseSum(matrix.numRows, matrix.numCols);
        int[] places = new int[matrix.numCols];
        for (int[] group : groups(matrix)) {
            long entries = 0;
            for (int place = 0; place < group.length; place++) {
                places[group[place]] = place;
                entries += matrix.col_idx[group[place] + 1] - matrix.col_idx[group[place]];
            }
            if (group.length <= SMALL || 4 * entries >= (long) group.length * group.length) {
                mirrored.add(
                        group, SymmetricEigen.of(dense(matrix, group, places)).map(Math::abs).data);
            } else {
                addShifted(mirrored, matrix, group, shift);
            }
        }
        return mirrored.sum();
    }

    private static DMatrixRMaj dense(DMatrixSparseCSC matrix, int[] group, int[] places) {
        DMatrixRMaj dense = new DMatrixRMaj(group.length, group.length);
        for (int column : group) {
            for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
                dense.unsafe_set(places[column], places[matrix.nz_rows[k]], matrix.nz_values[k]);
            }
        }
        return dense;
    }

    private static void addShifted(SparseSum sum, DMatrixSparseCSC matrix, int[] group, double shift) {
        for (int column : group) {
            for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
                int row = matrix.nz_rows[k];
                if (row == column) {
                    sum.add(row, column, matrix.nz_values[k] + shift);
                } else if (row < column) {
                    sum.add(row, column, matrix.nz_values[k]);
                    sum.add(column, row, matrix.nz_values[k]);
                }
            }
        }
    }

    /** Returns the connected components of the pattern. */
    private static List<int[]> groups(DMatrixSparseCSC matrix) {
        Components components = new Components(matrix.numCols);
        for (int column = 0; column < matrix.numCols; column++) {
            for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
                components.join(matrix.nz_rows[k], column);
            }
        }
        return components.groups();
    }
}
