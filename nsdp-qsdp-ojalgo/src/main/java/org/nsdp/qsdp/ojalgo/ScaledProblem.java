package org.nsdp.qsdp.ojalgo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpStatus;

/** A problem after equilibration, with each finite bound as one more inequality row, placed after the blocks. */
final class ScaledProblem {
    private record Bound(int variable, double sign, double limit) {}

    final Cones cones;
    final int size;
    final int rows;
    final DMatrixSparseCSC quadratic;
    final double[] linear;
    final DMatrixSparseCSC coefficients;
    final DMatrixSparseCSC transposed;
    final double[] constants;
    final double[] rowScales;
    final double[] columnScales;
    final double objectiveScale;

    /** The rows outside the blocks. */
    final int[] scalarRows;

    private final List<Bound> bounds = new ArrayList<>();

    ScaledProblem(Qsdp problem) {
        Equilibration scales = new Equilibration(problem);
        cones = problem.cones();
        size = problem.size();
        columnScales = scales.columns;
        objectiveScale = scales.objective;
        for (int i = 0; i < size; i++) {
            addBound(i, -1, problem.lower()[i]);
            addBound(i, 1, problem.upper()[i]);
        }
        rows = cones.rows() + bounds.size();
        scalarRows = IntStream.concat(IntStream.range(0, cones.scalarRows()), IntStream.range(cones.rows(), rows))
                .toArray();
        rowScales = Arrays.copyOf(scales.rows, rows);
        constants = Arrays.copyOf(problem.constants(), rows);
        for (int k = 0; k < bounds.size(); k++) {
            Bound bound = bounds.get(k);
            rowScales[cones.rows() + k] = 1 / columnScales[bound.variable()];
            constants[cones.rows() + k] = -bound.sign() * bound.limit();
        }
        Arrays.setAll(constants, row -> constants[row] * rowScales[row]);
        linear = new double[size];
        Arrays.setAll(linear, i -> objectiveScale * columnScales[i] * problem.linear()[i]);
        quadratic = scale(problem.quadratic().copy(), Vectors.scaled(objectiveScale, columnScales));
        coefficients = scale(withBoundRows(problem.coefficients()), rowScales);
        transposed = Vectors.transpose(coefficients);
    }

    private void addBound(int variable, double sign, double limit) {
        // A bound this far away is never met, and its row could overflow.
        if (sign * limit < 1e100) {
            bounds.add(new Bound(variable, sign, limit));
        }
    }

    private DMatrixSparseCSC withBoundRows(DMatrixSparseCSC given) {
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(rows, size, given.col_idx[size] + bounds.size());
        int bound = 0;
        for (int column = 0; column < size; column++) {
            for (int k = given.col_idx[column]; k < given.col_idx[column + 1]; k++) {
                if (given.nz_values[k] != 0) {
                    matrix.nz_rows[matrix.nz_length] = given.nz_rows[k];
                    matrix.nz_values[matrix.nz_length++] = given.nz_values[k];
                }
            }
            for (; bound < bounds.size() && bounds.get(bound).variable() == column; bound++) {
                matrix.nz_rows[matrix.nz_length] = cones.rows() + bound;
                matrix.nz_values[matrix.nz_length++] = bounds.get(bound).sign();
            }
            matrix.col_idx[column + 1] = matrix.nz_length;
        }
        return matrix;
    }

    private DMatrixSparseCSC scale(DMatrixSparseCSC matrix, double[] rowFactors) {
        for (int column = 0; column < size; column++) {
            for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
                matrix.nz_values[k] *= rowFactors[matrix.nz_rows[k]] * columnScales[column];
            }
        }
        return matrix;
    }

    /** Returns b + Ax. */
    double[] values(double[] x) {
        return Vectors.plus(constants, 1, Vectors.times(coefficients, x));
    }

    /** Returns Qx + q. */
    double[] gradient(double[] x) {
        return Vectors.plus(linear, 1, Vectors.times(quadratic, x));
    }

    /** Returns the point within the bounds that is nearest to x. */
    double[] clamp(double[] x) {
        double[] clamped = x.clone();
        for (Bound bound : bounds) {
            int i = bound.variable();
            double limit = bound.limit() / columnScales[i];
            clamped[i] = bound.sign() > 0 ? Math.min(clamped[i], limit) : Math.max(clamped[i], limit);
        }
        return clamped;
    }

    /** Returns a solution of a problem of the same shape as an iterate of this one. */
    Iterate scale(QsdpSolution solution) {
        double[] x = new double[size];
        Arrays.setAll(x, i -> solution.x()[i] / columnScales[i]);
        double[] y = Arrays.copyOf(solution.multipliers(), rows);
        for (int k = 0; k < bounds.size(); k++) {
            Bound bound = bounds.get(k);
            y[cones.rows() + k] = Math.max(0, bound.sign() * solution.boundMultipliers()[bound.variable()]);
        }
        Arrays.setAll(y, row -> y[row] * objectiveScale / rowScales[row]);
        return new Iterate(clamp(x), y);
    }

    /** Returns an iterate in the caller's terms. */
    QsdpSolution unscale(QsdpStatus status, Iterate iterate) {
        double[] x = new double[size];
        Arrays.setAll(x, i -> iterate.x()[i] * columnScales[i]);
        double[] y = new double[rows];
        Arrays.setAll(y, row -> iterate.y()[row] * rowScales[row] / objectiveScale);
        double[] z = new double[size];
        for (int k = 0; k < bounds.size(); k++) {
            z[bounds.get(k).variable()] += bounds.get(k).sign() * y[cones.rows() + k];
        }
        return QsdpSolution.of(status, x, Arrays.copyOf(y, cones.rows()), z);
    }
}
