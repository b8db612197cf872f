package org.nsdp.qsdp.ipm.internal.barrier;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.Parallel;
import org.nsdp.qsdp.ipm.internal.cones.Block;
import org.nsdp.qsdp.ipm.internal.problem.Costs;
import org.nsdp.qsdp.ipm.internal.problem.Footprint;

/** Cholesky's factor in the upper triangle of one square, whose lower triangle keeps the matrix for another shift. */
final class DenseFactor implements Factor {
    /** Long rows are added so many at a time, as one product. */
    private static final int PANEL = 128;

    private final Terms terms;
    private final int size;
    private final double[] square;
    private final double[] own;
    private double[] panel = new double[0];
    private boolean kept;

    DenseFactor(Terms terms) {
        this.terms = terms;
        size = terms.size;
        ProblemTooLargeException.requireMemory(
                "the Newton matrix of order " + size, terms.bytes + Footprint.matrix(size, size));
        square = new double[Math.multiplyExact(size, size)];
        own = new double[size];
    }

    @Override
    public double cost() {
        return Costs.ofDenseFactor(size);
    }

    @Override
    public void reload() {
        kept = false;
    }

    @Override
    public boolean factor(double[] diagonal, double ridge) {
        if (kept) {
            restore();
        } else {
            assemble();
        }
        for (int j = 0; j < size; j++) {
            square[j * (size + 1)] = own[j] + ridge * Math.abs(own[j]) + diagonal[j];
        }
        return terms.kernels.cholesky(size, square);
    }

    private void assemble() {
        DMatrixSparseCSC hessian = terms.hessian;
        Parallel.inStrips(size < 4 * PANEL ? 1 : terms.kernels.threads(), size, PANEL, (from, to) -> {
            for (int j = from; j < to; j++) {
                Arrays.fill(square, j * (size + 1), (j + 1) * size, 0);
                for (int k = hessian.col_idx[j + 1] - 1; k >= hessian.col_idx[j] && hessian.nz_rows[k] >= j; k--) {
                    square[j * size + hessian.nz_rows[k]] = hessian.nz_values[k];
                }
            }
        });
        addRows();
        for (Block block : terms.blocks) {
            block.addSchur(square, size, block.columns().variables);
        }
        Arrays.setAll(own, j -> square[j * (size + 1)]);
        // Without blocks, assembling again costs no more than a copy.
        kept = terms.blocks.length > 0;
        if (kept) {
            DenseKernels.mirrorUpper(size, square);
        }
    }

    private void restore() {
        for (int first = 0; first < size; first += PANEL / 4) {
            for (int i = 0; i < Math.min(size, first + PANEL / 4); i++) {
                for (int j = Math.max(first, i + 1); j < Math.min(size, first + PANEL / 4); j++) {
                    square[i * size + j] = square[j * size + i];
                }
            }
        }
    }

    private void addRows() {
        DMatrixSparseCSC rows = terms.rows;
        int held = 0;
        for (int row = 0; row < terms.scalarRows; row++) {
            int end = rows.col_idx[row + 1];
            if (size < PANEL || 4 * terms.length(row) < size) {
                for (int k = rows.col_idx[row]; k < end; k++) {
                    double factor = terms.weight(row) * rows.nz_values[k];
                    for (int l = k, at = rows.nz_rows[k] * size; l < end; l++) {
                        square[at + rows.nz_rows[l]] += factor * rows.nz_values[l];
                    }
                }
            } else {
                panel = panel.length > 0 ? panel : new double[PANEL * size];
                Arrays.fill(panel, held * size, (held + 1) * size, 0);
                double root = Math.sqrt(terms.weight(row));
                for (int k = rows.col_idx[row]; k < end; k++) {
                    panel[held * size + rows.nz_rows[k]] = root * rows.nz_values[k];
                }
                held++;
            }
            if (held == PANEL || (held > 0 && row == terms.scalarRows - 1)) {
                terms.kernels.addGram(held, size, panel, square);
                held = 0;
            }
        }
    }

    @Override
    public void solve(double[] vector) {
        terms.kernels.solveUpperTransposed(size, square, vector);
        terms.kernels.solveUpper(size, square, vector);
    }
}
