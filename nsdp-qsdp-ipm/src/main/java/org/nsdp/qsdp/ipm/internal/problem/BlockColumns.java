package org.nsdp.qsdp.ipm.internal.problem;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;

/** The variables that enter one block, in ascending order, and where their entries lie in A. */
public final class BlockColumns {
    public final Layout.Shape shape;
    public final DMatrixSparseCSC matrix;
    public final int[] variables;
    public final int[] starts;
    public final int[] ends;

    private BlockColumns(Layout.Shape shape, DMatrixSparseCSC matrix, int count) {
        this.shape = shape;
        this.matrix = matrix;
        variables = new int[count];
        starts = new int[count];
        ends = new int[count];
    }

    /** Splits A by blocks, in time linear in its entries. */
    public static BlockColumns[] split(ConicProblem problem) {
        List<Layout.Shape> shapes = problem.layout.blocks;
        DMatrixSparseCSC a = problem.coefficients;
        int[] blockOf = new int[problem.layout.rows];
        Arrays.fill(blockOf, -1);
        for (int block = 0; block < shapes.size(); block++) {
            Layout.Shape shape = shapes.get(block);
            Arrays.fill(blockOf, shape.offset, shape.offset + shape.entries(), block);
        }
        int[] counts = new int[shapes.size()];
        for (int j = 0; j < a.numCols; j++) {
            for (int k = a.col_idx[j]; k < a.col_idx[j + 1]; k = endOfRun(a, j, k, blockOf)) {
                if (blockOf[a.nz_rows[k]] >= 0) {
                    counts[blockOf[a.nz_rows[k]]]++;
                }
            }
        }
        BlockColumns[] blocks = new BlockColumns[counts.length];
        for (int block = 0; block < blocks.length; block++) {
            blocks[block] = new BlockColumns(shapes.get(block), a, counts[block]);
        }
        for (int j = a.numCols - 1; j >= 0; j--) {
            for (int k = a.col_idx[j]; k < a.col_idx[j + 1]; k = endOfRun(a, j, k, blockOf)) {
                int block = blockOf[a.nz_rows[k]];
                if (block >= 0) {
                    int slot = --counts[block];
                    blocks[block].variables[slot] = j;
                    blocks[block].starts[slot] = k;
                    blocks[block].ends[slot] = endOfRun(a, j, k, blockOf);
                }
            }
        }
        return blocks;
    }

    private static int endOfRun(DMatrixSparseCSC a, int column, int start, int[] blockOf) {
        int end = start + 1;
        while (end < a.col_idx[column + 1] && blockOf[a.nz_rows[end]] == blockOf[a.nz_rows[start]]) {
            end++;
        }
        return end;
    }

    public int count() {
        return variables.length;
    }
}
