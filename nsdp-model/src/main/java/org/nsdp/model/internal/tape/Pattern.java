package org.nsdp.model.internal.tape;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.arrays.IntList;

/** The sorted columns of each row of a sparse matrix. The numbers are kept apart, in the same order. */
final class Pattern {
    /** An index and a value, and the solver's copy of the value. */
    static final int BYTES_PER_ENTRY = 20;

    private static final int TILE = 64;
    private static final double DENSE_SHARE = 0.25;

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
        gather(start[row], start[row + 1], dense, numbers);
    }

    /** Moves a part of a dense vector into a run of entries, and leaves that part zero. */
    void gather(int first, int end, double[] dense, double[] numbers) {
        for (int k = first; k < end; k++) {
            numbers[k] = dense[column[k]];
            dense[column[k]] = 0;
        }
    }

    /** Returns the first place in a row whose column is not below an index. */
    int placeOf(int row, int index) {
        int found = Arrays.binarySearch(column, start[row], start[row + 1], index);
        return found < 0 ? -found - 1 : found;
    }

    /** Returns the pattern of a matrix times this one. It is counted first, so that a large one is allocated once. */
    Pattern premultiplied(int[] leftStart, int[] leftColumn, int width) {
        int rows = leftStart.length - 1;
        int[] first = new int[rows + 1];
        int[] union = new int[width];
        boolean[] taken = new boolean[width];
        double size = 0;
        for (int row = 0; row < rows; row++) {
            size += unite(leftColumn, leftStart[row], leftStart[row + 1], taken, union);
            Capacity.require("the exact Hessian", size, BYTES_PER_ENTRY);
            first[row + 1] = (int) size;
        }
        int[] columns = new int[first[rows]];
        for (int row = 0; row < rows; row++) {
            int length = unite(leftColumn, leftStart[row], leftStart[row + 1], taken, union);
            System.arraycopy(union, 0, columns, first[row], length);
            if (length < width) {
                Arrays.sort(columns, first[row], first[row + 1]);
            }
        }
        return new Pattern(first, columns);
    }

    /** Finds the columns of some rows, and returns their number. If they are all that there are, they are sorted. */
    private int unite(int[] rows, int first, int end, boolean[] taken, int[] union) {
        int count = 0;
        for (int k = first; k < end; k++) {
            if (length(rows[k]) == union.length) {
                System.arraycopy(column, start[rows[k]], union, 0, union.length);
                return union.length;
            }
        }
        for (int k = first; k < end && count < union.length; k++) {
            for (int place = start[rows[k]], last = start[rows[k] + 1]; place < last; place++) {
                if (!taken[column[place]]) {
                    taken[column[place]] = true;
                    union[count++] = column[place];
                }
            }
        }
        for (int k = 0; k < count; k++) {
            taken[union[k]] = false;
        }
        for (int k = 0; count == union.length && k < count; k++) {
            union[k] = k;
        }
        return count;
    }

    /** Copies the entries right of the diagonal of a symmetric pattern to their mirror images. */
    void mirror(int[] diagonal, double[] numbers) {
        int order = rows();
        // A dense matrix goes tile by tile, so that its columns are written within the cache.
        int tile = size() >= DENSE_SHARE * order * order ? TILE : order;
        int[] next = start.clone();
        int[] from = diagonal.clone();
        for (int top = 0; top < order; top += tile) {
            for (int left = top; left < order; left += tile) {
                for (int row = top; row < Math.min(order, top + tile); row++) {
                    int k = from[row];
                    for (int end = start[row + 1]; k < end && column[k] < left + tile; k++) {
                        numbers[next[column[k]]++] = numbers[k];
                    }
                    from[row] = k;
                }
            }
        }
    }

    /**
     * Returns the transpose of the matrix whose row i is row {@code selected[i]} of this one.
     *
     * @param origin receives, for each entry of the transpose, its place in this pattern
     */
    Pattern transposeOf(int[] selected, int columns, int[] origin) {
        return transposeOf(selected, columns, index -> index, origin);
    }

    /** Does the same, with the columns numbered anew. */
    Pattern transposeOf(int[] selected, int columns, IntUnaryOperator renumbered, int[] origin) {
        int[] first = new int[columns + 1];
        for (int row : selected) {
            for (int k = start[row]; k < start[row + 1]; k++) {
                first[renumbered.applyAsInt(column[k]) + 1]++;
            }
        }
        for (int j = 0; j < columns; j++) {
            first[j + 1] += first[j];
        }
        int[] next = first.clone();
        int[] rowOf = new int[origin.length];
        for (int i = 0; i < selected.length; i++) {
            for (int k = start[selected[i]]; k < start[selected[i] + 1]; k++) {
                int place = next[renumbered.applyAsInt(column[k])]++;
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
