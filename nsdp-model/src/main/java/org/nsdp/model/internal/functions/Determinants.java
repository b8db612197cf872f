package org.nsdp.model.internal.functions;

import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.arrays.DoubleList;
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
        DoubleList pivots = new DoubleList();
        for (int[] block : DiagonalBlocks.of(a.requireFinite())) {
            Matrix part = Layout.select(a, block, block);
            if (part.isConstant()) {
                addPivots(part, pivots);
            } else {
                product = product.times(expanded(part));
            }
        }
        return Matrix.of(product.times(productOf(pivots.toArray())));
    }

    /** Adds the pivots of elimination with row exchanges, and the sign of those. Cofactors would cancel. */
    private static void addPivots(Matrix a, DoubleList pivots) {
        LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
        lu.decompose(a.toDense());
        for (int k = 0; k < a.rows(); k++) {
            pivots.add(lu.getIndx()[k] == k ? lu.getLU().get(k, k) : -lu.getLU().get(k, k));
        }
    }

    /** Keeps the exponent apart, so that only the whole product can overflow. */
    private static double productOf(double[] factors) {
        double mantissa = 1;
        double exponent = 0;
        for (double factor : factors) {
            mantissa *= Math.scalb(factor, -Math.getExponent(factor));
            exponent += Math.getExponent(factor) + Math.getExponent(mantissa);
            mantissa = Math.scalb(mantissa, -Math.getExponent(mantissa));
        }
        return Math.scalb(mantissa, (int) exponent);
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
