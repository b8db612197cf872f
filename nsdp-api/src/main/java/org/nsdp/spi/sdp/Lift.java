package org.nsdp.spi.sdp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;

/**
 * Builds the program that {@link LinearSdp} describes. Its rows are the equalities' pairs, the inequalities and the
 * bounds; its blocks are the original ones, and then one for each square of the objective.
 */
final class Lift {
    private static final int SQUARE_ROWS = Cones.packedSize(2);

    /**
     * How far an equality may be missed. A wider band moves the answer. With none there is no interior, and the
     * multipliers of the pair grow until their difference is rounding.
     */
    private static final double BAND = 1e-9;

    private final Qsdp original;
    private final Cones cones;
    private final List<double[]> factor;
    private final double[] scale;
    private final double[] lower;
    private final double[] upper;

    /** For each variable, the first row of its bounds; the last entry is where the blocks begin. */
    private final int[] boundRows;

    private final Cones lifted;
    private final Qsdp problem;

    Lift(Qsdp original) {
        this.original = original;
        cones = original.cones();
        factor = QuadraticFactor.of(original.quadratic());
        scale = rowScales(original);
        lower = original.lower().clone();
        upper = original.upper().clone();
        boundRows = new int[original.size() + 1];
        boundRows[0] = cones.equalities() + cones.scalarRows();
        for (int i = 0; i < original.size(); i++) {
            boundIfUnused(i);
            boundRows[i + 1] = boundRows[i] + (Double.isFinite(lower[i]) ? 1 : 0) + (Double.isFinite(upper[i]) ? 1 : 0);
        }
        IntStream orders = IntStream.concat(
                IntStream.range(0, cones.blocks()).map(cones::order),
                factor.stream().mapToInt(column -> 2));
        lifted = Cones.of(0, boundRows[original.size()], orders.toArray());
        double[] costs = Arrays.copyOf(original.linear(), original.size() + factor.size());
        Arrays.fill(costs, original.size(), costs.length, 1);
        problem = Qsdp.builder(costs)
                .constraints(lifted, coefficients(), constants())
                .build();
    }

    Qsdp problem() {
        return problem;
    }

    /** Returns 1 over the largest coefficient of each row's cone, or 0 for a scalar row that always holds. */
    private static double[] rowScales(Qsdp problem) {
        Cones cones = problem.cones();
        DMatrixSparseCSC matrix = problem.coefficients();
        double[] largest = new double[cones.rows()];
        for (int k = 0; k < matrix.nz_length; k++) {
            largest[matrix.nz_rows[k]] = Math.max(largest[matrix.nz_rows[k]], Math.abs(matrix.nz_values[k]));
        }
        for (int block = 0; block < cones.blocks(); block++) {
            int from = cones.offset(block);
            int to = cones.offset(block + 1);
            Arrays.fill(
                    largest, from, to, Arrays.stream(largest, from, to).max().orElseThrow());
        }
        double[] scales = new double[largest.length];
        for (int row = 0; row < scales.length; row++) {
            double constant = problem.constants()[row];
            boolean holds = row < cones.equalities() ? constant == 0 : row < cones.scalarRows() && constant <= 0;
            scales[row] = largest[row] > 0 ? 1 / largest[row] : holds ? 0 : 1;
        }
        return scales;
    }

    /** Solvers refuse a variable that no constraint holds. These bounds change no optimal value, and end no ray. */
    private void boundIfUnused(int i) {
        DMatrixSparseCSC matrix = original.coefficients();
        boolean used = Double.isFinite(lower[i])
                || Double.isFinite(upper[i])
                || IntStream.range(matrix.col_idx[i], matrix.col_idx[i + 1]).anyMatch(k -> matrix.nz_values[k] != 0)
                || factor.stream().anyMatch(column -> column[i] != 0);
        if (!used) {
            lower[i] = original.linear()[i] <= 0 ? -1 : lower[i];
            upper[i] = original.linear()[i] >= 0 ? 1 : upper[i];
        }
    }

    /** Returns where an original row lies. An equality's negative is the next row. */
    private int rowOf(int row) {
        if (row < cones.scalarRows()) {
            return row + Math.min(row, cones.equalities());
        }
        return row - cones.scalarRows() + lifted.scalarRows();
    }

    private int squareRow(int square) {
        return lifted.offset(cones.blocks()) + SQUARE_ROWS * square;
    }

    private double[] constants() {
        double[] constants = new double[lifted.rows()];
        for (int row = 0; row < cones.rows(); row++) {
            // 0 ≤ 0 has no interior, so a row that always holds becomes −1 ≤ 0.
            double room = scale[row] == 0 ? 1 : row < cones.equalities() ? BAND : 0;
            double constant = scale[row] * original.constants()[row];
            constants[rowOf(row)] = constant - room;
            if (row < cones.equalities()) {
                constants[rowOf(row) + 1] = -constant - room;
            }
        }
        for (int i = 0; i < original.size(); i++) {
            double room = lower[i] == upper[i] ? BAND : 0;
            if (Double.isFinite(lower[i])) {
                constants[boundRows[i]] = lower[i] - room;
            }
            if (Double.isFinite(upper[i])) {
                constants[boundRows[i + 1] - 1] = -upper[i] - room;
            }
        }
        for (int square = 0; square < factor.size(); square++) {
            constants[squareRow(square) + Cones.packedIndex(1, 1)] = -1;
        }
        return constants;
    }

    private DMatrixSparseCSC coefficients() {
        int size = original.size();
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(lifted.rows(), size + factor.size(), 0);
        for (int i = 0; i < size; i++) {
            appendOriginal(matrix, i, 0, cones.scalarRows());
            append(matrix, boundRows[i], Double.isFinite(lower[i]) ? -1 : 0);
            append(matrix, boundRows[i + 1] - 1, Double.isFinite(upper[i]) ? 1 : 0);
            appendOriginal(matrix, i, cones.scalarRows(), cones.rows());
            for (int square = 0; square < factor.size(); square++) {
                append(
                        matrix,
                        squareRow(square) + Cones.packedIndex(0, 1),
                        -Cones.OFF_DIAGONAL * factor.get(square)[i]);
            }
            matrix.col_idx[i + 1] = matrix.nz_length;
        }
        for (int square = 0; square < factor.size(); square++) {
            append(matrix, squareRow(square), -2);
            matrix.col_idx[size + square + 1] = matrix.nz_length;
        }
        matrix.indicesSorted = true;
        return matrix;
    }

    private void appendOriginal(DMatrixSparseCSC matrix, int column, int fromRow, int toRow) {
        DMatrixSparseCSC source = original.coefficients();
        for (int k = source.col_idx[column]; k < source.col_idx[column + 1]; k++) {
            int row = source.nz_rows[k];
            if (row >= fromRow && row < toRow) {
                double value = scale[row] * source.nz_values[k];
                append(matrix, rowOf(row), value);
                append(matrix, rowOf(row) + 1, row < cones.equalities() ? -value : 0);
            }
        }
    }

    /** Adds an entry to the column that is being written, unless it is 0. */
    private static void append(DMatrixSparseCSC matrix, int row, double value) {
        if (value != 0) {
            if (matrix.nz_length == matrix.nz_values.length) {
                matrix.growMaxLength(2 * matrix.nz_length + 1, true);
            }
            matrix.nz_rows[matrix.nz_length] = row;
            matrix.nz_values[matrix.nz_length++] = value;
        }
    }

    /** Returns y, given the linear program's multipliers. */
    double[] multipliers(double[] linear) {
        double[] y = new double[cones.rows()];
        Arrays.setAll(
                y, row -> scale[row] * (linear[rowOf(row)] - (row < cones.equalities() ? linear[rowOf(row) + 1] : 0)));
        return y;
    }

    /** Returns z, given the linear program's multipliers. */
    double[] boundMultipliers(double[] linear) {
        double[] z = new double[original.size()];
        for (int i = 0; i < z.length; i++) {
            z[i] = (Double.isFinite(original.upper()[i]) ? linear[boundRows[i + 1] - 1] : 0)
                    - (Double.isFinite(original.lower()[i]) ? linear[boundRows[i]] : 0);
        }
        return z;
    }
}
