package org.nsdp.model.internal.matrix;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsdp.model.internal.arrays.IntList;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Sum;
import org.nsdp.model.internal.tape.Tape;

/**
 * The product of two matrices, as the sum over the entries (k, j) of the right one of column k of the left one. An entry
 * is one node, with no term for a zero of either factor.
 */
final class Product implements Matrix.Deferred {
    private final Matrix left;
    private final Matrix right;
    private final @Nullable Tape tape;
    private final Sum sum = new Sum();
    // The terms of one column of the result: their rows, and their factors among the stored entries.
    private long[] rowOfTerm = new long[4];
    private final IntList leftFactor = new IntList();
    private final IntList rightFactor = new IntList();

    private Product(Matrix left, Matrix right) {
        this.left = left;
        this.right = right;
        tape = Scalar.commonTape(left.tape(), right.tape());
    }

    /** Returns left·right for shapes that fit. */
    static Matrix of(Matrix left, Matrix right) {
        Product product = new Product(left, right);
        return product.tape == null
                ? product.expand()
                : Matrix.deferring(product, left.rows(), right.columns(), product.tape);
    }

    /** Returns the number of multiplications that left·right takes. */
    static double terms(Matrix left, Matrix right) {
        double terms = 0;
        double[] factors = right.coefficients();
        for (int q = 0; q < factors.length; q++) {
            if (factors[q] != 0) {
                int k = right.rowOf(q);
                terms += left.startOf(k + 1) - left.startOf(k);
            }
        }
        return terms;
    }

    /** Returns one entry, by a walk along the shorter of its row and its column. */
    @Override
    public Scalar entry(int row, int column) {
        Matrix rows = left.byRows();
        int rowStart = rows.startOf(row);
        int rowEnd = rows.startOf(row + 1);
        int columnStart = right.startOf(column);
        int columnEnd = right.startOf(column + 1);
        if (rowEnd - rowStart < columnEnd - columnStart) {
            for (int p = rowStart; p < rowEnd; p++) {
                sum.addProduct(rows.entry(p), right.get(rows.rowOf(p), column));
            }
        } else {
            for (int q = columnStart; q < columnEnd; q++) {
                sum.addProduct(rows.get(right.rowOf(q), row), right.entry(q));
            }
        }
        return sum.finish();
    }

    @Override
    public Matrix expand() {
        double terms = terms(left, right);
        double size = (double) left.rows() * right.columns();
        if (tape != null) {
            tape.expectTerms(terms);
        } else if (terms >= size && size <= Matrix.MOST_ENTRIES) {
            return denseConstant();
        }
        Assembly result = Assembly.distinct(left.rows(), right.columns(), terms >= size ? size : 0);
        for (int first = 0, end; first < right.stored(); first = end) {
            int column = right.columnOf(first);
            end = right.startOf(column + 1);
            gatherTerms(first, end);
            addColumn(column, result);
        }
        return result.finish();
    }

    private void gatherTerms(int first, int end) {
        leftFactor.clear();
        rightFactor.clear();
        for (int q = first; q < end; q++) {
            if (right.coefficients()[q] == 0) {
                continue;
            }
            int k = right.rowOf(q);
            for (int p = left.startOf(k), last = left.startOf(k + 1); p < last; p++) {
                if (leftFactor.size() == rowOfTerm.length) {
                    rowOfTerm = Arrays.copyOf(rowOfTerm, 2 * rowOfTerm.length);
                }
                rowOfTerm[leftFactor.size()] = left.rowOf(p);
                leftFactor.add(p);
                rightFactor.add(q);
            }
        }
    }

    private void addColumn(int column, Assembly result) {
        int[] order = Ordering.of(rowOfTerm, leftFactor.size(), left.rows());
        for (int k = 0; k < order.length; k++) {
            int term = order[k];
            sum.addProduct(left.entry(leftFactor.get(term)), right.entry(rightFactor.get(term)));
            if (k + 1 == order.length || rowOfTerm[order[k + 1]] != rowOfTerm[term]) {
                result.add((int) rowOfTerm[term], column, sum.finish());
            }
        }
    }

    private Matrix denseConstant() {
        int rows = left.rows();
        double[] a = left.coefficients();
        double[] b = right.coefficients();
        double[] product = new double[Matrix.checkedSize(rows, right.columns())];
        for (int q = 0; q < b.length; q++) {
            if (b[q] == 0) {
                continue;
            }
            int first = left.startOf(right.rowOf(q));
            int target = right.columnOf(q) * rows;
            if (left.isSparse()) {
                for (int p = first, end = left.startOf(right.rowOf(q) + 1); p < end; p++) {
                    product[target + left.rowOf(p)] += a[p] * b[q];
                }
            } else {
                for (int i = 0; i < rows; i++) {
                    product[target + i] += a[first + i] * b[q];
                }
            }
        }
        return Matrix.ofColumns(rows, right.columns(), product);
    }
}
