package org.nsdp.model.internal.matrix;

import org.nsdp.model.internal.tape.IntList;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Sum;
import org.nsdp.model.internal.tape.Tape;

/** The product of two matrices. An entry is one node, with no term for a zero of either factor. */
final class Product {
    private final Matrix left;
    private final Matrix right;
    private final int[][] nonzerosOfLeftRow;
    private final int[][] nonzerosOfRightColumn;
    private final Tape tape;
    private final Sum sum = new Sum();

    private Product(Matrix left, Matrix right, Tape tape) {
        this.left = left;
        this.right = right;
        this.tape = tape;
        nonzerosOfLeftRow = nonzeros(left, left.rows(), 1, left.columns(), left.rows());
        nonzerosOfRightColumn = nonzeros(right, right.columns(), right.rows(), right.rows(), 1);
    }

    /** Returns left·right for shapes that fit. */
    static Matrix of(Matrix left, Matrix right) {
        if (left.size() == 0 || right.size() == 0) {
            return new Matrix(left.rows(), right.columns());
        }
        Tape tape = Scalar.commonTape(left.tape(), right.tape());
        return tape == null
                ? ofConstants(left, right)
                : Matrix.deferring(new Product(left, right, tape), left.rows(), right.columns(), tape);
    }

    private static Matrix ofConstants(Matrix left, Matrix right) {
        int rows = left.rows();
        double[] a = left.numbers();
        double[] product = new double[Matrix.checkedSize(rows, right.columns())];
        for (int j = 0; j < right.columns(); j++) {
            for (int k = 0; k < right.rows(); k++) {
                double factor = right.number(j * right.rows() + k);
                for (int i = 0; factor != 0 && i < rows; i++) {
                    product[j * rows + i] += a[k * rows + i] * factor;
                }
            }
        }
        return Matrix.ofColumns(rows, right.columns(), product);
    }

    private static int[][] nonzeros(Matrix matrix, int lines, int lineStride, int length, int stride) {
        int[][] all = new int[lines][];
        IntList found = new IntList();
        for (int line = 0; line < lines; line++) {
            found.clear();
            for (int k = 0; k < length; k++) {
                if (matrix.number(line * lineStride + k * stride) != 0) {
                    found.add(k);
                }
            }
            all[line] = found.toArray();
        }
        return all;
    }

    Scalar entry(int row, int column) {
        int[] inRow = nonzerosOfLeftRow[row];
        int[] inColumn = nonzerosOfRightColumn[column];
        for (int k : inRow.length < inColumn.length ? inRow : inColumn) {
            sum.addProduct(left.get(row, k), right.get(k, column));
        }
        return sum.finish();
    }

    Matrix expand() {
        tape.expectTerms(countTerms());
        Matrix product = new Matrix(left.rows(), right.columns());
        for (int j = 0; j < product.columns(); j++) {
            for (int i = 0; i < product.rows(); i++) {
                product.set(i, j, entry(i, j));
            }
        }
        return product;
    }

    private double countTerms() {
        int[] inLeftColumn = new int[left.columns()];
        for (int[] row : nonzerosOfLeftRow) {
            for (int k : row) {
                inLeftColumn[k]++;
            }
        }
        double terms = 0;
        for (int[] column : nonzerosOfRightColumn) {
            for (int k : column) {
                terms += inLeftColumn[k];
            }
        }
        return terms;
    }
}
