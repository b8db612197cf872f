package org.nsdp.qsdp.ipm.internal.chordal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Qsdp;

/**
 * The rows and columns of the split problem. Each of the caller's entries goes to one clique that holds it. After the
 * caller's variables comes one for each entry of a separator, which moves a share of that entry from parent to child.
 */
final class SplitProblem {
    final List<SplitBlock> blocks = new ArrayList<>();
    final int callerSize;

    private final Cones callerCones;
    private final int[] callerStarts;
    private final int[] callerEntries;
    final Cones cones;
    /** The caller's row of each row's entry. */
    private final int[] callerRows;
    /** Whether each row lies in a separator, and so does not own its entry. */
    private final boolean[] borrowed;
    /** The pattern of A. An overlap's column has the child's row and then the parent's. */
    private final DMatrixSparseCSC pattern;
    /** Where each entry in the caller's columns comes from. */
    private final int[] sources;
    /** The value of each row at the last solution. */
    private double @Nullable [] lastValues;

    /** A block with no tree stays whole. */
    SplitProblem(Qsdp problem, @Nullable CliqueTree[] trees) {
        callerCones = problem.cones();
        callerSize = problem.size();
        callerStarts = Arrays.copyOf(problem.coefficients().col_idx, callerSize + 1);
        callerEntries = Arrays.copyOf(problem.coefficients().nz_rows, callerStarts[callerSize]);
        @Nullable SplitBlock[] parts = new SplitBlock[trees.length];
        int[] offsets = new int[trees.length + 1];
        offsets[0] = callerCones.scalarRows();
        IntStream.Builder orders = IntStream.builder();
        for (int block = 0; block < trees.length; block++) {
            CliqueTree tree = trees[block];
            if (tree == null) {
                orders.add(callerCones.order(block));
                offsets[block + 1] = offsets[block] + Cones.packedSize(callerCones.order(block));
            } else {
                SplitBlock part = new SplitBlock(tree, callerCones.offset(block), offsets[block]);
                parts[block] = part;
                blocks.add(part);
                IntStream.range(0, tree.size()).map(tree::order).forEach(orders);
                offsets[block + 1] = part.end();
            }
        }
        cones = Cones.of(
                callerCones.equalities(),
                callerCones.inequalities(),
                orders.build().toArray());
        callerRows = new int[cones.rows()];
        Arrays.setAll(callerRows, row -> row);
        for (int block = 0; block < trees.length; block++) {
            for (int row = offsets[block]; row < offsets[block + 1]; row++) {
                callerRows[row] += callerCones.offset(block) - offsets[block];
            }
        }
        blocks.forEach(block -> block.listCallerRows(callerRows));
        int overlaps = blocks.stream().mapToInt(SplitBlock::overlaps).sum();
        pattern = new DMatrixSparseCSC(cones.rows(), callerSize + overlaps, callerEntries.length + 2 * overlaps);
        sources = new int[callerEntries.length];
        borrowed = new boolean[callerRows.length];
        placeCallersColumns(parts, offsets);
        placeOverlaps();
    }

    private void placeCallersColumns(@Nullable SplitBlock[] parts, int[] offsets) {
        long[] keys = new long[sources.length];
        for (int j = 0; j < callerSize; j++) {
            for (int from = callerStarts[j], to = from; from < callerStarts[j + 1]; from = to) {
                int block = callerCones.blockOf(callerEntries[from]);
                while (to < callerStarts[j + 1] && callerEntries[to] < callerCones.offset(block + 1)) {
                    to++;
                }
                int[] rows = Arrays.copyOfRange(callerEntries, from, to);
                SplitBlock part = block < 0 ? null : parts[block];
                rows = part == null ? rows : part.rows(rows);
                int shift = block < 0 || part != null ? 0 : offsets[block] - callerCones.offset(block);
                for (int k = from; k < to; k++) {
                    keys[k] = (long) (rows[k - from] + shift) << 32 | k;
                }
            }
            Arrays.sort(keys, callerStarts[j], callerStarts[j + 1]);
            pattern.col_idx[j + 1] = callerStarts[j + 1];
        }
        for (int k = 0; k < keys.length; k++) {
            pattern.nz_rows[k] = (int) (keys[k] >> 32);
            sources[k] = (int) keys[k];
        }
        pattern.nz_length = keys.length;
    }

    private void placeOverlaps() {
        for (SplitBlock block : blocks) {
            block.forEachOverlap((row, parentRow, first, second) -> {
                borrowed[row] = true;
                pattern.nz_rows[pattern.nz_length++] = row;
                pattern.nz_rows[pattern.nz_length++] = parentRow;
                pattern.col_idx[callerSize + (pattern.nz_length - sources.length) / 2] = pattern.nz_length;
            });
        }
    }

    /** Returns whether a problem has this pattern of A, and no constant outside the cliques. */
    boolean fits(Qsdp problem) {
        if (!problem.cones().equals(callerCones) || !hasPattern(problem.coefficients())) {
            return false;
        }
        double[] constants = problem.constants();
        int outside = 0;
        for (double constant : constants) {
            if (constant != 0) {
                outside++;
            }
        }
        for (int row = 0; row < callerRows.length; row++) {
            outside -= !borrowed[row] && constants[callerRows[row]] != 0 ? 1 : 0;
        }
        return outside == 0;
    }

    boolean hasPattern(DMatrixSparseCSC a) {
        return a.numCols == callerSize
                && Arrays.equals(a.col_idx, 0, callerSize + 1, callerStarts, 0, callerSize + 1)
                && Arrays.equals(a.nz_rows, 0, callerEntries.length, callerEntries, 0, callerEntries.length);
    }

    /** Returns the caller's rows with each entry in its owner's row, and zeros in the separators. */
    double[] owned(double[] callers) {
        double[] own = new double[callerRows.length];
        Arrays.setAll(own, row -> borrowed[row] ? 0 : callers[callerRows[row]]);
        return own;
    }

    /** Adds each separator to its parent's rows, children first. */
    void gather(double[] values) {
        for (int k = sources.length; k < pattern.nz_length; k += 2) {
            values[pattern.nz_rows[k + 1]] += values[pattern.nz_rows[k]];
            values[pattern.nz_rows[k]] = 0;
        }
    }

    Qsdp of(Qsdp problem) {
        DMatrixSparseCSC a = coefficients(problem.coefficients());
        double[] constants = owned(problem.constants());
        Qsdp.Builder builder = Qsdp.builder(padded(problem.linear(), 0))
                .quadratic(SparseMatrices.padded(problem.quadratic(), pattern.numCols))
                .constraints(cones, a, constants)
                .bounds(
                        padded(problem.lower(), Double.NEGATIVE_INFINITY),
                        padded(problem.upper(), Double.POSITIVE_INFINITY));
        Qsdp.Guess guess = problem.guess().orElse(null);
        if (guess != null && lastValues != null) {
            builder.guess(guessedPoint(a, guess.x(), lastValues), ownRows(guess.multipliers()));
        }
        return builder.build();
    }

    DMatrixSparseCSC coefficients(DMatrixSparseCSC callers) {
        DMatrixSparseCSC a = SparseMatrices.withValues(pattern, new double[pattern.nz_length]);
        double[] largest = new double[pattern.numRows];
        for (int k = 0; k < sources.length; k++) {
            a.nz_values[k] = callers.nz_values[sources[k]];
            largest[a.nz_rows[k]] = Math.max(largest[a.nz_rows[k]], Math.abs(a.nz_values[k]));
        }
        a.nz_length = sources.length;
        for (SplitBlock block : blocks) {
            block.chooseUnits(largest);
            block.forEachOverlap((row, parentRow, first, second) -> {
                double unit = Math.sqrt(block.units[first]) * Math.sqrt(block.units[second]);
                a.nz_values[a.nz_length++] = unit;
                a.nz_values[a.nz_length++] = -unit;
            });
        }
        return a;
    }

    private double[] padded(double[] vector, double filler) {
        double[] padded = Arrays.copyOf(vector, pattern.numCols);
        Arrays.fill(padded, callerSize, padded.length, filler);
        return padded;
    }

    private double[] ownRows(double[] callers) {
        double[] own = new double[callerRows.length];
        Arrays.setAll(own, row -> callers[callerRows[row]]);
        return own;
    }

    /** Returns the vector of the caller's rows that has each entry from its owner, and zeros elsewhere. */
    double[] callersRows(double[] own) {
        double[] callers = new double[callerCones.rows()];
        for (int row = 0; row < own.length; row++) {
            if (!borrowed[row]) {
                callers[callerRows[row]] = own[row];
            }
        }
        return callers;
    }

    /** Returns by how much a vector of the caller's rows differs from ours. */
    double[] changeFrom(double[] own, double[] callers) {
        double[] change = new double[own.length];
        Arrays.setAll(change, row -> callers[callerRows[row]] - own[row]);
        return change;
    }

    /** Keeps how a solution shares out the separators, of which the caller's next guess can know nothing. */
    void remember(Qsdp split, double[] x) {
        double[] values = split.constants().clone();
        Vectors.addProduct(1, split.coefficients(), x, values);
        lastValues = values;
    }

    /** Every child gets the share that it had at the last solution. */
    private double[] guessedPoint(DMatrixSparseCSC a, double[] callers, double[] shares) {
        double[] x = padded(callers, 0);
        double[] given = new double[shares.length];
        Vectors.addProduct(-1, a, x, given);
        for (int j = callerSize, k = sources.length; j < x.length; j++, k += 2) {
            double moved = shares[a.nz_rows[k]] + given[a.nz_rows[k]];
            given[a.nz_rows[k + 1]] += moved;
            x[j] = moved / a.nz_values[k];
        }
        return x;
    }
}
