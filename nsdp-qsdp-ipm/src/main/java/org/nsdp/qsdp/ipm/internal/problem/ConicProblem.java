package org.nsdp.qsdp.ipm.internal.problem;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.spi.Qsdp;

/** The problem in the solver's own {@link Layout}. The pattern is fixed; {@link #load} takes new numbers. */
public final class ConicProblem {
    /** The diagonal entry of the Newton system that holds a fixed variable still. */
    public static final double FIXED = 1e150;

    public final int size;
    /** Whether some of its blocks are the cliques of a larger one. */
    public final boolean split;

    /** The memory that all but the factor takes. */
    public final double bytes;

    public final Layout layout;
    public final DMatrixSparseCSC quadratic;
    public final Quadratic curvature;
    public final double[] linear;
    /** A, with a row for each bound. Within a column, the entries of one block lie together. */
    public final DMatrixSparseCSC coefficients;
    /** The scalar rows of A, each as a column. */
    public final DMatrixSparseCSC scalarRows;

    public final double[] constants;
    public final double[] lower;
    public final double[] upper;
    private final int[] callerStarts;
    private final int[] callerRows;
    private final int[] scalarSources;

    public ConicProblem(Qsdp problem) {
        this(problem, false);
    }

    /** The variables of a problem that is split into cliques do not make its factorisation costly beside its blocks. */
    public ConicProblem(Qsdp problem, boolean split) {
        size = problem.size();
        this.split = split;
        DMatrixSparseCSC a = problem.coefficients();
        bytes = Footprint.withoutFactor(problem);
        ProblemTooLargeException.requireMemory("the interior-point method", bytes);
        layout = new Layout(problem, split ? 0 : size);
        callerStarts = Arrays.copyOf(a.col_idx, size + 1);
        callerRows = Arrays.copyOf(a.nz_rows, callerStarts[size]);
        quadratic = patternOf(problem.quadratic());
        curvature = new Quadratic(quadratic);
        linear = new double[size];
        constants = new double[layout.rows];
        lower = new double[size];
        upper = new double[size];
        coefficients = withBoundRows();
        int scalarEntries = 0;
        for (int k = 0; k < coefficients.nz_length; k++) {
            scalarEntries += coefficients.nz_rows[k] < layout.scalarEnd ? 1 : 0;
        }
        scalarRows = new DMatrixSparseCSC(size, layout.scalarEnd, scalarEntries);
        scalarSources = new int[scalarEntries];
        transposeScalarRows();
    }

    private static DMatrixSparseCSC patternOf(DMatrixSparseCSC source) {
        int entries = source.col_idx[source.numCols];
        DMatrixSparseCSC copy = new DMatrixSparseCSC(source.numRows, source.numCols, entries);
        System.arraycopy(source.col_idx, 0, copy.col_idx, 0, source.numCols + 1);
        System.arraycopy(source.nz_rows, 0, copy.nz_rows, 0, entries);
        copy.nz_length = entries;
        return copy;
    }

    private DMatrixSparseCSC withBoundRows() {
        DMatrixSparseCSC a =
                new DMatrixSparseCSC(layout.rows, size, callerRows.length + layout.scalarEnd - layout.firstBound);
        for (int j = 0; j < size; j++) {
            for (int k = callerStarts[j]; k < callerStarts[j + 1]; k++) {
                append(a, layout.ownRow[callerRows[k]], 0);
            }
            append(a, layout.lowerRow[j], -1);
            append(a, layout.upperRow[j], 1);
            a.col_idx[j + 1] = a.nz_length;
        }
        return a;
    }

    private static void append(DMatrixSparseCSC a, int row, double value) {
        if (row >= 0) {
            a.nz_rows[a.nz_length] = row;
            a.nz_values[a.nz_length++] = value;
        }
    }

    private void transposeScalarRows() {
        int[] starts = scalarRows.col_idx;
        for (int k = 0; k < coefficients.nz_length; k++) {
            if (coefficients.nz_rows[k] < layout.scalarEnd) {
                starts[coefficients.nz_rows[k] + 1]++;
            }
        }
        for (int row = 0; row < layout.scalarEnd; row++) {
            starts[row + 1] += starts[row];
        }
        int[] free = starts.clone();
        for (int j = 0; j < size; j++) {
            for (int k = coefficients.col_idx[j]; k < coefficients.col_idx[j + 1]; k++) {
                if (coefficients.nz_rows[k] < layout.scalarEnd) {
                    int slot = free[coefficients.nz_rows[k]]++;
                    scalarRows.nz_rows[slot] = j;
                    scalarSources[slot] = k;
                }
            }
        }
        scalarRows.nz_length = scalarSources.length;
    }

    public boolean fits(Qsdp problem) {
        return layout.fits(problem)
                && hasPattern(problem.coefficients(), callerStarts, callerRows)
                && hasPattern(problem.quadratic(), quadratic.col_idx, quadratic.nz_rows);
    }

    private boolean hasPattern(DMatrixSparseCSC matrix, int[] starts, int[] rows) {
        return Arrays.equals(matrix.col_idx, 0, size + 1, starts, 0, size + 1)
                && Arrays.equals(matrix.nz_rows, 0, starts[size], rows, 0, starts[size]);
    }

    public void load(Qsdp problem) {
        System.arraycopy(problem.quadratic().nz_values, 0, quadratic.nz_values, 0, quadratic.nz_length);
        curvature.load();
        System.arraycopy(problem.linear(), 0, linear, 0, size);
        System.arraycopy(problem.lower(), 0, lower, 0, size);
        System.arraycopy(problem.upper(), 0, upper, 0, size);
        double[] values = problem.coefficients().nz_values;
        for (int j = 0; j < size; j++) {
            System.arraycopy(
                    values,
                    callerStarts[j],
                    coefficients.nz_values,
                    coefficients.col_idx[j],
                    callerStarts[j + 1] - callerStarts[j]);
            if (layout.lowerRow[j] >= 0) {
                constants[layout.lowerRow[j]] = lower[j];
            }
            if (layout.upperRow[j] >= 0) {
                constants[layout.upperRow[j]] = -upper[j];
            }
        }
        for (int k = 0; k < scalarSources.length; k++) {
            scalarRows.nz_values[k] = coefficients.nz_values[scalarSources[k]];
        }
        for (int row = 0; row < layout.ownRow.length; row++) {
            if (layout.ownRow[row] >= 0) {
                constants[layout.ownRow[row]] = problem.constants()[row];
            }
        }
    }

    /** Returns whether an iteration has dense operations that are worth loading OpenBLAS for. */
    public boolean isLarge() {
        return layout.largestOrder() >= 60 || (size >= 200 && layout.largestOrder() >= 16);
    }

    public boolean hasCurvature() {
        for (int k = 0; k < quadratic.nz_length; k++) {
            if (quadratic.nz_values[k] != 0) {
                return true;
            }
        }
        return false;
    }

    /** Leaves only the question whether any point is feasible. */
    public void dropObjective() {
        Arrays.fill(linear, 0);
        Arrays.fill(quadratic.nz_values, 0);
        curvature.load();
    }

    /** Zeroes the entries of the fixed variables. */
    public void clearFixed(double[] vector) {
        for (int j : layout.fixed) {
            vector[j] = 0;
        }
    }
}
