package org.nsdp.model.internal.functions;

import org.ejml.dense.row.CommonOps_DDRM;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.DiagonalBlocks;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Sum;

/** Determinants, one diagonal block at a time. With variables they are polynomials, smooth at singular matrices too. */
public final class Determinants {
    /** An expansion by minors has n·2ⁿ⁻¹ terms. */
    private static final int LARGEST_EXPANDED = 14;

    private Determinants() {}

    /** Returns the determinant. */
    public static Matrix of(Matrix a) {
        a.requireSquare("det");
        Scalar product = Scalar.of(1);
        for (int[] block : DiagonalBlocks.of(a.requireFinite())) {
            Matrix part = Layout.select(a, block, block);
            product = product.times(part.isConstant() ? Scalar.of(CommonOps_DDRM.det(part.toDense())) : expanded(part));
        }
        return Matrix.of(product);
    }

    /** Expands along the last row. A set of k columns, as bits, has the minor of those columns and the first k rows. */
    private static Scalar expanded(Matrix a) {
        if (a.rows() > LARGEST_EXPANDED) {
            throw new InvalidInputException("det of variables is limited to the order " + LARGEST_EXPANDED
                    + ", and this is " + a.shape() + "; for a positive definite matrix there is logdet");
        }
        Scalar[] minors = new Scalar[1 << a.rows()];
        minors[0] = Scalar.of(1);
        Sum sum = new Sum();
        for (int columns = 1; columns < minors.length; columns++) {
            int row = Integer.bitCount(columns) - 1;
            int sign = 1;
            for (int j = a.rows() - 1; j >= 0; j--) {
                if ((columns & 1 << j) != 0) {
                    sum.addProduct(a.get(row, j).times(sign), minors[columns ^ 1 << j]);
                    sign = -sign;
                }
            }
            minors[columns] = sum.finish();
        }
        return minors[minors.length - 1];
    }
}
