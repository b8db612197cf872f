package org.nsdp.model.internal.matrix;

import java.util.ArrayList;
import java.util.List;
import org.nsdp.api.InvalidInputException;

/** Operations that only move entries. Indices count from 0, and the caller has checked them. */
public final class Layout {
    private Layout() {}

    /** Returns the transpose. */
    public static Matrix transpose(Matrix a) {
        Matrix result = new Matrix(a.columns(), a.rows());
        for (int place = 0; place < a.size(); place++) {
            result.set(place / a.rows(), place % a.rows(), a.get(place));
        }
        return result;
    }

    /** Returns the diagonal matrix of a vector, or the diagonal of a matrix as a column. */
    public static Matrix diag(Matrix a) {
        int length = a.isVector() ? a.size() : Math.min(a.rows(), a.columns());
        Matrix result = new Matrix(length, a.isVector() ? length : 1);
        for (int i = 0; i < length; i++) {
            if (a.isVector()) {
                result.set(i, i, a.get(i));
            } else {
                result.set(i, a.onDiagonal(i));
            }
        }
        return result;
    }

    /** Returns the indices of a range. */
    public static int[] indices(int first, int count) {
        int[] indices = new int[count];
        for (int k = 0; k < count; k++) {
            indices[k] = first + k;
        }
        return indices;
    }

    /** Returns the entries in some rows and columns. */
    public static Matrix select(Matrix a, int[] rows, int[] columns) {
        Matrix result = new Matrix(rows.length, columns.length);
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < rows.length; i++) {
                result.set(i, j, a.get(rows[i], columns[j]));
            }
        }
        return result;
    }

    /** Returns the entries at some places, counted by columns, in a given shape. */
    public static Matrix pick(Matrix a, int[] places, int rows, int columns) {
        Matrix result = new Matrix(rows, columns);
        for (int k = 0; k < places.length; k++) {
            result.set(k, a.get(places[k]));
        }
        return result;
    }

    /** Returns the same entries, by columns, in another shape. */
    public static Matrix reshape(Matrix a, int rows, int columns) {
        if (Matrix.checkedSize(rows, columns) != a.size()) {
            throw new InvalidInputException("a " + a.shape() + " matrix cannot be reshaped to " + rows + "x" + columns);
        }
        return pick(a, indices(0, a.size()), rows, columns);
    }

    /** Refuses two blocks that cannot stand side by side, or one above the other. An empty block fits anywhere. */
    public static void requireFit(Matrix first, Matrix next, boolean stacked) {
        boolean fits = stacked ? first.columns() == next.columns() : first.rows() == next.rows();
        if (!fits && first.size() > 0 && next.size() > 0) {
            throw new InvalidInputException("the shapes do not match: " + next.shape()
                    + (stacked ? " cannot stand below " : " cannot stand beside ") + first.shape());
        }
    }

    /** Returns blocks side by side, or one above the other. */
    public static Matrix join(List<Matrix> blocks, boolean stacked) {
        List<Matrix> filled = new ArrayList<>(blocks.size());
        for (Matrix block : blocks) {
            if (block.size() > 0) {
                filled.add(block);
                requireFit(filled.get(0), block, stacked);
            }
        }
        return filled.size() == 1 ? filled.get(0) : arrange(filled, stacked, !stacked);
    }

    /** Returns blocks along the diagonal, with zeros elsewhere. */
    public static Matrix blockDiagonal(List<Matrix> blocks) {
        return arrange(blocks, true, true);
    }

    private static Matrix arrange(List<Matrix> blocks, boolean down, boolean across) {
        long rows = 0;
        long columns = 0;
        for (Matrix block : blocks) {
            rows = (down ? rows : 0) + block.rows();
            columns = (across ? columns : 0) + block.columns();
        }
        Matrix.checkedSize(rows, columns);
        Matrix result = new Matrix((int) rows, (int) columns);
        int top = 0;
        int left = 0;
        for (Matrix block : blocks) {
            for (int place = 0; place < block.size(); place++) {
                result.set(top + place % block.rows(), left + place / block.rows(), block.get(place));
            }
            top += down ? block.rows() : 0;
            left += across ? block.columns() : 0;
        }
        return result;
    }
}
