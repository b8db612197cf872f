package org.nsdp.model.internal.matrix;

import java.util.List;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.tape.DenseInverse;
import org.nsdp.model.internal.tape.Elementary;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Sum;
import org.nsdp.model.internal.tape.Tape;

/**
 * The inverse and the log-determinant. With Y the inverse at the current point and E = Y·dA,
 *
 * <pre>inv(A + dA) = (I − E + E·E)·Y + O(dA³)</pre>
 *
 * <p>The right side is recorded, with Y frozen and dA of value 0, so value, gradient and Hessian are exact. The
 * log-determinant is one node, which the tape differentiates. Each diagonal block of A is treated apart, which keeps
 * the derivatives as sparse as the blocks are.
 */
public final class Inverses {
    private Inverses() {}

    /** Returns the inverse, whose entries are NaN where the matrix is singular. */
    public static Matrix inverse(Matrix a) {
        if (!a.isSized()) {
            return Unsized.map(a, Inverses::inverse);
        }
        a.requireSquare("inv");
        return DiagonalBlocks.map(a, Inverses::inverseOfBlock);
    }

    private static Matrix inverseOfBlock(Matrix a) {
        int order = a.rows();
        Tape tape = a.tape();
        if (tape == null) {
            double[] entries = a.numbers();
            if (Double.isNaN(DenseInverse.invert(entries, order))) {
                throw new InvalidInputException("the matrix is singular and has no inverse");
            }
            return Matrix.ofColumns(order, order, entries);
        }
        if (order == 1) {
            return Entrywise.apply(Elementary.RECIPROCAL, a);
        }
        Matrix y = square(tape.frozenInverse(allEntries(a), order), order);
        Matrix e = Product.of(y, Entrywise.apply(Elementary.DEVIATION, a));
        Matrix series = Summation.of(List.of(Matrix.identity(order, order), e.negated(), Product.of(e, e)), e);
        return Product.of(series, y);
    }

    /** Returns the log-determinant of a symmetric matrix, which is NaN where that is not positive definite. */
    public static Matrix logDeterminant(Matrix a) {
        a.requireSquare("logdet");
        Symmetry.require(a, "the argument of logdet");
        Sum total = new Sum();
        for (int[] block : DiagonalBlocks.of(a)) {
            total.add(logDeterminantOfBlock(Layout.select(a, block, block)));
        }
        return Matrix.of(total.finish());
    }

    private static Scalar logDeterminantOfBlock(Matrix a) {
        int order = a.rows();
        Tape tape = a.tape();
        if (tape == null) {
            double value = DenseInverse.invertDefinite(a.numbers(), order);
            if (Double.isNaN(value)) {
                throw new InvalidInputException("logdet needs a positive definite matrix, and this one never is");
            }
            return Scalar.of(value);
        }
        if (order == 1) {
            return a.get(0).apply(Elementary.LOG);
        }
        return tape.logDeterminant(allEntries(a), order);
    }

    private static Matrix square(Scalar[] entries, int order) {
        Assembly result = Assembly.full(order, order);
        for (int place = 0; place < order * order; place++) {
            result.add(place, entries[place]);
        }
        return result.finish();
    }

    private static Scalar[] allEntries(Matrix a) {
        Capacity.require("a matrix of this size", a.fullSize(), 2 * Matrix.BYTES_PER_ENTRY);
        Scalar[] entries = new Scalar[a.fullSize()];
        for (int place = 0; place < entries.length; place++) {
            entries[place] = a.get(place).requireFinite();
        }
        return entries;
    }
}
