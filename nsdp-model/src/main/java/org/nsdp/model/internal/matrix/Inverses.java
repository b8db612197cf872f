package org.nsdp.model.internal.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.arrays.IntList;
import org.nsdp.model.internal.tape.DenseInverse;
import org.nsdp.model.internal.tape.Elementary;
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
        if (!a.isSized()) {
            return Unsized.map(a, Inverses::inverse);
        }
        a.requireSquare("inv");
        List<int[]> blocks = diagonalBlocks(a);
        double entries = 0;
        for (int[] block : blocks) {
            entries += (double) block.length * block.length;
        }
        Assembly result = Assembly.distinct(a.rows(), a.rows(), entries);
        for (int[] block : blocks) {
            Matrix part = inverseOfBlock(Layout.select(a, block, block));
            for (int k = 0; k < part.stored(); k++) {
                result.add(block[part.rowOf(k)], block[part.columnOf(k)], part.entry(k));
            }
        }
        return result.finish();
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
        Matrix y = square(tape.frozenInverse(allEntries(a), order, false), order);
        Matrix e = Product.of(y, Entrywise.apply(Elementary.DEVIATION, a));
        Matrix series = Summation.of(List.of(Matrix.identity(order, order), e.negated(), Product.of(e, e)), e);
        return Product.of(series, y);
    }

    /** Returns the log-determinant of a symmetric matrix, which is NaN where that is not positive definite. */
    public static Matrix logDeterminant(Matrix a) {
        a.requireSquare("logdet");
        Symmetry.require(a, "the argument of logdet");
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
            double value = DenseInverse.invertDefinite(a.numbers(), order);
            if (Double.isNaN(value)) {
                throw new InvalidInputException("logdet needs a positive definite matrix, and this one never is");
            }
            return Scalar.of(value);
        }
        if (order == 1) {
            return a.get(0).apply(Elementary.LOG);
        }
        Scalar[] frozen = tape.frozenInverse(allEntries(a), order, true);
        Matrix e = Product.of(square(frozen, order), Entrywise.apply(Elementary.DEVIATION, a));
        Scalar secondOrder = Algebra.trace(Product.of(e, e)).get(0).times(-0.5);
        return frozen[order * order].plus(Algebra.trace(e).get(0)).plus(secondOrder);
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

    /** Returns the order of the largest diagonal block of a square matrix, which sets the cost of inverting it. */
    public static int largestBlock(Matrix a) {
        int largest = 0;
        for (int[] block : diagonalBlocks(a)) {
            largest = Math.max(largest, block.length);
        }
        return largest;
    }

    /** Returns the connected components of the graph of the nonzero entries. */
    public static List<int[]> diagonalBlocks(Matrix a) {
        Capacity.require("a matrix of this size", a.rows(), Matrix.BYTES_PER_ENTRY);
        List<int[]> blocks = new ArrayList<>();
        List<Matrix> directions = List.of(a, Layout.transpose(a));
        boolean[] reached = new boolean[a.rows()];
        IntList block = new IntList();
        for (int seed = 0; seed < reached.length; seed++) {
            if (reached[seed]) {
                continue;
            }
            block.clear();
            block.add(seed);
            reached[seed] = true;
            for (int k = 0; k < block.size(); k++) {
                for (Matrix direction : directions) {
                    addNeighbours(direction, block.get(k), reached, block);
                }
            }
            int[] members = block.toArray();
            Arrays.sort(members);
            blocks.add(members);
        }
        return blocks;
    }

    private static void addNeighbours(Matrix a, int column, boolean[] reached, IntList block) {
        for (int k = a.startOf(column), end = a.startOf(column + 1); k < end; k++) {
            if (!reached[a.rowOf(k)] && !a.entry(k).isZero()) {
                reached[a.rowOf(k)] = true;
                block.add(a.rowOf(k));
            }
        }
    }
}
