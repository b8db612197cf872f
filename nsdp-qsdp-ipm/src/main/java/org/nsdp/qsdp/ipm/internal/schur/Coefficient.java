package org.nsdp.qsdp.ipm.internal.schur;

import java.util.Arrays;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.problem.BlockColumns;

/**
 * One variable's symmetric matrix A in a block, split so that U A V = Σ p q' has few terms. Each term comes from a line
 * of A: a whole row; or, if that gives fewer, a row together with its column, from a set that covers all entries.
 */
public final class Coefficient {
    private static final double RANK_ONE_TOLERANCE = 8 * Vectors.EPSILON;

    /** The block's own index of the variable. */
    public final int variable;
    /** Whether A = Σ (e a' + a e') over the lines, rather than Σ e a'. */
    final boolean crossed;
    /** The index of each line's unit vector e. */
    public final int[] lines;
    // The vectors a, one after another.
    public final int[] starts;
    public final int[] indices;
    public final double[] values;
    /** If A = sign · a a' for the first line's a, that sign, else 0. */
    public double rankOne;

    private final BlockColumns columns;
    private final int[] sources;

    /** {@code counts} is workspace of the block's order, zero before and after. */
    Coefficient(BlockColumns columns, int variable, int[] counts) {
        this.columns = columns;
        this.variable = variable;
        int from = columns.starts[variable];
        int entries = columns.ends[variable] - from;
        int rows = 0;
        for (int k = from; k < from + entries; k++) {
            rows += counts[i(k)]++ == 0 ? 1 : 0;
            rows += i(k) != j(k) && counts[j(k)]++ == 0 ? 1 : 0;
        }
        // An entry goes to the fuller of its two lines. The keys sort by line, and then by source.
        long[] keys = new long[2 * entries];
        for (int k = from; k < from + entries; k++) {
            keys[k - from] = key(counts[i(k)] >= counts[j(k)] ? i(k) : j(k), k);
        }
        Arrays.sort(keys, 0, entries);
        int cover = countLines(keys, entries);
        crossed = 2 * cover < rows;
        int count = crossed ? entries : listRows(from, entries, keys);
        lines = new int[crossed ? cover : rows];
        starts = new int[lines.length + 1];
        indices = new int[count];
        values = new double[count];
        sources = new int[count];
        fillLines(keys, counts);
    }

    private int i(int source) {
        return columns.shape.i[columns.matrix.nz_rows[source] - columns.shape.offset];
    }

    private int j(int source) {
        return columns.shape.j[columns.matrix.nz_rows[source] - columns.shape.offset];
    }

    private static long key(int line, int source) {
        return (long) line << 32 | source;
    }

    private static int countLines(long[] keys, int count) {
        int lines = 0;
        for (int k = 0; k < count; k++) {
            lines += k == 0 || keys[k] >> 32 != keys[k - 1] >> 32 ? 1 : 0;
        }
        return lines;
    }

    private int listRows(int from, int entries, long[] keys) {
        int count = 0;
        for (int k = from; k < from + entries; k++) {
            keys[count++] = key(i(k), k);
            if (i(k) != j(k)) {
                keys[count++] = key(j(k), k);
            }
        }
        Arrays.sort(keys, 0, count);
        return count;
    }

    private void fillLines(long[] keys, int[] counts) {
        int line = -1;
        for (int k = 0; k < sources.length; k++) {
            int index = (int) (keys[k] >> 32);
            if (line < 0 || lines[line] != index) {
                lines[++line] = index;
            }
            starts[line + 1] = k + 1;
            sources[k] = (int) keys[k];
            indices[k] = i(sources[k]) + j(sources[k]) - index;
            counts[index] = 0;
            counts[indices[k]] = 0;
        }
    }

    public int entries() {
        return columns.ends[variable] - columns.starts[variable];
    }

    /** Returns the number of terms p q'. */
    int terms() {
        return rankOne != 0 ? 1 : crossed ? 2 * lines.length : lines.length;
    }

    /** Takes the current numbers from A. */
    public void load() {
        for (int line = 0; line < lines.length; line++) {
            for (int k = starts[line]; k < starts[line + 1]; k++) {
                double factor = indices[k] != lines[line] ? Vectors.ROOT_HALF : crossed ? 0.5 : 1;
                values[k] = factor * columns.matrix.nz_values[sources[k]];
            }
        }
        rankOne = isRankOne() ? 1 / values[0] : 0;
    }

    private boolean isRankOne() {
        int size = lines.length;
        if (crossed || size < 2 || values.length != (long) size * size || values[0] == 0) {
            return false;
        }
        for (int i = 1; i < size; i++) {
            for (int j = i; j < size; j++) {
                double entry = values[i * size + j];
                if (!(Math.abs(values[i] / values[0] * values[j] - entry) <= RANK_ONE_TOLERANCE * Math.abs(entry))) {
                    return false;
                }
            }
        }
        return true;
    }
}
