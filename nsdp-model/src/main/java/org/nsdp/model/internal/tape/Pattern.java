package org.nsdp.model.internal.tape;

import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.arrays.IntList;

/** The sorted columns of each row of a sparse matrix. The numbers are kept apart, in the same order. */
final class Pattern {
    final int[] start;
    final int[] column;

    private Pattern(int[] start, int[] column) {
        this.start = start;
        this.column = column;
    }

    int rows() {
        return start.length - 1;
    }

    int size() {
        return column.length;
    }

    int length(int row) {
        return start[row + 1] - start[row];
    }

    /** Adds a multiple of a row to a dense vector. */
    void scatter(int row, double[] numbers, double factor, double[] dense) {
        scatter(start[row], start[row + 1], numbers, factor, dense);
    }

    /** Adds a multiple of a run of entries to a dense vector. */
    void scatter(int first, int end, double[] numbers, double factor, double[] dense) {
        for (int k = first; k < end; k++) {
            dense[column[k]] += factor * numbers[k];
        }
    }

    /** Moves a dense vector into a row, and leaves it zero. */
    void gather(int row, double[] dense, double[] numbers) {
        for (int k = start[row], end = start[row + 1]; k < end; k++) {
            numbers[k] = dense[column[k]];
            dense[column[k]] = 0;
        }
    }

    /**
     * Returns the transpose of the matrix whose row i is row {@code selected[i]} of this one.
     *
     * @param origin receives, for each entry of the transpose, its place in this pattern
     */
    Pattern transposeOf(int[] selected, int columns, int[] origin) {
        int[] first = new int[columns + 1];
        for (int row : selected) {
            for (int k = start[row]; k < start[row + 1]; k++) {
                first[column[k] + 1]++;
            }
        }
        for (int j = 0; j < columns; j++) {
            first[j + 1] += first[j];
        }
        int[] next = first.clone();
        int[] rowOf = new int[origin.length];
        for (int i = 0; i < selected.length; i++) {
            for (int k = start[selected[i]]; k < start[selected[i] + 1]; k++) {
                int place = next[column[k]]++;
                rowOf[place] = i;
                origin[place] = k;
            }
        }
        return new Pattern(first, rowOf);
    }

    /** Returns the number of entries in some rows. */
    int sizeOf(int[] selected) {
        long size = 0;
        for (int row : selected) {
            size += length(row);
        }
        Capacity.require("the model with its derivatives", (double) size, 32);
        return (int) size;
    }

    /** Returns the matrix whose columns are the rows of this pattern. It shares all three arrays. */
    DMatrixSparseCSC asColumns(int height, double[] numbers) {
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(0, 0, 0);
        matrix.numRows = height;
        matrix.numCols = rows();
        matrix.col_idx = start;
        matrix.nz_rows = column;
        matrix.nz_values = numbers;
        matrix.nz_length = numbers.length;
        matrix.indicesSorted = true;
        return matrix;
    }

    /** Builds a pattern row by row, each as a union of other rows. */
    static final class Builder {
        private final int[] start;
        private final IntList column = new IntList();
        private final int[] takenBefore;
        private int rows;

        Builder(int rowCount, int columnCount) {
            start = new int[rowCount + 1];
            takenBefore = new int[columnCount];
        }

        void include(int index) {
            if (takenBefore[index] <= rows) {
                takenBefore[index] = rows + 1;
                column.add(index);
            }
        }

        void includeRow(Pattern other, int row) {
            for (int k = other.start[row]; k < other.start[row + 1] && !isRowFull(); k++) {
                include(other.column[k]);
            }
        }

        void includeEarlierRow(int row) {
            for (int k = start[row]; k < start[row + 1] && !isRowFull(); k++) {
                include(column.get(k));
            }
        }

        private boolean isRowFull() {
            return column.size() - start[rows] == takenBefore.length;
        }

        void endRow() {
            column.sortFrom(start[rows]);
            start[++rows] = column.size();
        }

        Pattern build() {
            return new Pattern(start, column.toArray());
        }
    }
}
