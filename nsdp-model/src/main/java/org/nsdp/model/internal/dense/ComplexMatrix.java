package org.nsdp.model.internal.dense;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.nsdp.linalg.Dense;

/** A dense complex matrix, as its two real parts. */
record ComplexMatrix(DMatrixRMaj re, DMatrixRMaj im) {
    /** Returns a complex matrix that owns a real one. */
    static ComplexMatrix of(DMatrixRMaj real) {
        return new ComplexMatrix(real, real.createLike());
    }

    Complex get(int row, int column) {
        return new Complex(re.unsafe_get(row, column), im.unsafe_get(row, column));
    }

    void set(int row, int column, Complex value) {
        re.unsafe_set(row, column, value.re());
        im.unsafe_set(row, column, value.im());
    }

    ComplexMatrix times(ComplexMatrix other) {
        return new ComplexMatrix(
                CommonOps_DDRM.subtract(Dense.multiply(re, other.re), Dense.multiply(im, other.im), null),
                CommonOps_DDRM.add(Dense.multiply(re, other.im), Dense.multiply(im, other.re), null));
    }

    /** Returns the conjugate transpose. */
    ComplexMatrix adjoint() {
        DMatrixRMaj imaginary = CommonOps_DDRM.transpose(im, null);
        CommonOps_DDRM.changeSign(imaginary);
        return new ComplexMatrix(CommonOps_DDRM.transpose(re, null), imaginary);
    }

    /** Returns the sum of this(row, k)·other(k, column) for k from the first to below the end. */
    Complex dot(int row, ComplexMatrix other, int column, int first, int end) {
        double real = 0;
        double imaginary = 0;
        for (int k = first; k < end; k++) {
            int p = re.getIndex(row, k);
            int q = other.re.getIndex(k, column);
            real += re.data[p] * other.re.data[q] - im.data[p] * other.im.data[q];
            imaginary += re.data[p] * other.im.data[q] + im.data[p] * other.re.data[q];
        }
        return new Complex(real, imaginary);
    }

    /** Replaces the rows u and v, from a column on, by c·u + s·v and c·v − conj(s)·u. */
    void rotateRows(int u, int v, int firstColumn, double c, Complex s) {
        rotate(re.getIndex(u, firstColumn), re.getIndex(v, firstColumn), 1, re.numCols - firstColumn, c, s);
    }

    /** Applies the inverse of that rotation to the columns u and v of the first rows. */
    void rotateColumns(int u, int v, int rows, double c, Complex s) {
        rotate(u, v, re.numCols, rows, c, s.conjugate());
    }

    private void rotate(int u, int v, int stride, int count, double c, Complex s) {
        double[] x = re.data;
        double[] y = im.data;
        for (int k = 0, p = u, q = v; k < count; k++, p += stride, q += stride) {
            double real = x[p];
            double imaginary = y[p];
            x[p] = c * real + s.re() * x[q] - s.im() * y[q];
            y[p] = c * imaginary + s.re() * y[q] + s.im() * x[q];
            x[q] = c * x[q] - s.re() * real - s.im() * imaginary;
            y[q] = c * y[q] - s.re() * imaginary + s.im() * real;
        }
    }
}
