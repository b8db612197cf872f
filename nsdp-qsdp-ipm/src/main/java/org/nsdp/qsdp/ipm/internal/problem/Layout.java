package org.nsdp.qsdp.ipm.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Qsdp;

/**
 * The solver's own rows: equalities, inequalities and blocks of order 1, finite bounds, and then the other blocks. A
 * large block keeps only the entries that its slack can have, so vector work is linear in the nonzeros.
 */
public final class Layout {
    private static final int ALWAYS_SMALL = 32;
    private static final int NEVER_SMALL = 64;

    public final Cones cones;
    public final int equalities;
    public final int firstBound;
    /** The end of the bounds, where the blocks begin. */
    public final int scalarEnd;

    public final int rows;
    /** For each of the caller's rows ours, or −1 if it is left out. */
    public final int[] ownRow;
    /** For each variable the row of its lower bound, or −1. */
    public final int[] lowerRow;

    public final int[] upperRow;
    /** The variables whose bounds are equal. They have no rows, and never move. */
    public final int[] fixed;
    /** For an entry (i, j) of a block the row of entry (i, i); for a scalar row, itself. */
    public final int[] firstDiagonal;
    /** For an entry (i, j) of a block the row of entry (j, j); for a scalar row, itself. */
    public final int[] secondDiagonal;

    public final List<Shape> blocks = new ArrayList<>();

    /** A block whose entry e, with {@code i[e] <= j[e]}, is in row {@code offset + e}. */
    public static final class Shape {
        public final int order;
        public final int offset;
        public final int callerOffset;
        public final boolean large;
        public final int[] i;
        public final int[] j;

        Shape(int order, int offset, int callerOffset, boolean large, int entries) {
            this.order = order;
            this.offset = offset;
            this.callerOffset = callerOffset;
            this.large = large;
            this.i = new int[entries];
            this.j = new int[entries];
        }

        public int entries() {
            return i.length;
        }

        /** Writes the block's entries of a vector to both triangles of a matrix, and leaves the others alone. */
        public void unpack(double[] vector, int from, double[] matrix) {
            for (int e = 0; e < i.length; e++) {
                double entry = i[e] == j[e] ? vector[from + e] : vector[from + e] * Vectors.ROOT_HALF;
                matrix[i[e] * order + j[e]] = entry;
                matrix[j[e] * order + i[e]] = entry;
            }
        }

        /** Writes the symmetric part of a matrix to the block's entries of a vector. */
        public void pack(double[] matrix, double[] vector, int from) {
            for (int e = 0; e < i.length; e++) {
                double sum = matrix[i[e] * order + j[e]] + matrix[j[e] * order + i[e]];
                vector[from + e] = sum * (i[e] == j[e] ? 0.5 : Vectors.ROOT_HALF);
            }
        }
    }

    Layout(Qsdp problem, int denseVariables) {
        cones = problem.cones();
        equalities = cones.equalities();
        ownRow = new int[cones.rows()];
        int row = 0;
        for (; row < cones.scalarRows(); row++) {
            ownRow[row] = row;
        }
        for (int block = 0; block < cones.blocks(); block++) {
            if (cones.order(block) == 1) {
                ownRow[cones.offset(block)] = row++;
            }
        }
        firstBound = row;
        lowerRow = new int[problem.size()];
        upperRow = new int[problem.size()];
        int[] fixedSoFar = new int[problem.size()];
        int fixedCount = 0;
        for (int j = 0; j < problem.size(); j++) {
            lowerRow[j] = hasRow(problem, j, problem.lower()) ? row++ : -1;
            upperRow[j] = hasRow(problem, j, problem.upper()) ? row++ : -1;
            if (isFixed(problem, j)) {
                fixedSoFar[fixedCount++] = j;
            }
        }
        fixed = Arrays.copyOf(fixedSoFar, fixedCount);
        scalarEnd = row;
        rows = placeBlocks(problem, denseVariables);
        firstDiagonal = new int[rows];
        secondDiagonal = new int[rows];
        findDiagonals();
    }

    /** A block is large if an eigendecomposition would cost much beside the rest of an iteration. */
    public static boolean isLarge(int order, int variables) {
        return order > NEVER_SMALL || (order > ALWAYS_SMALL && order > variables / 6);
    }

    public int largestOrder() {
        int order = 0;
        for (int block = 0; block < blocks.size(); block++) {
            order = Math.max(order, blocks.get(block).order);
        }
        return order;
    }

    private static boolean isFixed(Qsdp problem, int j) {
        return problem.lower()[j] == problem.upper()[j];
    }

    private static boolean hasRow(Qsdp problem, int j, double[] bounds) {
        return Double.isFinite(bounds[j]) && !isFixed(problem, j);
    }

    private int placeBlocks(Qsdp problem, int variables) {
        boolean[] used = new boolean[cones.rows()];
        DMatrixSparseCSC a = problem.coefficients();
        for (int k = 0; k < a.col_idx[a.numCols]; k++) {
            used[a.nz_rows[k]] = true;
        }
        int row = scalarEnd;
        for (int block = 0; block < cones.blocks(); block++) {
            if (cones.order(block) > 1) {
                Shape shape = placeBlock(problem, block, isLarge(cones.order(block), variables), used, row);
                blocks.add(shape);
                row += shape.entries();
            }
        }
        return row;
    }

    private Shape placeBlock(Qsdp problem, int block, boolean large, boolean[] used, int offset) {
        int order = cones.order(block);
        int entries = 0;
        for (int j = 0, row = cones.offset(block); j < order; j++) {
            for (int i = 0; i <= j; i++, row++) {
                boolean kept = !large || i == j || used[row] || problem.constants()[row] != 0;
                ownRow[row] = kept ? offset + entries++ : -1;
            }
        }
        Shape shape = new Shape(order, offset, cones.offset(block), large, entries);
        for (int j = 0, row = cones.offset(block); j < order; j++) {
            for (int i = 0; i <= j; i++, row++) {
                if (ownRow[row] >= 0) {
                    shape.i[ownRow[row] - offset] = i;
                    shape.j[ownRow[row] - offset] = j;
                }
            }
        }
        return shape;
    }

    private void findDiagonals() {
        for (int row = 0; row < scalarEnd; row++) {
            firstDiagonal[row] = row;
            secondDiagonal[row] = row;
        }
        for (Shape shape : blocks) {
            for (int e = 0; e < shape.entries(); e++) {
                firstDiagonal[shape.offset + e] =
                        ownRow[shape.callerOffset + Cones.packedIndex(shape.i[e], shape.i[e])];
                secondDiagonal[shape.offset + e] =
                        ownRow[shape.callerOffset + Cones.packedIndex(shape.j[e], shape.j[e])];
            }
        }
    }

    /** Returns whether a problem of the same sparsity has these cones, kinds of bound and constants. */
    public boolean fits(Qsdp problem) {
        if (problem.size() != lowerRow.length || !cones.equals(problem.cones())) {
            return false;
        }
        int seen = 0;
        for (int j = 0; j < lowerRow.length; j++) {
            if (hasRow(problem, j, problem.lower()) != (lowerRow[j] >= 0)
                    || hasRow(problem, j, problem.upper()) != (upperRow[j] >= 0)
                    || (isFixed(problem, j) && (seen == fixed.length || fixed[seen++] != j))) {
                return false;
            }
        }
        for (int row = 0; row < ownRow.length; row++) {
            if (ownRow[row] < 0 && problem.constants()[row] != 0) {
                return false;
            }
        }
        return seen == fixed.length;
    }
}
