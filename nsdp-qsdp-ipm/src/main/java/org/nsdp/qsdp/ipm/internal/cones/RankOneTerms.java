package org.nsdp.qsdp.ipm.internal.cones;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.problem.BlockColumns;
import org.nsdp.qsdp.ipm.internal.schur.Coefficient;

/**
 * The part Σ w aa' of a slack direction that comes from a few wide coefficients of rank one, such as the all-ones matrix.
 * Kept apart, it leaves the rest sparse, and a product with it does not cancel when Ya is nearly zero.
 */
final class RankOneTerms {
    private static final int MOST = 4;

    private final BlockColumns columns;
    private final int order;
    private final int[] variables = new int[MOST];
    private final double[] signs = new double[MOST];
    private final double[] weights = new double[MOST];
    private final double[][] vectors;
    private int count;

    RankOneTerms(BlockColumns columns) {
        this.columns = columns;
        order = columns.shape.order;
        vectors = new double[MOST][order];
    }

    /** Chooses among a block's coefficients, as last loaded. */
    void choose(Coefficient[] coefficients) {
        count = 0;
        for (Coefficient a : coefficients) {
            if (count < MOST && a.rankOne != 0 && 4 * a.lines.length >= order) {
                Arrays.fill(vectors[count], 0);
                for (int k = 0; k < a.starts[1]; k++) {
                    vectors[count][a.indices[k]] = a.values[k];
                }
                variables[count] = a.variable;
                signs[count++] = a.rankOne;
            }
        }
    }

    /** Takes the terms of −A dx out of the block's entries. Without dx, there are none. */
    void extract(double @Nullable [] dx, double[] entries) {
        DMatrixSparseCSC a = columns.matrix;
        for (int term = 0; term < count; term++) {
            int v = variables[term];
            double move = dx == null ? 0 : dx[columns.variables[v]];
            weights[term] = -move * signs[term];
            for (int k = columns.starts[v]; move != 0 && k < columns.ends[v]; k++) {
                int e = a.nz_rows[k] - columns.shape.offset;
                double part = a.nz_values[k] * move;
                double rest = entries[e] + part;
                entries[e] = Math.abs(rest) <= 4 * Vectors.EPSILON * Math.abs(part) ? 0 : rest;
            }
        }
    }

    /** Adds to each of the first rows of {@code out} the same row of M times the terms. */
    void addProduct(int rows, double[] m, double[] out) {
        for (int term = 0; term < count; term++) {
            double[] a = vectors[term];
            for (int at = 0; weights[term] != 0 && at < rows * order; at += order) {
                double factor = weights[term] * Vectors.fastDot(m, at, a, 0, order);
                for (int j = 0; j < order; j++) {
                    out[at + j] += factor * a[j];
                }
            }
        }
    }
}
