package org.nsdp.core.internal.subproblem;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.problem.ColumnWriter;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpSolution;

/**
 * One subproblem as a {@link Qsdp} in the variables (d, t, r, s), scaled so that each slack costs 1.
 */
final class StandardForm {
    private final Functions functions;
    private final LocalModel model;
    private final Slacks slacks;
    private final double slackUnit;

    private final int size;

    /** The objective is g'd + ½d'Bd + weight·l_v(d). */
    StandardForm(Functions functions, LocalModel model, Slacks slacks, double weight) {
        this.functions = functions;
        this.model = model;
        this.slacks = slacks;

        slackUnit = model.unit() / weight;
        size = model.gradient().length;
    }

    Qsdp qsdp() {
        int total = size + slacks.count();
        double[] linear = Vectors.filled(total, 1);
        double[] lower = new double[total];
        double[] upper = Vectors.filled(total, Double.POSITIVE_INFINITY);
        double[] scale = model.scale();
        for (int i = 0; i < size; i++) {
            linear[i] = model.gradient()[i] * scale[i] / model.unit();
            lower[i] = (functions.lower()[i] - model.point().x()[i]) / scale[i];
            upper[i] = (functions.upper()[i] - model.point().x()[i]) / scale[i];
        }
        for (int slack = 0; slack < slacks.count(); slack++) {
            lower[size + slack] = -slacks.origin(slack) / slackUnit;
        }
        Qsdp.Builder builder = Qsdp.builder(linear)
                .quadratic(quadratic(total))
                .constraints(model.point().cones(), coefficients(total), slacks.constants())
                .bounds(lower, upper);
        LocalModel.Guess guess = model.guess();
        if (guess != null) {
            builder.guess(guessedPoint(guess.d(), total), Vectors.times(1 / model.unit(), guess.y()));
        }
        return builder.build();
    }

    /** Each slack gets the value that it needs after the step. */
    private double[] guessedPoint(double[] d, int total) {
        double[] x = Arrays.copyOf(Vectors.over(d, model.scale()), total);
        if (Vectors.maxAbs(d) > 0) {
            double[] needed = slacks.neededFor(linearized(d));
            for (int slack = 0; slack < needed.length; slack++) {
                x[size + slack] = (needed[slack] - slacks.origin(slack)) / slackUnit;
            }
        }
        return x;
    }

    private double[] linearized(double[] d) {
        double[] values = model.constants().clone();
        Vectors.addProduct(1, model.point().jacobian(), d, values);
        return values;
    }

    private DMatrixSparseCSC quadratic(int total) {
        return SparseMatrices.padded(
                SparseMatrices.scaled(1 / model.unit(), model.scale(), model.curvature(), model.scale()), total);
    }

    private DMatrixSparseCSC coefficients(int total) {
        DMatrixSparseCSC jacobian = model.point().jacobian();
        int[][] slackRows = new int[slacks.count()][];
        int entries = jacobian.nz_length;
        for (int slack = 0; slack < slackRows.length; slack++) {
            slackRows[slack] = slacks.rows(slack);
            entries += slackRows[slack].length;
        }
        ColumnWriter columns = new ColumnWriter(jacobian.numRows, total, entries);
        for (int i = 0; i < size; i++) {
            for (int k = jacobian.col_idx[i]; k < jacobian.col_idx[i + 1]; k++) {
                columns.add(jacobian.nz_rows[k], jacobian.nz_values[k] * model.scale()[i]);
            }
            columns.endColumn();
        }
        for (int slack = 0; slack < slackRows.length; slack++) {
            for (int row : slackRows[slack]) {
                columns.add(row, slacks.sign(slack) * slackUnit);
            }
            columns.endColumn();
        }
        return columns.finish();
    }

    /** Returns a solution of {@link #qsdp()} in the model's own terms. */
    Direction read(QsdpSolution solution) {
        double[] d = new double[size];
        double[] z = new double[size];
        for (int i = 0; i < size; i++) {
            d[i] = solution.x()[i] * model.scale()[i];
            z[i] = solution.boundMultipliers()[i] * model.unit() / model.scale()[i];
        }
        double[] y = Vectors.times(model.unit(), solution.multipliers());

        return new Direction(solution.status(), d, new Multipliers(y, z), linearized(d));
    }
}
