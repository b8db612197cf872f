package org.nsdp.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** Products and the Cholesky factor of EJML matrices. Arguments are left as they are. */
public final class Dense {
    private Dense() {}

    /** Returns AB. */
    public static DMatrixRMaj multiply(DMatrixRMaj a, DMatrixRMaj b) {
        requireEqual(a.numCols, b.numRows);
        DMatrixRMaj c = new DMatrixRMaj(a.numRows, b.numCols);
        new DenseKernels().multiply(c.numRows, c.numCols, a.numCols, a.data, b.data, c.data);
        return c;
    }

    /** Returns A'B. */
    public static DMatrixRMaj multiplyTransposedLeft(DMatrixRMaj a, DMatrixRMaj b) {
        requireEqual(a.numRows, b.numRows);
        DMatrixRMaj c = new DMatrixRMaj(a.numCols, b.numCols);
        new DenseKernels().multiplyTransposedLeft(c.numRows, c.numCols, a.numRows, a.data, b.data, c.data);
        return c;
    }

    /** Returns AB'. */
    public static DMatrixRMaj multiplyTransposedRight(DMatrixRMaj a, DMatrixRMaj b) {
        requireEqual(a.numCols, b.numCols);
        DMatrixRMaj c = new DMatrixRMaj(a.numRows, b.numRows);
        new DenseKernels().multiplyTransposedRight(c.numRows, c.numCols, a.numCols, a.data, b.data, c.data);
        return c;
    }

    /** Returns the upper triangular U with A = U'U, or nothing if A is not positive definite. */
    public static Optional<DMatrixRMaj> cholesky(DMatrixRMaj a) {
        requireEqual(a.numRows, a.numCols);
        int order = a.numRows;
        DMatrixRMaj u = a.copy();
        for (int i = 1; i < order; i++) {
            Arrays.fill(u.data, i * order, i * order + i, 0);
        }
        return new DenseKernels().cholesky(order, u.data) ? Optional.of(u) : Optional.empty();
    }

    /** Returns the solution x of U'Ux = b, for a factor from {@link #cholesky}. */
    public static double[] solveCholesky(DMatrixRMaj u, double[] b) {
        requireEqual(u.numRows, b.length);
        double[] x = b.clone();
        JavaKernels.solveTransposed(x.length, u.data, x);
        JavaKernels.solve(x.length, u.data, x);
        return x;
    }

    static void requireEqual(int first, int second) {
        if (first != second) {
            throw new IllegalArgumentException("the dimensions " + first + " and " + second + " must be equal");
        }
    }
}
