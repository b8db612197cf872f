package org.nsdp.qsdp.ojalgo;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;

/**
 * Ruiz's scaling of the rows and columns of A, and a scale for the objective. The rows of a block share one factor,
 * which keeps the cone. Every factor is a power of two, so scaling adds no rounding.
 */
final class Equilibration {
    private static final int PASSES = 6;
    private static final double LARGEST_FACTOR = 0x1p24;

    final double[] rows;
    final double[] columns;
    final double objective;

    Equilibration(Qsdp problem) {
        rows = new double[problem.cones().rows()];
        columns = new double[problem.size()];
        Arrays.fill(rows, 1);
        Arrays.fill(columns, 1);
        for (int pass = 0; pass < PASSES; pass++) {
            balance(problem);
        }
        double linear = 0;
        double quadratic = 0;
        for (int i = 0; i < columns.length; i++) {
            linear = Math.max(linear, Math.abs(problem.linear()[i]) * columns[i]);
            quadratic = Math.max(quadratic, problem.quadratic().get(i, i) * columns[i] * columns[i]);
        }
        double size = Math.max(linear, 1e-6 * quadratic);
        objective = size > 1e-100 ? 1 / powerOfTwo(size) : 1;
    }

    private void balance(Qsdp problem) {
        DMatrixSparseCSC matrix = problem.coefficients();
        double[] rowSizes = new double[rows.length];
        for (int column = 0; column < columns.length; column++) {
            double size = 0;
            for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
                int row = matrix.nz_rows[k];
                double entry = Math.abs(matrix.nz_values[k]) * rows[row] * columns[column];
                rowSizes[row] = Math.max(rowSizes[row], entry);
                size = Math.max(size, entry);
            }
            // A column of tiny entries must not be blown up until its cost dwarfs the others.
            double cost = Math.abs(problem.linear()[column]) * columns[column];
            double curvature = problem.quadratic().get(column, column) * columns[column] * columns[column];
            columns[column] = rescaled(columns[column], Math.max(size, Math.min(1, Math.max(cost, curvature))));
        }
        Cones cones = problem.cones();
        for (int block = 0; block < cones.blocks(); block++) {
            int from = cones.offset(block);
            int to = cones.offset(block + 1);
            Arrays.fill(rowSizes, from, to, Vectors.norm(rowSizes, from, to));
        }
        Arrays.setAll(rows, row -> rescaled(rows[row], rowSizes[row]));
    }

    private static double rescaled(double factor, double size) {
        double wanted = size > 0 ? factor / powerOfTwo(Math.sqrt(size)) : factor;
        return Math.max(1 / LARGEST_FACTOR, Math.min(LARGEST_FACTOR, wanted));
    }

    private static double powerOfTwo(double near) {
        return Math.scalb(1.0, Math.getExponent(near * Math.sqrt(2)));
    }
}
