package org.nsdp.api;

import org.jspecify.annotations.Nullable;

/** Checks the shape of what a callback returns. */
final class Shapes {
    private static final double SYMMETRY_TOLERANCE = 1e-8;

    /** A callback broke its contract. The message lacks its subject, the function's name. */
    static final class Fault extends RuntimeException {
        private static final long serialVersionUID = 1;

        Fault(String predicate) {
            super(predicate);
        }
    }

    private Shapes() {}

    static double[] vector(double @Nullable [] given, int size) {
        if (given == null || given.length != size) {
            throw new Fault("returned " + (given == null ? "null" : given.length + " entries") + " instead of " + size
                    + " entries");
        }
        return given;
    }

    static double[][] matrix(double @Nullable [][] given, int rows, int columns) {
        String wanted = " instead of a " + rows + "×" + columns + " matrix";
        if (given == null || given.length != rows) {
            throw new Fault("returned " + (given == null ? "null" : given.length + " rows") + wanted);
        }
        for (double[] row : given) {
            if (row == null || row.length != columns) {
                throw new Fault(
                        "returned a row " + (row == null ? "that is null" : "of " + row.length + " entries") + wanted);
            }
        }
        return given;
    }

    /** Allows the difference between the triangles that rounding leaves. */
    static double[][] symmetric(double @Nullable [][] given, int order) {
        double[][] matrix = matrix(given, order, order);
        double largest = 1;
        for (double[] row : matrix) {
            for (double entry : row) {
                largest = Math.max(largest, Math.abs(entry));
            }
        }
        for (int i = 0; i < order; i++) {
            for (int j = i + 1; j < order; j++) {
                if (Math.abs(matrix[i][j] - matrix[j][i]) > SYMMETRY_TOLERANCE * largest) {
                    throw new Fault("is not symmetric: [" + i + "][" + j + "] is " + matrix[i][j] + ", but [" + j + "]["
                            + i + "] is " + matrix[j][i]);
                }
            }
        }
        return matrix;
    }

    static double[] packed(double @Nullable [][] given, int order) {
        double[][] matrix = symmetric(given, order);
        double[] packed = new double[Cones.packedSize(order)];
        int row = 0;
        for (int j = 0; j < order; j++) {
            for (int i = 0; i < j; i++) {
                packed[row++] = (matrix[i][j] + matrix[j][i]) / Cones.OFF_DIAGONAL;
            }
            packed[row++] = matrix[j][j];
        }
        return packed;
    }

    static void requireInside(int row, int column, int rows, int columns) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new Fault(
                    "gave the entry [" + row + "][" + column + "], outside its " + rows + "×" + columns + " matrix");
        }
    }

    /** Refuses the lower triangle, since a caller who gives both would get each entry twice. */
    static void requireUpper(int row, int column, int order) {
        requireInside(row, column, order, order);
        if (row > column) {
            throw new Fault(
                    "gave the entry [" + row + "][" + column + "]; give only the upper triangle, where row ≤ column");
        }
    }
}
