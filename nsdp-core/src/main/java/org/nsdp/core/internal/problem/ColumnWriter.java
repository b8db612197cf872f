package org.nsdp.core.internal.problem;

import org.ejml.data.DMatrixSparseCSC;

/** Fills a sparse matrix column by column, with rows in rising order. */
public final class ColumnWriter {
    private final DMatrixSparseCSC matrix;
    private int column;

    /** Begins a matrix with room for at most this many entries. */
    public ColumnWriter(int rows, int columns, int capacity) {
        matrix = new DMatrixSparseCSC(rows, columns, capacity);
    }

    public void add(int row, double value) {
        matrix.nz_rows[matrix.nz_length] = row;
        matrix.nz_values[matrix.nz_length++] = value;
    }

    public void endColumn() {
        matrix.col_idx[++column] = matrix.nz_length;
    }

    /** Returns the matrix. Columns that were not written are empty. */
    public DMatrixSparseCSC finish() {
        while (column < matrix.numCols) {
            endColumn();
        }
        matrix.indicesSorted = true;
        return matrix;
    }
}
