package org.nsdp.model.internal.matrix;

import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Sum;

/** Products, powers and sums of whole matrices. */
public final class Algebra {
    private Algebra() {}

    /** Returns the matrix product, or a multiple if one factor is a scalar. */
    public static Matrix times(Matrix a, Matrix b) {
        if (a.isScalar() || b.isScalar()) {
            return Entrywise.times(a, b);
        }
        if (!a.isSized() || !b.isSized()) {
            return timesUnsized(a, b);
        }
        if (a.columns() != b.rows()) {
            throw new InvalidInputException("the shapes do not match: " + a.shape() + " * " + b.shape()
                    + (a.hasShapeOf(b) ? "; transpose one side, or multiply entry by entry with .*" : ""));
        }
        return Product.of(a, b);
    }

    private static Matrix timesUnsized(Matrix a, Matrix b) {
        Scalar left = Unsized.factorOfIdentity(a);
        if (left != null) {
            return Entrywise.times(Matrix.of(left), b);
        }
        Scalar right = Unsized.factorOfIdentity(b);
        if (right != null) {
            return Entrywise.times(a, Matrix.of(right));
        }
        return a.isSized()
                ? times(a, Unsized.sized(b, a.columns(), Unsized.OPEN))
                : times(Unsized.sized(a, Unsized.OPEN, b.rows()), b);
    }

    /** Returns the number of multiplications in the product of two matrices whose shapes fit. */
    public static double termsOfProduct(Matrix a, Matrix b) {
        return Product.terms(a, b);
    }

    /** Returns a divided by a scalar, or a·inv(b). */
    public static Matrix dividedBy(Matrix a, Matrix b) {
        if (b.isScalar()) {
            return Entrywise.dividedBy(a, b);
        }
        if (!a.isSized() || !b.isSized()) {
            return times(a, Inverses.inverse(b));
        }
        if (b.rows() != b.columns() || a.columns() != b.rows()) {
            throw new InvalidInputException(
                    "the shapes do not match: " + a.shape() + " / " + b.shape() + "; divide entry by entry with ./");
        }
        return Product.of(a, Inverses.inverse(b));
    }

    /** Returns the power of a scalar, or the whole power of a square matrix. */
    public static Matrix power(Matrix base, Matrix exponent) {
        if (base.isScalar() && exponent.isScalar()) {
            return Entrywise.power(base, exponent);
        }
        if (!base.isSized() && exponent.isScalar()) {
            return Unsized.map(base, sized -> power(sized, exponent));
        }
        if (base.rows() != base.columns() || !exponent.isScalar()) {
            throw new InvalidInputException("^ takes a square matrix and a scalar, not " + base.shape() + " ^ "
                    + exponent.shape() + "; raise entry by entry with .^");
        }
        double count = exponent.number(0);
        if (!exponent.isConstant() || count != Math.rint(count) || Math.abs(count) > Integer.MAX_VALUE) {
            throw new InvalidInputException(
                    "the exponent of a matrix must be a constant whole number; raise entry by entry with .^");
        }
        return count == 0
                ? Matrix.identity(base.rows(), base.rows())
                : bySquaring(count < 0 ? Inverses.inverse(base) : base, (int) Math.abs(count));
    }

    private static Matrix bySquaring(Matrix base, int count) {
        if (count == 1) {
            return base;
        }
        Matrix half = bySquaring(base, count / 2);
        Matrix square = Product.of(half, half);
        return count % 2 == 0 ? square : Product.of(square, base);
    }

    /** Returns the Kronecker product. */
    public static Matrix kron(Matrix a, Matrix b) {
        Matrix.requireShape((long) a.rows() * b.rows(), (long) a.columns() * b.columns());
        Assembly result =
                Assembly.distinct(a.rows() * b.rows(), a.columns() * b.columns(), (double) a.stored() * b.stored());
        for (int p = 0; p < a.stored(); p++) {
            int top = a.rowOf(p) * b.rows();
            int left = a.columnOf(p) * b.columns();
            for (int q = 0; q < b.stored(); q++) {
                result.add(top + b.rowOf(q), left + b.columnOf(q), a.entry(p).times(b.entry(q)));
            }
        }
        return result.finish();
    }

    /** Returns the sum of all entries. */
    public static Matrix sum(Matrix a) {
        Sum sum = new Sum();
        for (int k = 0; k < a.stored(); k++) {
            sum.add(a.entry(k));
        }
        return Matrix.of(sum.finish());
    }

    /** Returns the row of the sums of the columns, or the column of the sums of the rows. */
    public static Matrix sums(Matrix a, boolean ofColumns) {
        Assembly result = new Assembly(ofColumns ? 1 : a.rows(), ofColumns ? a.columns() : 1, a.stored());
        for (int k = 0; k < a.stored(); k++) {
            result.add(ofColumns ? a.columnOf(k) : a.rowOf(k), a.entry(k));
        }
        return result.finish();
    }

    /** Returns the sum of the squares of all entries. */
    public static Matrix sumOfSquares(Matrix a) {
        Sum sum = new Sum();
        for (int k = 0; k < a.stored(); k++) {
            sum.addProduct(a.entry(k), a.entry(k));
        }
        return Matrix.of(sum.finish());
    }

    /** Returns the sum of the diagonal. */
    public static Matrix trace(Matrix a) {
        a.requireSquare("trace");
        return sum(Layout.diag(a));
    }
}
