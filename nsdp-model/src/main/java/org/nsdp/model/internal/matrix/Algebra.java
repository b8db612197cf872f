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
        if (a.columns() != b.rows()) {
            throw new InvalidInputException("the shapes do not match: " + a.shape() + " * " + b.shape()
                    + (a.hasShapeOf(b) ? "; transpose one side, or multiply entry by entry with .*" : ""));
        }
        return Product.of(a, b);
    }

    /** Returns a divided by a scalar, or a·inv(b). */
    public static Matrix dividedBy(Matrix a, Matrix b) {
        if (b.isScalar()) {
            return Entrywise.dividedBy(a, b);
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
        Matrix.checkedSize((long) a.rows() * b.rows(), (long) a.columns() * b.columns());
        Matrix result = new Matrix(a.rows() * b.rows(), a.columns() * b.columns());
        for (int place = 0; place < result.size(); place++) {
            int i = place % result.rows();
            int j = place / result.rows();
            result.set(place, a.get(i / b.rows(), j / b.columns()).times(b.get(i % b.rows(), j % b.columns())));
        }
        return result;
    }

    /** Returns the sum of all entries. */
    public static Matrix sum(Matrix a) {
        Sum sum = new Sum();
        for (int place = 0; place < a.size(); place++) {
            sum.add(a.get(place));
        }
        return Matrix.of(sum.finish());
    }

    /** Returns the sum of the squares of all entries. */
    public static Matrix sumOfSquares(Matrix a) {
        Sum sum = new Sum();
        for (int place = 0; place < a.size(); place++) {
            Scalar entry = a.get(place);
            sum.addProduct(entry, entry);
        }
        return Matrix.of(sum.finish());
    }

    /** Returns the sum of the diagonal. */
    public static Matrix trace(Matrix a) {
        a.requireSquare("trace");
        return sum(Layout.diag(a));
    }
}
