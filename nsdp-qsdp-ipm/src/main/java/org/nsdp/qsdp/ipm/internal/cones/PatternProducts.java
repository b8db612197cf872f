package org.nsdp.qsdp.ipm.internal.cones;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsdp.linalg.Parallel;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.problem.BlockColumns;
import org.nsdp.qsdp.ipm.internal.problem.Layout;
import org.nsdp.qsdp.ipm.internal.schur.Scratch;

/** Products with a symmetric matrix D on a large block's pattern, by sparse or dense code according to its nonzeros. */
final class PatternProducts {
    /** How many times faster a dense product does one operation. */
    private static final int DENSE_ADVANTAGE = 12;

    private static final int ROWS_FOR_A_TASK = 32;

    final RankOneTerms rankOne;

    private final Layout.Shape shape;
    private final Scratch scratch;
    private final int order;
    // D without its terms of rank one: packed, and then both triangles by rows.
    private final double[] entries;
    private final int[] starts;
    private final int[] ends;
    private final int[] indices;
    private final double[] values;
    private boolean dense;

    PatternProducts(BlockColumns columns, Scratch scratch) {
        shape = columns.shape;
        rankOne = new RankOneTerms(columns);
        entries = new double[shape.entries()];
        this.scratch = scratch;
        order = shape.order;
        starts = new int[order + 1];
        ends = new int[order];
        for (int e = 0; e < shape.entries(); e++) {
            starts[shape.i[e] + 1]++;
            starts[shape.j[e] + 1] += shape.i[e] == shape.j[e] ? 0 : 1;
        }
        for (int i = 0; i < order; i++) {
            starts[i + 1] += starts[i];
        }
        indices = new int[starts[order]];
        values = new double[starts[order]];
    }

    private boolean isDense(int nonzeros) {
        return 2L * DENSE_ADVANTAGE * nonzeros > (long) order * order;
    }

    /**
     * Takes D from the block's rows of a vector, which may be the slack's response to dx. It may use the third scratch matrix.
     *
     * @return whether anything but terms of rank one is left
     */
    boolean load(double[] vector, double @Nullable [] dx) {
        System.arraycopy(vector, shape.offset, entries, 0, entries.length);
        rankOne.extract(dx, entries);
        int nonzeros = 0;
        for (int e = 0; e < shape.entries(); e++) {
            nonzeros += entries[e] != 0 ? 1 : 0;
        }
        dense = isDense(nonzeros);
        if (dense) {
            Arrays.fill(scratch.third, 0, order * order, 0);
            shape.unpack(entries, 0, scratch.third);
            return true;
        }
        System.arraycopy(starts, 0, ends, 0, order);
        for (int e = 0; e < shape.entries(); e++) {
            double value = entries[e];
            if (value != 0 && shape.i[e] == shape.j[e]) {
                append(shape.i[e], shape.i[e], value);
            } else if (value != 0) {
                append(shape.i[e], shape.j[e], value * Vectors.ROOT_HALF);
                append(shape.j[e], shape.i[e], value * Vectors.ROOT_HALF);
            }
        }
        return nonzeros > 0;
    }

    private void append(int row, int column, double value) {
        indices[ends[row]] = column;
        values[ends[row]++] = value;
    }

    /** Sets {@code out} to Dv. */
    void apply(double[] v, double[] out) {
        applyEntries(v, out);
        rankOne.addProduct(1, v, out);
    }

    private void applyEntries(double[] v, double[] out) {
        if (dense) {
            Vectors.symmetricProduct(scratch.third, v, out);
            return;
        }
        for (int i = 0; i < order; i++) {
            double sum = 0;
            for (int k = starts[i]; k < ends[i]; k++) {
                sum += values[k] * v[indices[k]];
            }
            out[i] = sum;
        }
    }

    /** Sets {@code out} to MD. */
    void multiply(double[] m, double[] out) {
        multiplyByEntries(m, out);
        rankOne.addProduct(order, m, out);
    }

    private void multiplyByEntries(double[] m, double[] out) {
        if (dense) {
            scratch.kernels.multiply(order, order, order, m, scratch.third, out);
            return;
        }
        Parallel.inStrips(threads(), order, ROWS_FOR_A_TASK, (from, to) -> {
            for (int row = from; row < to; row += 4) {
                multiplyFourRows(m, row, out);
            }
        });
    }

    private int threads() {
        return (long) order * shape.entries() < 100_000 ? 1 : scratch.kernels.threads();
    }

    /** Rows past the end repeat the last. */
    private void multiplyFourRows(double[] m, int first, double[] out) {
        int r0 = first * order;
        int r1 = Math.min(first + 1, order - 1) * order;
        int r2 = Math.min(first + 2, order - 1) * order;
        int r3 = Math.min(first + 3, order - 1) * order;
        for (int j = 0; j < order; j++) {
            double sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0;
            for (int k = starts[j], end = ends[j]; k < end; k++) {
                int index = indices[k];
                double value = values[k];
                sum0 += value * m[r0 + index];
                sum1 += value * m[r1 + index];
                sum2 += value * m[r2 + index];
                sum3 += value * m[r3 + index];
            }
            out[r0 + j] = sum0;
            out[r1 + j] = sum1;
            out[r2 + j] = sum2;
            out[r3 + j] = sum3;
        }
    }

    /** Writes sym(FZ), for symmetric Z, to the block's rows of a vector. It may use the second scratch matrix. */
    void packProduct(double[] f, double[] z, double[] out) {
        if (isDense(shape.entries())) {
            scratch.kernels.multiply(order, order, order, f, z, scratch.second);
            shape.pack(scratch.second, out, shape.offset);
            return;
        }
        Parallel.inStrips(threads(), shape.entries(), 4 * ROWS_FOR_A_TASK, (from, to) -> {
            for (int e = from; e < to; e++) {
                int i = shape.i[e] * order;
                int j = shape.j[e] * order;
                double entry = Vectors.fastDot(f, i, z, j, order);
                out[shape.offset + e] =
                        i == j ? entry : (entry + Vectors.fastDot(f, j, z, i, order)) * Vectors.ROOT_HALF;
            }
        });
    }
}
