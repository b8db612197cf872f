package org.nsdp.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * The factorisation PAP' = LDL' of a sparse symmetric definite or quasi-definite matrix, in a fill-reducing order. The
 * pattern is analysed once and serves any number of factorisations. An instance serves one thread at a time.
 */
public final class SparseLdl {
    private static final double DROPPED = JavaKernels.DROPPED * JavaKernels.DROPPED;

    private final int size;
    private final int[] order;
    // The permuted upper triangle by columns, each entry with its place in the caller's values.
    private final int[] starts;
    private final int[] rows;
    private final int[] sources;
    private final int[] parent;
    private final int[] counts;
    private final int[] visited;
    private final int[] stack;
    private final int[] factorStarts;
    private final double[] inversePivots;
    private final double[] work;
    private final long entries;
    private final double flops;
    private int[] factorRows = new int[0];
    private double[] factorValues = new double[0];
    private @Nullable Extended extended;
    private boolean extendedInUse;

    private SparseLdl(DMatrixSparseCSC pattern) {
        size = pattern.numCols;
        order = MinimumDegree.order(pattern);
        starts = new int[size + 1];
        rows = new int[pattern.col_idx[size]];
        sources = new int[rows.length];
        parent = new int[size];
        counts = new int[size];
        visited = new int[size];
        stack = new int[size];
        factorStarts = new int[size + 1];
        inversePivots = new double[size];
        work = new double[size];
        permute(pattern);
        buildEliminationTree();
        long total = 0;
        double squares = 0;
        for (int j = 0; j < size; j++) {
            total += counts[j];
            squares += (double) counts[j] * counts[j];
            factorStarts[j + 1] = (int) total;
        }
        entries = total;
        flops = squares;
    }

    /**
     * Orders and analyses a pattern. Entries below the diagonal are ignored, and duplicates add up. The factor's memory
     * is not taken before the first factorisation.
     */
    public static SparseLdl analyse(DMatrixSparseCSC pattern) {
        Dense.requireEqual(pattern.numRows, pattern.numCols);
        return new SparseLdl(pattern);
    }

    /** Returns the number of entries of L below the diagonal. Each takes 12 bytes. */
    public long entries() {
        return entries;
    }

    /** Returns about how many floating-point operations one factorisation takes. */
    public double flops() {
        return flops;
    }

    private void permute(DMatrixSparseCSC pattern) {
        int[] position = new int[size];
        for (int k = 0; k < size; k++) {
            position[order[k]] = k;
        }
        for (int j = 0; j < size; j++) {
            for (int k = pattern.col_idx[j]; k < pattern.col_idx[j + 1]; k++) {
                if (pattern.nz_rows[k] <= j) {
                    starts[Math.max(position[j], position[pattern.nz_rows[k]]) + 1]++;
                }
            }
        }
        for (int j = 0; j < size; j++) {
            starts[j + 1] += starts[j];
        }
        int[] free = starts.clone();
        for (int j = 0; j < size; j++) {
            for (int k = pattern.col_idx[j]; k < pattern.col_idx[j + 1]; k++) {
                int i = pattern.nz_rows[k];
                if (i <= j) {
                    int slot = free[Math.max(position[i], position[j])]++;
                    rows[slot] = Math.min(position[i], position[j]);
                    sources[slot] = k;
                }
            }
        }
    }

    private void buildEliminationTree() {
        for (int j = 0; j < size; j++) {
            parent[j] = -1;
            visited[j] = j;
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                for (int i = rows[k]; visited[i] != j; i = parent[i]) {
                    if (parent[i] < 0) {
                        parent[i] = j;
                    }
                    counts[i]++;
                    visited[i] = j;
                }
            }
        }
    }

    /**
     * Factors A + shift·I, and returns whether it is positive definite. If not, the factor is of no use.
     *
     * @param values the entries of A, laid out as those of the pattern
     */
    public boolean factorDefinite(double[] values, double shift) {
        allocate();
        for (int j = 0; j < size; j++) {
            double pivot = eliminateRow(j, values) + shift;
            if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
                return false;
            }
            inversePivots[j] = 1 / pivot;
        }
        return true;
    }

    /**
     * Factors a quasi-definite matrix. A pivot that has the wrong sign or is too small is dropped: solves then give zero
     * for that unknown.
     *
     * @param values the entries of A, laid out as those of the pattern
     * @param floors for each unknown, a nonzero number with its pivot's sign and least size
     * @return the number of pivots dropped
     */
    public int factorQuasiDefinite(double[] values, double[] floors) {
        allocate();
        int dropped = 0;
        for (int j = 0; j < size; j++) {
            double pivot = eliminateRow(j, values);
            double floor = floors[order[j]];
            if (isBelow(pivot, floor)) {
                pivot = Math.copySign(DROPPED, floor);
                dropped++;
            }
            inversePivots[j] = 1 / pivot;
        }
        return dropped;
    }

    /**
     * Factors as {@link #factorQuasiDefinite} does, but with twice the digits, which later solves use too. Tiny pivots then do no harm in any order. It takes some ten times as long, and 8 more bytes an entry.
     */
    public int factorInExtendedPrecision(double[] values, double[] floors) {
        allocate();
        if (extended == null) {
            extended = new Extended();
        }
        extendedInUse = true;
        return extended.factor(values, floors);
    }

    private static boolean isBelow(double pivot, double floor) {
        return !(floor > 0 ? pivot >= floor : pivot <= floor);
    }

    private void allocate() {
        if (factorRows.length < entries) {
            factorRows = new int[Math.toIntExact(entries)];
            factorValues = new double[factorRows.length];
        }
        Arrays.fill(work, 0);
        extendedInUse = false;
    }

    /** Puts the pattern of row j of L on the stack in an order fit for elimination, and returns where it begins. */
    private int reach(int j) {
        int top = size;
        visited[j] = j;
        counts[j] = 0;
        for (int k = starts[j]; k < starts[j + 1]; k++) {
            int length = 0;
            for (int i = rows[k]; visited[i] != j; i = parent[i]) {
                stack[length++] = i;
                visited[i] = j;
            }
            while (length > 0) {
                stack[--top] = stack[--length];
            }
        }
        return top;
    }

    /** Appends row j to L by a sparse triangular solve, and returns its pivot. */
    private double eliminateRow(int j, double[] values) {
        for (int k = starts[j]; k < starts[j + 1]; k++) {
            work[rows[k]] += values[sources[k]];
        }
        double pivot = work[j];
        work[j] = 0;
        for (int top = reach(j); top < size; top++) {
            int i = stack[top];
            double entry = work[i];
            work[i] = 0;
            int end = factorStarts[i] + counts[i]++;
            for (int k = factorStarts[i]; k < end; k++) {
                work[factorRows[k]] -= factorValues[k] * entry;
            }
            factorRows[end] = j;
            factorValues[end] = entry * inversePivots[i];
            pivot -= factorValues[end] * entry;
        }
        return pivot;
    }

    /** Overwrites x with A⁻¹x, for the matrix last factored. */
    public void solve(double[] x) {
        if (extendedInUse && extended != null) {
            extended.solve(x);
            return;
        }
        for (int j = 0; j < size; j++) {
            work[j] = x[order[j]];
        }
        for (int j = 0; j < size; j++) {
            double known = work[j];
            for (int k = factorStarts[j]; k < factorStarts[j + 1]; k++) {
                work[factorRows[k]] -= factorValues[k] * known;
            }
        }
        for (int j = size - 1; j >= 0; j--) {
            double sum = work[j] * inversePivots[j];
            for (int k = factorStarts[j]; k < factorStarts[j + 1]; k++) {
                sum -= factorValues[k] * work[factorRows[k]];
            }
            work[j] = sum;
            x[order[j]] = sum;
        }
    }

    /** The numeric phase in double-double arithmetic. */
    private final class Extended {
        private final DoubleDoubles factor = new DoubleDoubles(factorValues);
        private final DoubleDoubles pivots = new DoubleDoubles(new double[size]);
        private final DoubleDoubles row = new DoubleDoubles(work);

        int factor(double[] values, double[] floors) {
            Arrays.fill(row.low, 0);
            int dropped = 0;
            for (int j = 0; j < size; j++) {
                eliminate(j, values);
                pivots.set(j, row.high[j], row.low[j]);
                row.set(j, 0, 0);
                if (isBelow(pivots.high[j], floors[order[j]])) {
                    pivots.set(j, Math.copySign(DROPPED, floors[order[j]]), 0);
                    dropped++;
                }
            }
            return dropped;
        }

        private void eliminate(int j, double[] values) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                row.add(rows[k], values[sources[k]], 0);
            }
            for (int top = reach(j); top < size; top++) {
                int i = stack[top];
                int end = factorStarts[i] + counts[i]++;
                factorRows[end] = j;
                factor.setQuotient(end, row, i, pivots, i);
                for (int k = factorStarts[i]; k <= end; k++) {
                    row.subtractProduct(factorRows[k], factor, k, row, i);
                }
                row.set(i, 0, 0);
            }
        }

        void solve(double[] x) {
            for (int j = 0; j < size; j++) {
                row.set(j, x[order[j]], 0);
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
                x[order[j]] = row.high[j];
            }
        }
    }
}
