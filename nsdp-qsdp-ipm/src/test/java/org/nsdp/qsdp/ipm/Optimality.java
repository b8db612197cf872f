package org.nsdp.qsdp.ipm;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpSolution;

/** The errors in the optimality conditions, from the caller's data alone, beyond one rounding of their terms. */
record Optimality(double objective, double violation, double primal, double dual, double gap) {
    static Optimality of(Qsdp problem, QsdpSolution solution) {
        double[] x = solution.x();
        double[] y = solution.multipliers();
        double[] z = solution.boundMultipliers();
        double[] ax = new double[y.length];
        Vectors.addProduct(1, problem.coefficients(), x, ax);
        double[] values = problem.constants().clone();
        Vectors.add(1, ax, values);
        double[] gradient = problem.linear().clone();
        Vectors.addProduct(1, problem.quadratic(), x, gradient);
        double dualSize = 1 + Math.max(Vectors.maxAbs(gradient), Vectors.maxAbs(problem.linear()));
        Vectors.addTransposedProduct(1, problem.coefficients(), y, gradient);
        Vectors.add(1, z, gradient);
        double gap = Vectors.dot(x, gradient) - Vectors.dot(values, y);
        double gapRounding = 0;
        for (int j = 0; j < x.length; j++) {
            double rounding =
                    Vectors.EPSILON * (termSize(problem.quadratic(), j, x) + termSize(problem.coefficients(), j, y));
            gradient[j] = Math.max(0, Math.abs(gradient[j]) - rounding);
            gapRounding += rounding * Math.abs(x[j]);
        }
        double violation = excess(problem.cones(), values, true);
        for (int j = 0; j < x.length; j++) {
            violation = Math.max(violation, Math.max(problem.lower()[j] - x[j], x[j] - problem.upper()[j]));
            gap += z[j] == 0 ? 0 : z[j] * ((z[j] > 0 ? problem.upper() : problem.lower())[j] - x[j]);
        }
        double outside =
                excess(problem.cones(), Arrays.stream(y).map(entry -> -entry).toArray(), false);
        double objective = objective(problem, x);
        return new Optimality(
                objective,
                violation,
                violation / (1 + Math.max(Vectors.maxAbs(ax), Vectors.maxAbs(problem.constants()))),
                Math.max(Vectors.maxAbs(gradient) / dualSize, outside / (1 + Vectors.maxAbs(y))),
                Math.max(0, Math.abs(gap) - gapRounding) / (1 + Math.abs(objective)));
    }

    private static double termSize(DMatrixSparseCSC matrix, int column, double[] vector) {
        double size = 0;
        for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
            size += Math.abs(matrix.nz_values[k] * vector[matrix.nz_rows[k]]);
        }
        return size;
    }

    static double objective(Qsdp problem, double[] x) {
        double[] half = problem.linear().clone();
        Vectors.addProduct(0.5, problem.quadratic(), x, half);
        return Vectors.dot(half, x);
    }

    private static double excess(Cones cones, double[] values, boolean equalities) {
        double excess = 0;
        for (int row = equalities ? 0 : cones.equalities(); row < cones.scalarRows(); row++) {
            excess = Math.max(excess, row < cones.equalities() ? Math.abs(values[row]) : values[row]);
        }
        for (int block = 0; block < cones.blocks(); block++) {
            excess = Math.max(excess, SymmetricEigen.largest(cones.unpack(values, block)));
        }
        return excess;
    }

    double worst() {
        return Math.max(primal, Math.max(dual, gap));
    }
}
