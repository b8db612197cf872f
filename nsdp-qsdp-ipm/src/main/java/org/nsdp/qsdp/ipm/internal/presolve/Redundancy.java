package org.nsdp.qsdp.ipm.internal.presolve;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;

/**
 * Finds the equalities that others imply, by Gram-Schmidt. Left in, they would let rounding errors drive their
 * multipliers without bound. Contradictory ones stay, and so do all if there are too many for dense work: regularisation
 * then deals with them.
 */
final class Redundancy {
    private static final double DEPENDENT = 1e-12;
    private static final double CONSISTENT = 1e-11;
    private static final double MOST_FLOPS = 1e8;

    private final ConicProblem problem;
    /** The equalities with no variable of their own; the others cannot be dependent. */
    private final int[] suspects;

    private final boolean[] fixed;
    private final int width;
    /** Orthonormal rows, each followed by its constant and the size of that constant's terms. */
    private final double[] basis;

    Redundancy(ConicProblem problem) {
        this.problem = problem;
        width = problem.size + 2;
        fixed = new boolean[problem.size];
        for (int j : problem.layout.fixed) {
            fixed[j] = true;
        }
        int[] rows = sharingRows();
        suspects = 2.0 * rows.length * rows.length * width <= MOST_FLOPS ? rows : new int[0];
        basis = new double[suspects.length * width];
    }

    private int[] sharingRows() {
        int equalities = problem.layout.equalities;
        DMatrixSparseCSC a = problem.coefficients;
        boolean[] independent = new boolean[equalities];
        for (int j = 0; j < problem.size; j++) {
            int first = a.col_idx[j];
            int count = a.col_idx[j + 1] - first;
            if (!fixed[j]
                    && count > 0
                    && a.nz_rows[first] < equalities
                    && (count == 1 || a.nz_rows[first + 1] >= equalities)) {
                independent[a.nz_rows[first]] = true;
            }
        }
        int[] rows = new int[equalities];
        int count = 0;
        for (int row = 0; row < equalities; row++) {
            if (!independent[row]) {
                rows[count++] = row;
            }
        }
        return Arrays.copyOf(rows, count);
    }

    void find(double[] units, boolean[] redundant) {
        int size = problem.size;
        int at = 0;
        for (int row : suspects) {
            load(row, units, at);
            double before = Math.sqrt(Vectors.fastDot(basis, at, basis, at, size));
            orthogonalise(at);
            double after = Math.sqrt(Vectors.fastDot(basis, at, basis, at, size));
            boolean dependent = after <= DEPENDENT * before;
            redundant[row] = dependent && Math.abs(basis[at + size]) <= CONSISTENT * basis[at + size + 1];
            if (!dependent) {
                for (int j = at; j < at + width; j++) {
                    basis[j] /= after;
                }
                at += width;
            }
        }
    }

    private void load(int row, double[] units, int at) {
        DMatrixSparseCSC rows = problem.scalarRows;
        Arrays.fill(basis, at, at + width, 0);
        double constant = problem.constants[row];
        double terms = Math.abs(constant);
        for (int k = rows.col_idx[row]; k < rows.col_idx[row + 1]; k++) {
            int j = rows.nz_rows[k];
            double term = fixed[j] ? rows.nz_values[k] * problem.lower[j] : 0;
            basis[at + j] = fixed[j] ? 0 : rows.nz_values[k] * units[j];
            constant += term;
            terms += Math.abs(term);
        }
        basis[at + problem.size] = constant;
        basis[at + problem.size + 1] = terms;
    }

    private void orthogonalise(int at) {
        int size = problem.size;
        for (int other = 0; other < at; other += width) {
            double overlap = Vectors.fastDot(basis, other, basis, at, size);
            for (int j = 0; j <= size; j++) {
                basis[at + j] -= overlap * basis[other + j];
            }
            basis[at + size + 1] += Math.abs(overlap) * basis[other + size + 1];
        }
    }
}
