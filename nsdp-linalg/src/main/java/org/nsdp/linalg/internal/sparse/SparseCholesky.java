package org.nsdp.linalg.internal.sparse;

import org.nsdp.linalg.internal.Vectors;

/**
 * The factor A = U'U of a sparse definite matrix, where U = D^½L'P, with the solves that stand in for products with a dense
 * inverse. Several threads may solve at once.
 */
public final class SparseCholesky {
    private final int[] order;
    private final RowFactor factor;
    /** L once more, by rows, each entry with its place in the columns. */
    private final Lines rows;

    private final Lines columns;
    private final int[] sources;
    private boolean transposed;

    @SuppressWarnings("ArrayRecordComponent")
    private record Lines(int[] starts, int[] indices, double[] values) {}

    public SparseCholesky(Elimination symbolic) {
        order = symbolic.order;
        factor = new RowFactor(symbolic);
        columns = new Lines(factor.factorStarts, factor.factorRows, factor.factorValues);
        sources = new int[factor.factorRows.length];
        rows = new Lines(new int[order.length + 1], new int[sources.length], new double[sources.length]);
    }

    /** Returns whether the matrix with these entries is definite. */
    public boolean factor(double[] values) {
        if (!factor.factor(values, (unknown, pivot) -> pivot > 0 && Double.isFinite(pivot) ? pivot : Double.NaN)) {
            return false;
        }
        if (!transposed) {
            transposePattern();
            transposed = true;
        }
        for (int k = 0; k < sources.length; k++) {
            rows.values[k] = columns.values[sources[k]];
        }
        return true;
    }

    private void transposePattern() {
        for (int row : columns.indices) {
            rows.starts[row + 1]++;
        }
        for (int i = 0; i < order.length; i++) {
            rows.starts[i + 1] += rows.starts[i];
        }
        int[] free = rows.starts.clone();
        for (int j = 0; j < order.length; j++) {
            for (int k = columns.starts[j]; k < columns.starts[j + 1]; k++) {
                int slot = free[columns.indices[k]]++;
                rows.indices[slot] = j;
                sources[slot] = k;
            }
        }
    }

    /** Sets x = U⁻¹v, and overwrites v. */
    public void solveUpper(double[] v, double[] x) {
        for (int j = order.length - 1; j >= 0; j--) {
            v[j] = v[j] * Math.sqrt(factor.inversePivots[j]) - dot(columns, j, v);
            x[order[j]] = v[j];
        }
    }

    /** Sets x = U⁻ᵀv. */
    public void solveUpperTransposed(double[] v, double[] x) {
        for (int j = 0; j < order.length; j++) {
            x[j] = v[order[j]] - dot(rows, j, x);
        }
        for (int j = 0; j < order.length; j++) {
            x[j] *= Math.sqrt(factor.inversePivots[j]);
        }
    }

    private static double dot(Lines lines, int line, double[] x) {
        double sum = 0;
        for (int k = lines.starts[line]; k < lines.starts[line + 1]; k++) {
            sum += lines.values[k] * x[lines.indices[k]];
        }
        return sum;
    }

    /** Overwrites a matrix B, which is given by its rows, with A⁻¹B. */
    public void solve(double[][] b) {
        for (int j = 0; j < order.length; j++) {
            subtract(rows, j, b);
        }
        for (int j = order.length - 1; j >= 0; j--) {
            Vectors.set(factor.inversePivots[j], b[order[j]], b[order[j]]);
            subtract(columns, j, b);
        }
    }

    private void subtract(Lines lines, int line, double[][] b) {
        double[] target = b[order[line]];
        int[] indices = lines.indices;
        double[] values = lines.values;
        int k = lines.starts[line];
        for (; k + 3 < lines.starts[line + 1]; k += 4) {
            double[] b0 = b[order[indices[k]]], b1 = b[order[indices[k + 1]]];
            double[] b2 = b[order[indices[k + 2]]], b3 = b[order[indices[k + 3]]];
            double f0 = values[k], f1 = values[k + 1], f2 = values[k + 2], f3 = values[k + 3];
            for (int i = 0; i < target.length; i++) {
                target[i] -= (f0 * b0[i] + f1 * b1[i]) + (f2 * b2[i] + f3 * b3[i]);
            }
        }
        for (; k < lines.starts[line + 1]; k++) {
            Vectors.add(-values[k], b[order[indices[k]]], target);
        }
    }
}
