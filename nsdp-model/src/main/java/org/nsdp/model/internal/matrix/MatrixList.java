package org.nsdp.model.internal.matrix;

import java.util.List;

/**
 * A list of matrices, which lie by columns in a grid.
 *
 * @param pages whether they are the pages of a three-way array, and not the cells of a cell array
 */
public record MatrixList(List<Matrix> items, int rows, int columns, boolean pages) implements Value {
    private static final int ENTRIES_FOR_A_MATRIX = 5;

    /** Returns a row of cells. */
    public static MatrixList of(List<Matrix> items) {
        return new MatrixList(List.copyOf(items), 1, items.size(), false);
    }

    @Override
    public boolean isConstant() {
        return items.stream().allMatch(Matrix::isConstant);
    }

    @Override
    public long held() {
        long held = 0;
        for (Matrix item : items) {
            held += ENTRIES_FOR_A_MATRIX + item.held();
        }
        return held;
    }
}
