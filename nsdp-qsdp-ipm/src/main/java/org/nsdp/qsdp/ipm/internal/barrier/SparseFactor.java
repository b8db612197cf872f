package org.nsdp.qsdp.ipm.internal.barrier;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.linalg.SparseLdl;
import org.nsdp.qsdp.ipm.internal.cones.Block;
import org.nsdp.qsdp.ipm.internal.kkt.Assembly;
import org.nsdp.qsdp.ipm.internal.problem.Costs;

/**
 * A sparse LDL' factor. A short row and a block each add a clique. A long row a stays apart as √w·a with −1 on its
 * diagonal, so the matrix is definite just if the factor has one negative pivot for each of those.
 */
final class SparseFactor implements Factor {
    /** Eliminating a row first is stable in any order, but a longer one would fill the factor. */
    private static final int LONGEST_ROW = 40;

    private static final int BYTES_PER_TERM = 48;

    private final Terms terms;
    private final int size;
    private final int apart;
    private final Assembly matrix;
    private final SparseLdl ldl;
    private final double[] own;
    private final double[] extended;
    private boolean assembled;

    SparseFactor(Terms terms) {
        this.terms = terms;
        size = terms.size;
        apart = (int) IntStream.range(0, terms.scalarRows)
                .filter(row -> terms.length(row) > LONGEST_ROW)
                .count();
        double count = countTerms(terms);
        ProblemTooLargeException.requireMemory("the sparse Newton matrix", terms.bytes + BYTES_PER_TERM * count);
        own = new double[size];
        extended = new double[size + apart];
        matrix = new Assembly(size + apart, (int) Math.ceil(count));
        assemble(false);
        ldl = SparseLdl.analyse(matrix.compress());
    }

    /** Returns at least as many as the terms of the upper triangle. */
    static double countTerms(Terms terms) {
        double count = terms.hessian.nz_length / 2.0 + terms.size;
        for (int row = 0; row < terms.scalarRows; row++) {
            int length = terms.length(row);
            count += length > LONGEST_ROW ? length + 1 : Cones.packedSize(length);
        }
        for (Block block : terms.blocks) {
            count += block.columns().count() * (block.columns().count() + 1.0) / 2;
        }
        return count;
    }

    double bytes() {
        return 12.0 * ldl.entries();
    }

    @Override
    public double cost() {
        return Costs.ofSparseFactor((double) ldl.entries(), ldl.flops());
    }

    @Override
    public void reload() {
        assembled = false;
    }

    /** Lists the same terms in the same order each time: first for their places, later for their numbers. */
    private void assemble(boolean numeric) {
        matrix.begin();
        DMatrixSparseCSC hessian = terms.hessian;
        for (int j = 0; j < size; j++) {
            for (int k = hessian.col_idx[j]; k < hessian.col_idx[j + 1] && hessian.nz_rows[k] <= j; k++) {
                matrix.add(hessian.nz_rows[k], j, hessian.nz_values[k]);
            }
        }
        for (int row = 0, next = size; row < terms.scalarRows; row++) {
            if (terms.length(row) > LONGEST_ROW) {
                addApart(row, next++);
            } else {
                addRow(row);
            }
        }
        for (Block block : terms.blocks) {
            matrix.addClique(block, numeric);
        }
    }

    private void addApart(int row, int index) {
        DMatrixSparseCSC rows = terms.rows;
        double root = Math.sqrt(terms.weight(row));
        for (int k = rows.col_idx[row]; k < rows.col_idx[row + 1]; k++) {
            matrix.add(rows.nz_rows[k], index, root * rows.nz_values[k]);
        }
        matrix.add(index, index, -1);
    }

    private void addRow(int row) {
        DMatrixSparseCSC rows = terms.rows;
        for (int k = rows.col_idx[row]; k < rows.col_idx[row + 1]; k++) {
            double factor = terms.weight(row) * rows.nz_values[k];
            for (int l = rows.col_idx[row]; l <= k; l++) {
                matrix.add(rows.nz_rows[l], rows.nz_rows[k], factor * rows.nz_values[l]);
            }
        }
    }

    @Override
    public boolean factor(double[] diagonal, double ridge) {
        if (!assembled) {
            assemble(true);
            Arrays.setAll(own, matrix::diagonal);
            assembled = true;
        }
        for (int j = 0; j < size; j++) {
            matrix.setDiagonal(j, own[j] + ridge * Math.abs(own[j]) + diagonal[j]);
        }
        return apart == 0 ? ldl.factorDefinite(matrix.values(), 0) : ldl.factorIndefinite(matrix.values()) == apart;
    }

    @Override
    public void solve(double[] vector) {
        System.arraycopy(vector, 0, extended, 0, size);
        Arrays.fill(extended, size, extended.length, 0);
        ldl.solve(extended);
        System.arraycopy(extended, 0, vector, 0, size);
    }
}
