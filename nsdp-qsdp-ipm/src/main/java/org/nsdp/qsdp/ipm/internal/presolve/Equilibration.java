package org.nsdp.qsdp.ipm.internal.presolve;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Layout;
import org.nsdp.qsdp.ipm.internal.problem.Point;

/**
 * Ruiz's scale factors for the rows and columns of A; a block is scaled by a diagonal congruence. Newton's method does
 * not depend on scaling, so the data are left as they are: the factors give the units in which the starting point is
 * chosen, zeros on the diagonal are replaced, and certificates are measured.
 */
public final class Equilibration {
    private static final double NOISE_MARGIN = 40;
    private static final int PASSES = 3;
    private static final double WIDEST = 1e8;

    /** A unit of each variable. */
    public final double[] columnUnits;
    /** A unit of each row's slack. */
    public final double[] rowUnits;
    /** The least regularisation of each variable. */
    public final double[] leastShifts;
    /** The equalities that others imply. Their multipliers stay zero. */
    public final boolean[] redundant;
    /** The size of the starting slacks, in row units. */
    public double primalScale = 1;
    /** The size of the starting multipliers, in inverse row units. */
    public double dualScale = 1;

    private final ConicProblem problem;
    private final Layout layout;
    private final Redundancy redundancy;
    private final double[] largest;

    public Equilibration(ConicProblem problem) {
        this.problem = problem;
        layout = problem.layout;
        columnUnits = new double[problem.size];
        rowUnits = new double[layout.rows];
        largest = new double[layout.rows];
        leastShifts = new double[problem.size];
        redundancy = new Redundancy(problem);
        redundant = new boolean[layout.equalities];
    }

    public void compute() {
        Arrays.fill(columnUnits, 1);
        // The rows' factors are the inverse of their units until the passes are over.
        Arrays.fill(rowUnits, 1);
        Arrays.fill(rowUnits, layout.firstBound, layout.scalarEnd, 0);
        for (int pass = 0; pass < PASSES; pass++) {
            balanceColumns();
            balanceRows();
        }
        for (int row = 0; row < rowUnits.length; row++) {
            boolean bound = row >= layout.firstBound && row < layout.scalarEnd;
            rowUnits[row] = bound
                    ? columnUnits[problem.scalarRows.nz_rows[problem.scalarRows.col_idx[row]]]
                    : 1 / rowUnits[row];
        }
        redundancy.find(columnUnits, redundant);
    }

    private void balanceColumns() {
        DMatrixSparseCSC a = problem.coefficients;
        Arrays.fill(largest, 0);
        for (int j = 0; j < problem.size; j++) {
            double norm = 0;
            for (int k = a.col_idx[j]; k < a.col_idx[j + 1]; k++) {
                int row = a.nz_rows[k];
                double size = Math.abs(a.nz_values[k]) * rowUnits[row] * columnUnits[j];
                norm = size > norm ? size : norm;
                largest[row] = size > largest[row] ? size : largest[row];
            }
            columnUnits[j] = balanced(columnUnits[j], norm);
        }
    }

    private void balanceRows() {
        int[] first = layout.firstDiagonal;
        int[] second = layout.secondDiagonal;
        for (int row = layout.scalarEnd; row < layout.rows; row++) {
            largest[first[row]] = Math.max(largest[first[row]], largest[row]);
            largest[second[row]] = Math.max(largest[second[row]], largest[row]);
        }
        for (int row = 0; row < layout.rows; row++) {
            if (first[row] == second[row]) {
                rowUnits[row] = balanced(rowUnits[row], largest[row]);
            }
        }
        for (int row = layout.scalarEnd; row < layout.rows; row++) {
            if (first[row] != second[row]) {
                rowUnits[row] = Math.sqrt(rowUnits[first[row]] * rowUnits[second[row]]);
            }
        }
    }

    private static double balanced(double factor, double norm) {
        return norm > 0 ? Math.max(1 / WIDEST, Math.min(WIDEST, factor / Math.sqrt(norm))) : factor;
    }

    /** Sets the least shifts: with them, rounding errors in the dual residual move x by a small share of its size. */
    public void measureNoise(Point point, double[] dualNoise) {
        double xSize = primalScale;
        for (int j = 0; j < problem.size; j++) {
            xSize = Math.max(xSize, Math.abs(point.x[j]) / columnUnits[j]);
        }
        for (int j = 0; j < problem.size; j++) {
            leastShifts[j] = NOISE_MARGIN * dualNoise[j] / (xSize * columnUnits[j]);
        }
    }

    /** Returns a typical diagonal entry of the Newton system for a variable. */
    public double curvature(int variable) {
        return dualScale / primalScale / (columnUnits[variable] * columnUnits[variable]);
    }

    /** Returns the pivot that an equality would have if M were this diagonal, leaving out its zeros. */
    public double equalityPivot(int row, double[] diagonal) {
        DMatrixSparseCSC rows = problem.scalarRows;
        double pivot = 0;
        for (int k = rows.col_idx[row]; k < rows.col_idx[row + 1]; k++) {
            double entry = diagonal[rows.nz_rows[k]];
            pivot += entry > 0 && entry < ConicProblem.FIXED ? rows.nz_values[k] * rows.nz_values[k] / entry : 0;
        }
        return pivot > 1e-200 ? pivot : rowUnits[row] * rowUnits[row] * primalScale / dualScale;
    }
}
