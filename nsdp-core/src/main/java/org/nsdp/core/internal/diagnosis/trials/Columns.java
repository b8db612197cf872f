package org.nsdp.core.internal.diagnosis.trials;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/** Fills a sparse matrix whose number of entries is not known beforehand. */
final class Columns {
    private Columns() {}

    /** Adds an entry to the column being written, which the caller ends. */
    static void append(DMatrixSparseCSC matrix, int row, double value) {
        if (matrix.nz_length == matrix.nz_rows.length) {
            matrix.nz_rows = Arrays.copyOf(matrix.nz_rows, 2 * matrix.nz_length + 1);
            matrix.nz_values = Arrays.copyOf(matrix.nz_values, matrix.nz_rows.length);
        }
        matrix.nz_rows[matrix.nz_length] = row;
        matrix.nz_values[matrix.nz_length++] = value;
    }
}
