package org.nsdp.api;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/** Collects the entries of a sparse matrix in any order. Repeated entries add up. Dense input loses its zeros. */
final class Triplets {
    private final int height;
    private final int width;
    private int[] rows = new int[8];
    private int[] columns = new int[8];
    private double[] values = new double[8];
    private int count;

    Triplets(int height, int width) {
        this.height = height;
        this.width = width;
    }

    void add(int row, int column, double value) {
        if (column < 0 || column >= width) {
            throw new Shapes.Fault("gave an entry for x[" + column + "], but x has " + width + " entries");
        }
        Shapes.requireInside(row, column, height, width);
        if (count == values.length) {
            rows = Arrays.copyOf(rows, 2 * count);
            columns = Arrays.copyOf(columns, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
        }
        rows[count] = row;
        columns[count] = column;
        values[count++] = value;
    }

    void addRow(int row, double[] entries) {
        for (int column = 0; column < entries.length; column++) {
            if (entries[column] != 0) {
                add(row, column, entries[column]);
            }
        }
    }

    void addColumn(int column, double[] entries) {
        for (int row = 0; row < entries.length; row++) {
            if (entries[row] != 0) {
                add(row, column, entries[row]);
            }
        }
    }

    /** Adds an entry of the upper triangle, and its mirror image. */
    void addUpper(int i, int j, double value) {
        Shapes.requireUpper(i, j, width);
        add(i, j, value);
        if (i != j) {
            add(j, i, value);
        }
    }

    void addSymmetric(double weight, double[][] given) {
        double[][] matrix = Shapes.symmetric(given, width);
        for (int j = 0; j < width; j++) {
            for (int i = 0; i <= j; i++) {
                double mean = (matrix[i][j] + matrix[j][i]) / 2;
                if (mean != 0) {
                    addUpper(i, j, weight * mean);
                }
            }
        }
    }

    void addAll(double weight, Triplets part, int firstRow) {
        for (int k = 0; k < part.count; k++) {
            add(firstRow + part.rows[k], part.columns[k], weight * part.values[k]);
        }
    }

    /** Throws if an entry is NaN or infinite. */
    Triplets requireFinite(String function) {
        for (int k = 0; k < count; k++) {
            if (!Double.isFinite(values[k])) {
                throw new EvaluationException(function + " is " + values[k] + " for x[" + columns[k] + "]");
            }
        }
        return this;
    }

    /** Returns the sum of each column. */
    double[] columnSums() {
        double[] sums = new double[width];
        for (int k = 0; k < count; k++) {
            sums[columns[k]] += values[k];
        }
        return sums;
    }

    DMatrixSparseCSC toMatrix() {
        int[] order = sortedBy(
                columns, width, sortedBy(rows, height, IntStream.range(0, count).toArray()));
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(height, width, count);
        int previous = -1;
        for (int k : order) {
            if (previous < 0 || rows[previous] != rows[k] || columns[previous] != columns[k]) {
                matrix.nz_rows[matrix.nz_length++] = rows[k];
                matrix.col_idx[columns[k] + 1]++;
            }
            matrix.nz_values[matrix.nz_length - 1] += values[k];
            previous = k;
        }
        accumulate(matrix.col_idx);
        matrix.indicesSorted = true;
        return matrix;
    }

    /** A stable counting sort of the places of entries. */
    private static int[] sortedBy(int[] keys, int range, int[] places) {
        int[] next = new int[range + 1];
        for (int place : places) {
            next[keys[place] + 1]++;
        }
        accumulate(next);
        int[] sorted = new int[places.length];
        for (int place : places) {
            sorted[next[keys[place]]++] = place;
        }
        return sorted;
    }

    private static void accumulate(int[] counts) {
        for (int k = 1; k < counts.length; k++) {
            counts[k] += counts[k - 1];
        }
    }
}
