package org.nsdp.linalg.internal.sparse;

import java.util.Arrays;
import org.nsdp.linalg.internal.Cancellation;

/** Computes L row by row, each from a sparse triangular solve. That is the fastest way where its columns are short. */
public final class RowFactor implements NumericFactor {
    private static final int ROWS_BETWEEN_CHECKS = 256;

    private final Elimination symbolic;
    private final int size;
    private final int[] filled;
    private final int[] visited;
    private final int[] stack;
    final int[] factorStarts;
    final int[] factorRows;
    final double[] factorValues;
    final double[] inversePivots;
    private final double[] work;

    public RowFactor(Elimination symbolic) {
        this.symbolic = symbolic;
        size = symbolic.size;
        filled = new int[size];
        visited = new int[size];
        stack = new int[size];
        factorStarts = new int[size + 1];
        for (int j = 0; j < size; j++) {
            factorStarts[j + 1] = Math.addExact(factorStarts[j], symbolic.counts[j]);
        }
        factorRows = new int[factorStarts[size]];
        factorValues = new double[factorRows.length];
        inversePivots = new double[size];
        work = new double[size];
    }

    /** Returns a factor in double-double arithmetic that shares this one's memory, so each spoils the other. */
    public NumericFactor extended() {
        return new Extended();
    }

    @Override
    public boolean factor(double[] values, PivotRule rule) {
        Arrays.fill(work, 0);
        for (int j = 0; j < size; j++) {
            double pivot = rule.accept(symbolic.order[j], eliminateRow(j, values));
            if (Double.isNaN(pivot)) {
                return false;
            }
            inversePivots[j] = 1 / pivot;
        }
        return true;
    }

    /** Puts the pattern of row j of L on the stack in an order fit for elimination, and returns where it begins. */
    private int reach(int j) {
        if (j % ROWS_BETWEEN_CHECKS == ROWS_BETWEEN_CHECKS - 1) {
            Cancellation.check();
        }
        int top = size;
        visited[j] = j;
        filled[j] = 0;
        for (int k = symbolic.starts[j]; k < symbolic.starts[j + 1]; k++) {
            int length = 0;
            for (int i = symbolic.rows[k]; visited[i] != j; i = symbolic.parent[i]) {
                stack[length++] = i;
                visited[i] = j;
            }
            while (length > 0) {
                stack[--top] = stack[--length];
            }
        }
        return top;
    }

    /** Appends row j to L, and returns its pivot. */
    private double eliminateRow(int j, double[] values) {
        for (int k = symbolic.starts[j]; k < symbolic.starts[j + 1]; k++) {
            work[symbolic.rows[k]] += values[symbolic.sources[k]];
        }
        double pivot = work[j];
        work[j] = 0;
        for (int top = reach(j); top < size; top++) {
            int i = stack[top];
            double entry = work[i];
            work[i] = 0;
            int end = factorStarts[i] + filled[i]++;
            for (int k = factorStarts[i]; k < end; k++) {
                work[factorRows[k]] -= factorValues[k] * entry;
            }
            factorRows[end] = j;
            factorValues[end] = entry * inversePivots[i];
            pivot -= factorValues[end] * entry;
        }
        return pivot;
    }

    @Override
    public void solve(double[] x) {
        for (int j = 0; j < size; j++) {
            double known = x[j];
            for (int k = factorStarts[j]; k < factorStarts[j + 1]; k++) {
                x[factorRows[k]] -= factorValues[k] * known;
            }
        }
        for (int j = size - 1; j >= 0; j--) {
            double sum = x[j] * inversePivots[j];
            for (int k = factorStarts[j]; k < factorStarts[j + 1]; k++) {
                sum -= factorValues[k] * x[factorRows[k]];
            }
            x[j] = sum;
        }
    }

    private final class Extended implements NumericFactor {
        private final DoubleDoubles factor = new DoubleDoubles(factorValues);
        private final DoubleDoubles pivots = new DoubleDoubles(new double[size]);
        private final DoubleDoubles row = new DoubleDoubles(work);

        @Override
        public boolean factor(double[] values, PivotRule rule) {
            Arrays.fill(row.high, 0);
            Arrays.fill(row.low, 0);
            for (int j = 0; j < size; j++) {
                eliminate(j, values);
                pivots.set(j, row.high[j], row.low[j]);
                row.set(j, 0, 0);
                double pivot = rule.accept(symbolic.order[j], pivots.high[j]);
                if (Double.isNaN(pivot)) {
                    return false;
                }
                if (pivot != pivots.high[j]) {
                    pivots.set(j, pivot, 0);
                }
            }
            return true;
        }

        private void eliminate(int j, double[] values) {
            for (int k = symbolic.starts[j]; k < symbolic.starts[j + 1]; k++) {
                row.add(symbolic.rows[k], values[symbolic.sources[k]], 0);
            }
            for (int top = reach(j); top < size; top++) {
                int i = stack[top];
                int end = factorStarts[i] + filled[i]++;
                factorRows[end] = j;
                factor.setQuotient(end, row, i, pivots, i);
                for (int k = factorStarts[i]; k <= end; k++) {
                    row.subtractProduct(factorRows[k], factor, k, row, i);
                }
                row.set(i, 0, 0);
            }
        }

        @Override
        public void solve(double[] x) {
            for (int j = 0; j < size; j++) {
                row.set(j, x[j], 0);
            }
            for (int j = 0; j < size; j++) {
                for (int k = factorStarts[j]; k < factorStarts[j + 1]; k++) {
                    row.subtractProduct(factorRows[k], factor, k, row, j);
                }
            }
            for (int j = size - 1; j >= 0; j--) {
                row.setQuotient(j, row, j, pivots, j);
                for (int k = factorStarts[j]; k < factorStarts[j + 1]; k++) {
                    row.subtractProduct(j, factor, k, row, factorRows[k]);
                }
                x[j] = row.high[j];
            }
        }
    }
}
