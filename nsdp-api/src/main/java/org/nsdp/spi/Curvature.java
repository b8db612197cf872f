package org.nsdp.spi;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/** The symmetric matrix that a {@link HessianStrategy} returns. */
public final class Curvature {
    private final DMatrixSparseCSC matrix;
    private final boolean nearSaddle;
    private final boolean verified;

    private Curvature(DMatrixSparseCSC matrix) {
        this(matrix, false, false);
    }

    private Curvature(DMatrixSparseCSC matrix, boolean nearSaddle, boolean verified) {
        this.verified = verified;
        this.matrix = matrix;
        this.nearSaddle = nearSaddle;
    }

    /** Returns a multiple of the identity. */
    public static Curvature scaledIdentity(int size, double scale) {
        double[] diagonal = new double[size];
        Arrays.fill(diagonal, scale);
        return diagonal(diagonal);
    }

    /** Returns a diagonal matrix. */
    public static Curvature diagonal(double... diagonal) {
        int size = diagonal.length;
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(size, size, size);
        Arrays.setAll(matrix.col_idx, column -> column);
        Arrays.setAll(matrix.nz_rows, entry -> entry);
        System.arraycopy(diagonal, 0, matrix.nz_values, 0, size);
        matrix.nz_length = size;
        matrix.indicesSorted = true;
        return new Curvature(matrix);
    }

    /** Returns a copy of a dense matrix. */
    public static Curvature of(DMatrixRMaj dense) {
        int rows = dense.numRows;
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(rows, dense.numCols, dense.getNumElements());
        for (int column = 0; column < dense.numCols; column++) {
            for (int row = 0; row < rows; row++) {
                matrix.nz_rows[column * rows + row] = row;
                matrix.nz_values[column * rows + row] = dense.unsafe_get(row, column);
            }
            matrix.col_idx[column + 1] = (column + 1) * rows;
        }
        matrix.nz_length = dense.getNumElements();
        matrix.indicesSorted = true;
        return new Curvature(matrix);
    }

    /** Returns a sparse matrix with both triangles and sorted indices. It is not copied: do not change it later. */
    public static Curvature of(DMatrixSparseCSC sparse) {
        return new Curvature(sparse);
    }

    /**
     * Returns this matrix with the warning that the true Hessian bends down along the active constraints. If the run
     * ends here, the solver checks that the point is no saddle.
     */
    public Curvature nearSaddle() {
        return new Curvature(matrix, true, verified);
    }

    /** Returns this matrix with the promise that it is symmetric and semidefinite, which saves the solver a factorisation. */
    public Curvature verified() {
        return new Curvature(matrix, nearSaddle, true);
    }

    /** Returns whether the matrix carries the promise of {@link #verified()}. */
    public boolean isVerified() {
        return verified;
    }

    /** Returns whether the matrix carries the warning of {@link #nearSaddle()}. */
    public boolean isNearSaddle() {
        return nearSaddle;
    }

    /** Returns the matrix, with both triangles. Do not change it. */
    public DMatrixSparseCSC matrix() {
        return matrix;
    }
}
