package org.nsdp.qsdp.ipm.internal.kkt;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Layout;

/**
 * The trailing variables that have a bound, one entry a in an equality, and nothing else. With w the bound's weight,
 * each is eliminated from the Newton system by dx = (b − a·dy)/w, which gives its equality the diagonal entry −a²/w.
 */
final class EqualitySlacks {
    /** The first of them, or the number of variables if there is none. */
    final int first;

    /** Σ a²/w for each equality. */
    final double[] compliance;

    private final ConicProblem problem;
    private final DMatrixSparseCSC a;
    private final double[] weights;

    EqualitySlacks(ConicProblem problem) {
        this.problem = problem;
        a = problem.coefficients;
        int j = problem.size;
        while (j > 0 && isSlack(j - 1)) {
            j--;
        }
        first = j;
        weights = new double[problem.size - first];
        compliance = new double[problem.layout.equalities];
    }

    private boolean isSlack(int j) {
        Layout layout = problem.layout;
        int bounds = (layout.lowerRow[j] < 0 ? 0 : 1) + (layout.upperRow[j] < 0 ? 0 : 1);
        return bounds > 0
                && a.col_idx[j + 1] - a.col_idx[j] == bounds + 1
                && row(j) < layout.equalities
                && problem.quadratic.col_idx[j + 1] == problem.quadratic.col_idx[j];
    }

    private int row(int j) {
        return a.nz_rows[a.col_idx[j]];
    }

    private double entry(int j) {
        return a.nz_values[a.col_idx[j]];
    }

    /** Takes the weights of the rows and the least shifts, and writes each slack's w to a diagonal. */
    void weigh(double[] rowWeights, double[] leastShifts, double[] diagonal) {
        Arrays.fill(compliance, 0);
        for (int j = first; j < problem.size; j++) {
            double weight = leastShifts[j] + Double.MIN_NORMAL;
            for (int k = a.col_idx[j] + 1; k < a.col_idx[j + 1]; k++) {
                weight += rowWeights[a.nz_rows[k]];
            }
            weights[j - first] = weight;
            diagonal[j] = weight;
            compliance[row(j)] += entry(j) * entry(j) / weight;
        }
    }

    /** Moves their right-hand sides into those of the equalities. */
    void eliminate(double[] vector) {
        for (int j = first; j < problem.size; j++) {
            vector[problem.size + row(j)] -= entry(j) * vector[j] / weights[j - first];
        }
    }

    /** Replaces their right-hand sides by their solution, once the vector holds dy. */
    void recover(double[] vector) {
        for (int j = first; j < problem.size; j++) {
            vector[j] = (vector[j] - entry(j) * vector[problem.size + row(j)]) / weights[j - first];
        }
    }
}
