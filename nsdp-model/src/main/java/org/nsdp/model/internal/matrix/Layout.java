package org.nsdp.model.internal.matrix;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;

/** Operations that only move entries. Indices count from 0, and the caller has checked them. */
public final class Layout {
    private static final int FEW_ENTRIES = 64;

    private Layout() {}

    /** Returns the transpose. */
    public static Matrix transpose(Matrix a) {
        if (Unsized.factorOfIdentity(a) != null) {
            return a;
        }
        if (!a.isSized()) {
            return Unsized.later(List.of(a), (height, width) -> transpose(Unsized.sized(a, width, height)));
        }
        return a.transposed();
    }

    /** Returns the diagonal matrix of a vector, or the diagonal of a matrix as a column. */
    public static Matrix diag(Matrix a) {
        if (a.isVector()) {
            Assembly result = Assembly.distinct((int) a.size(), (int) a.size(), a.stored());
            for (int k = 0; k < a.stored(); k++) {
                result.add((int) a.placeOf(k), (int) a.placeOf(k), a.entry(k));
            }
            return result.finish();
        }
        int length = Math.min(a.rows(), a.columns());
        Assembly result = new Assembly(length, 1, 0);
        if (a.isDeferred() || a.stored() > length) {
            for (int i = 0; i < length; i++) {
                result.add(i, a.onDiagonal(i));
            }
        } else {
            for (int k = 0; k < a.stored(); k++) {
                if (a.rowOf(k) == a.columnOf(k)) {
                    result.add(a.rowOf(k), a.entry(k));
                }
            }
        }
        return result.finish();
    }

    /** Returns the indices of a range. */
    public static int[] indices(int first, int count) {
        int[] indices = new int[count];
        for (int k = 0; k < count; k++) {
            indices[k] = first + k;
        }
        return indices;
    }

    /** Returns the entries in some rows and columns. Null stands for all of them. */
    public static Matrix select(Matrix a, int @Nullable [] rows, int @Nullable [] columns) {
        if (rows == null) {
            return columns == null ? a : selectColumns(a, columns);
        }
        if (!a.isSparse() || (columns != null && (long) rows.length * columns.length <= FEW_ENTRIES)) {
            return lookUp(a, rows, columns == null ? indices(0, a.columns()) : columns);
        }
        Matrix byRows = columns == null ? a.byRows() : transpose(selectColumns(a, columns));
        return transpose(selectColumns(byRows, rows));
    }

    private static Matrix lookUp(Matrix a, int[] rows, int[] columns) {
        Assembly result = Assembly.full(rows.length, columns.length);
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < rows.length; i++) {
                result.add(i, j, a.get(rows[i], columns[j]));
            }
        }
        return result.finish();
    }

    private static Matrix selectColumns(Matrix a, int[] columns) {
        double stored = 0;
        for (int column : columns) {
            stored += a.startOf(column + 1) - a.startOf(column);
        }
        Assembly result = Assembly.distinct(a.rows(), columns.length, stored);
        for (int j = 0; j < columns.length; j++) {
            for (int k = a.startOf(columns[j]), end = a.startOf(columns[j] + 1); k < end; k++) {
                result.add(a.rowOf(k), j, a.entry(k));
            }
        }
        return result.finish();
    }

    /** Returns the entries at some places, counted by columns, in a given shape. */
    public static Matrix pick(Matrix a, long[] places, int rows, int columns) {
        Assembly result = Assembly.full(rows, columns);
        for (int k = 0; k < places.length; k++) {
            result.add(k, a.get(places[k]));
        }
        return result.finish();
    }

    /** Returns the same entries, by columns, in another shape. */
    public static Matrix reshape(Matrix a, long rows, long columns) {
        Matrix.requireShape(rows, columns);
        if (rows * columns != a.size()) {
            throw new InvalidInputException("a " + a.shape() + " matrix cannot be reshaped to " + rows + "x" + columns);
        }
        return a.reshaped((int) rows, (int) columns);
    }

    /** Returns all entries in one column. */
    public static Matrix column(Matrix a) {
        return reshape(a, a.size(), 1);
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
    static Matrix blockDiagonal(List<Matrix> blocks) {
        return arrange(blocks, true, true);
    }

    private static Matrix arrange(List<Matrix> blocks, boolean down, boolean across) {
        long rows = 0;
        long columns = 0;
        double stored = 0;
        for (Matrix block : blocks) {
            rows = (down ? rows : 0) + block.rows();
            columns = (across ? columns : 0) + block.columns();
            stored += block.stored();
        }
        Matrix.requireShape(rows, columns);
        Assembly result = Assembly.distinct((int) rows, (int) columns, stored);
        int top = 0;
        int left = 0;
        for (Matrix block : blocks) {
            for (int k = 0; k < block.stored(); k++) {
                result.add(top + block.rowOf(k), left + block.columnOf(k), block.entry(k));
            }
            top += down ? block.rows() : 0;
            left += across ? block.columns() : 0;
        }
        return result.finish();
    }
}
