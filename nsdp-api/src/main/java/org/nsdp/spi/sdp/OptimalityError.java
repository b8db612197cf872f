package org.nsdp.spi.sdp;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;

/** Judges a point and multipliers as {@link org.nsdp.spi.QsdpControl#tolerance()} says. */
final class OptimalityError {
    private OptimalityError() {}

    /** Returns whether the primal residual, the dual residual and the gap all meet a tolerance. */
    static boolean isWithin(double tolerance, Qsdp problem, double[] x, double[] y, double[] z) {
        double[] curvature = times(problem.quadratic(), x);
        double[] values = times(problem.coefficients(), x);
        double room = tolerance * (1 + Math.max(largest(values), largest(problem.constants())));
        double gap = 0;
        for (int row = 0; row < values.length; row++) {
            values[row] += problem.constants()[row];
            gap -= y[row] * values[row];
        }
        double[] forces = transposeTimes(problem.coefficients(), y);
        double terms = 1 + largest(largest(curvature), largest(problem.linear()), largest(forces), largest(z));
        double objective = 0;
        for (int i = 0; i < x.length; i++) {
            double excess = Math.max(problem.lower()[i] - x[i], x[i] - problem.upper()[i]);
            double gradient = curvature[i] + problem.linear()[i] + forces[i] + z[i];
            if (!(excess <= tolerance * (1 + Math.abs(x[i])) && Math.abs(gradient) <= tolerance * terms)) {
                return false;
            }
            objective += x[i] * (problem.linear()[i] + curvature[i] / 2);
            gap += z[i] == 0 ? 0 : z[i] * ((z[i] > 0 ? problem.upper()[i] : problem.lower()[i]) - x[i]);
        }
        return Math.abs(gap) <= tolerance * (1 + Math.abs(objective)) && isFeasible(problem.cones(), values, room);
    }

    private static boolean isFeasible(Cones cones, double[] values, double room) {
        for (int row = 0; row < cones.scalarRows(); row++) {
            if ((row < cones.equalities() ? Math.abs(values[row]) : values[row]) > room) {
                return false;
            }
        }
        for (int block = 0; block < cones.blocks(); block++) {
            if (!isBelow(cones.unpack(values, block), room)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether M − room·I is negative definite, by elimination, which overwrites M. */
    private static boolean isBelow(DMatrixRMaj matrix, double room) {
        int order = matrix.numRows;
        for (int k = 0; k < order; k++) {
            double pivot = matrix.get(k, k) - room;
            if (!(pivot < 0)) {
                return false;
            }
            for (int i = k + 1; i < order; i++) {
                double ratio = matrix.get(k, i) / pivot;
                for (int j = i; j < order && ratio != 0; j++) {
                    matrix.data[i * order + j] -= ratio * matrix.data[k * order + j];
                }
            }
        }
        return true;
    }

    private static double[] times(DMatrixSparseCSC matrix, double[] vector) {
        double[] product = new double[matrix.numRows];
        matrix.createCoordinateIterator()
                .forEachRemaining(entry -> product[entry.row] += entry.value * vector[entry.col]);
        return product;
    }

    private static double[] transposeTimes(DMatrixSparseCSC matrix, double[] vector) {
        double[] product = new double[matrix.numCols];
        matrix.createCoordinateIterator()
                .forEachRemaining(entry -> product[entry.col] += entry.value * vector[entry.row]);
        return product;
    }

    private static double largest(double... entries) {
        return Arrays.stream(entries).map(Math::abs).max().orElse(0);
    }
}
