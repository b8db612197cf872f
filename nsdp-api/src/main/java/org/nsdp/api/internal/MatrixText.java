package org.nsdp.api.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.ejml.data.DMatrixRMaj;

/** Matrices as text, with a gap where they have more than {@code side} rows or columns. */
public final class MatrixText {
    private static final String GAP = "...";

    private MatrixText() {}

    /** Returns a copy in which each entry is 0 that is only rounding beside the largest, or beside a least size. */
    public static DMatrixRMaj denoised(DMatrixRMaj value, double leastSize) {
        double size = leastSize;
        for (int k = 0; k < value.getNumElements(); k++) {
            size = Math.max(size, Math.abs(value.get(k)));
        }
        DMatrixRMaj clean = value.copy();
        for (int k = 0; k < value.getNumElements(); k++) {
            clean.set(k, Text.denoised(value.get(k), size));
        }
        return clean;
    }

    /** Returns the rows in lines. */
    public static String rows(DMatrixRMaj value, int side, String indent) {
        TextTable table = new TextTable("r".repeat(Math.min(side, value.numCols)));
        for (int row : shown(value.numRows, side)) {
            table.row(cells(value, row, side, 6));
        }
        return table.format(indent);
    }

    static String inline(DMatrixRMaj value, int side, int digits) {
        StringJoiner rows = value.getNumElements() == 1 ? new StringJoiner("") : new StringJoiner("; ", "[", "]");
        for (int row : shown(value.numRows, side)) {
            rows.add(String.join(", ", cells(value, row, side, digits)));
        }
        return rows.toString();
    }

    private static List<String> cells(DMatrixRMaj value, int row, int side, int digits) {
        List<String> cells = new ArrayList<>();
        for (int column : shown(value.numCols, side)) {
            cells.add(row < 0 || column < 0 ? GAP : Text.number(value.get(row, column), digits));
        }
        return cells;
    }

    /** Returns the indices to show: all, or the first few, −1 for the gap, and the last. */
    private static int[] shown(int length, int most) {
        int[] indices = new int[Math.min(length, most)];
        for (int k = 0; k < indices.length; k++) {
            indices[k] = k;
        }
        if (length > most) {
            indices[most - 2] = -1;
            indices[most - 1] = length - 1;
        }
        return indices;
    }

    static String range(DMatrixRMaj value) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < value.getNumElements(); k++) {
            least = Math.min(least, value.get(k));
            greatest = Math.max(greatest, value.get(k));
        }
        return "entries from " + Text.number(least) + " to " + Text.number(greatest);
    }
}
