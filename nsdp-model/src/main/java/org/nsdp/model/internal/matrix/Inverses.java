package org.nsdp.model.internal.matrix;

import java.util.ArrayList;
import java.util.List;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.tape.DenseInverse;
import org.nsdp.model.internal.tape.Elementary;
import org.nsdp.model.internal.tape.IntList;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Sum;
import org.nsdp.model.internal.tape.Tape;

/**
 * The inverse and the log-determinant. With Y the inverse at the current point and E = Y·dA,
 *
 * <pre>
 * inv(A + dA)    = (I − E + E·E)·Y + O(dA³)
 * logdet(A + dA) = logdet(A) + trace(E) − trace(E·E)/2 + O(dA³)
 * </pre>
 *
 * <p>The right sides are recorded, with Y frozen and dA of value 0, so value, gradient and Hessian are exact. Each
 * diagonal block of A is treated apart, which keeps the derivatives as sparse as the blocks are.
 */
public final class Inverses {
    private Inverses() {}

    /** Returns the inverse, whose entries are NaN where the matrix is singular. */
    public static Matrix inverse(Matrix a) {
        a.requireSquare("inv");
        Matrix result = new Matrix(a.rows(), a.rows());
        for (int[] block : diagonalBlocks(a)) {
            Matrix part = inverseOfBlock(Layout.select(a, block, block));
            for (int j = 0; j < block.length; j++) {
                for (int i = 0; i < block.length; i++) {
                    result.set(block[i], block[j], part.get(i, j));
                }
            }
        }
        return result;
    }

    private static Matrix inverseOfBlock(Matrix a) {
        int order = a.rows();
        Tape tape = a.tape();
        if (tape == null) {
            double[] entries = a.numbers().clone();
            if (Double.isNaN(DenseInverse.invert(entries, order))) {
                throw new InvalidInputException("the matrix is singular and has no inverse");
            }
            return Matrix.ofColumns(order, order, entries);
        }
        if (order == 1) {
            return Entrywise.apply(Elementary.RECIPROCAL, a);
        }
        Matrix y = square(tape.frozenInverse(a.finiteEntries(), order, false), order);
        Matrix e = Product.of(y, Entrywise.apply(Elementary.DEVIATION, a));
        Matrix series =
                Entrywise.sum(List.of(Matrix.identity(order, order), Entrywise.scaled(e, -1), Product.of(e, e)), e);
        return Product.of(series, y);
    }

    /** Returns the log-determinant of a symmetric matrix, which is NaN where that is not positive definite. */
    public static Matrix logDeterminant(Matrix a) {
        a.requireSquare("logdet");
        a.requireSymmetric("the argument of logdet");
        Sum total = new Sum();
        for (int[] block : diagonalBlocks(a)) {
            total.add(logDeterminantOfBlock(Layout.select(a, block, block)));
        }
        return Matrix.of(total.finish());
    }

    private static Scalar logDeterminantOfBlock(Matrix a) {
        int order = a.rows();
        Tape tape = a.tape();
        if (tape == null) {
            double value = DenseInverse.invertDefinite(a.numbers().clone(), order);
            if (Double.isNaN(value)) {
                throw new InvalidInputException("logdet needs a positive definite matrix, and this one never is");
            }
            return Scalar.of(value);
        }
        if (order == 1) {
            return a.get(0).apply(Elementary.LOG);
        }
        Scalar[] frozen = tape.frozenInverse(a.finiteEntries(), order, true);
        Matrix e = Product.of(square(frozen, order), Entrywise.apply(Elementary.DEVIATION, a));
        Scalar secondOrder = Algebra.trace(Product.of(e, e)).get(0).times(-0.5);
        return frozen[a.size()].plus(Algebra.trace(e).get(0)).plus(secondOrder);
    }

    private static Matrix square(Scalar[] entries, int order) {
        Matrix matrix = new Matrix(order, order);
        for (int place = 0; place < matrix.size(); place++) {
            matrix.set(place, entries[place]);
        }
        return matrix;
    }

    /** Returns the order of the largest diagonal block of a square matrix, which sets the cost of inverting it. */
    public static int largestBlock(Matrix a) {
        int largest = 0;
        for (int[] block : diagonalBlocks(a)) {
            largest = Math.max(largest, block.length);
        }
        return largest;
    }

    /** Returns the connected components of the graph of the nonzero entries. */
    private static List<int[]> diagonalBlocks(Matrix a) {
        int order = a.rows();
        List<int[]> blocks = new ArrayList<>();
        boolean[] reached = new boolean[order];
        for (int seed = 0; seed < order; seed++) {
            if (reached[seed]) {
                continue;
            }
            IntList block = new IntList();
            block.add(seed);
            reached[seed] = true;
            for (int k = 0; k < block.size(); k++) {
                int i = block.get(k);
                for (int j = seed + 1; j < order; j++) {
                    if (!reached[j] && (a.number(j * order + i) != 0 || a.number(i * order + j) != 0)) {
                        reached[j] = true;
                        block.add(j);
                    }
                }
            }
            blocks.add(block.toArray());
        }
        return blocks;
    }
}
