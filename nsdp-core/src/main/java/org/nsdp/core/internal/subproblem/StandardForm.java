package org.nsdp.core.internal.subproblem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.ColumnWriter;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpSolution;

/**
 * One subproblem as a {@link Qsdp} in the variables (d, t, r, s), scaled so that each slack costs 1. A budget on the
 * sum of the slacks is one more inequality row, after the problem's own.
 */
final class StandardForm {
    private final Functions functions;
    private final LocalModel model;
    private final Slacks slacks;
    private final double slackUnit;
    private final double budget;
    private final int size;
    private final int budgetRow;
    private final int addedRows;

    /** The objective is g'd + ½d'Bd + weight·l_v(d), with l_v(d) at most the budget, which may be infinite. */
    StandardForm(Functions functions, LocalModel model, Slacks slacks, double weight, double budget) {
        this.functions = functions;
        this.model = model;
        this.slacks = slacks;
        this.budget = budget;
        slackUnit = model.unit() / weight;
        size = model.gradient().length;
        budgetRow = model.point().cones().scalarRows();
        addedRows = Double.isFinite(budget) ? 1 : 0;
    }

    Qsdp qsdp() {
        int total = size + slacks.count();
        double[] linear = Algebra.filled(total, 1);
        double[] lower = new double[total];
        double[] upper = Algebra.filled(total, Double.POSITIVE_INFINITY);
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
                .constraints(cones(), coefficients(total), constants())
                .bounds(lower, upper);
        LocalModel.Guess guess = model.guess();
        if (guess != null && addedRows == 0) {
            builder.guess(guessedPoint(guess.d(), total), Algebra.times(1 / model.unit(), guess.y()));
        }
        return builder.build();
    }

    /** Each slack gets the value that it needs after the step. */
    private double[] guessedPoint(double[] d, int total) {
        double[] x = Arrays.copyOf(Algebra.over(d, model.scale()), total);
        if (Algebra.maxAbs(d) > 0) {
            double[] needed = slacks.neededFor(linearized(d));
            for (int slack = 0; slack < needed.length; slack++) {
                x[size + slack] = (needed[slack] - slacks.origin(slack)) / slackUnit;
            }
        }
        return x;
    }

    private double[] linearized(double[] d) {
        return Algebra.plus(model.constants(), 1, Algebra.times(model.point().jacobian(), d));
    }

    private DMatrixSparseCSC quadratic(int total) {
        DMatrixSparseCSC quadratic = Algebra.scaled(1 / model.unit(), model.scale(), model.curvature(), model.scale());
        quadratic.col_idx = Arrays.copyOf(quadratic.col_idx, total + 1);
        Arrays.fill(quadratic.col_idx, size, total + 1, quadratic.nz_length);
        quadratic.numRows = total;
        quadratic.numCols = total;
        return quadratic;
    }

    private Cones cones() {
        Cones own = model.point().cones();
        if (addedRows == 0) {
            return own;
        }
        return Cones.of(
                own.equalities(),
                own.inequalities() + 1,
                IntStream.range(0, own.blocks()).map(own::order).toArray());
    }

    private DMatrixSparseCSC coefficients(int total) {
        DMatrixSparseCSC jacobian = model.point().jacobian();
        int[][] slackRows = new int[slacks.count()][];
        int entries = jacobian.nz_length;
        for (int slack = 0; slack < slackRows.length; slack++) {
            slackRows[slack] = slacks.rows(slack);
            entries += slackRows[slack].length + addedRows;
        }
        ColumnWriter columns = new ColumnWriter(jacobian.numRows + addedRows, total, entries);
        for (int i = 0; i < size; i++) {
            for (int k = jacobian.col_idx[i]; k < jacobian.col_idx[i + 1]; k++) {
                columns.add(moved(jacobian.nz_rows[k]), jacobian.nz_values[k] * model.scale()[i]);
            }
            columns.endColumn();
        }
        for (int slack = 0; slack < slackRows.length; slack++) {
            writeSlack(columns, slackRows[slack], slacks.sign(slack) * slackUnit);
        }
        return columns.finish();
    }

    private void writeSlack(ColumnWriter columns, int[] rows, double value) {
        int k = 0;
        for (; k < rows.length && rows[k] < budgetRow; k++) {
            columns.add(rows[k], value);
        }
        if (addedRows > 0) {
            columns.add(budgetRow, 1);
        }
        for (; k < rows.length; k++) {
            columns.add(moved(rows[k]), value);
        }
        columns.endColumn();
    }

    private double[] constants() {
        double[] own = slacks.constants();
        double[] constants = new double[own.length + addedRows];
        for (int row = 0; row < own.length; row++) {
            constants[moved(row)] = own[row];
        }
        if (addedRows > 0) {
            double spent = IntStream.range(0, slacks.count())
                    .mapToDouble(slacks::origin)
                    .sum();
            constants[budgetRow] = (spent - budget) / slackUnit;
        }
        return constants;
    }

    private int moved(int row) {
        return row < budgetRow ? row : row + addedRows;
    }

    /** Returns a solution of {@link #qsdp()} in the model's own terms. */
    Direction read(QsdpSolution solution) {
        double[] d = new double[size];
        double[] z = new double[size];
        for (int i = 0; i < size; i++) {
            d[i] = solution.x()[i] * model.scale()[i];
            z[i] = solution.boundMultipliers()[i] * model.unit() / model.scale()[i];
        }
        double[] y = new double[model.constants().length];
        for (int row = 0; row < y.length; row++) {
            y[row] = solution.multipliers()[moved(row)] * model.unit();
        }

        return new Direction(solution.status(), d, new Multipliers(y, z), linearized(d));
    }
}
