package org.nsdp.model.internal.convexity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.Definiteness;
import org.nsdp.linalg.SparseLdl;

/** A sum of terms w·z(a)·z(b) over unknowns z that have any numbers as names, and the test that it is never negative. */
final class QuadraticForm {
    /** A coefficient below this share of the terms that make it up has cancelled. */
    private static final double CANCELLED = 1e-14;
    /** The negative eigenvalue that rounding may leave in a singular form, once that has a unit diagonal. */
    private static final double ROUNDING = 1e-12;
    /** Up to this order a factorisation is too cheap to be worth estimating. */
    private static final int SMALL_ORDER = 200;
    /** How many operations of a factorisation take as long as one unit of the allowance. */
    private static final double FLOPS_PER_UNIT = 200;

    private final Allowance allowance;
    private final Map<Long, Integer> places = new HashMap<>();
    private int[] rows = new int[8];
    private int[] columns = new int[8];
    private double[] weights = new double[8];
    private int terms;

    QuadraticForm(Allowance allowance) {
        this.allowance = allowance;
    }

    /** Returns the place of the unknown with a name. */
    int place(long name) {
        Integer known = places.putIfAbsent(name, places.size());
        return known == null ? places.size() - 1 : known;
    }

    /** Adds a term in the unknowns at two places. */
    void add(int a, int b, double weight) {
        if (terms == weights.length) {
            rows = Arrays.copyOf(rows, 2 * terms);
            columns = Arrays.copyOf(columns, 2 * terms);
            weights = Arrays.copyOf(weights, 2 * terms);
        }
        rows[terms] = a;
        columns[terms] = b;
        weights[terms++] = weight;
    }

    /** The test is on the form scaled to a unit diagonal, so the units of the unknowns decide nothing. */
    boolean isSemidefinite() {
        DMatrixSparseCSC matrix = matrix();
        int order = matrix.numCols;
        double[] roots = new double[order];
        for (int j = 0; j < order; j++) {
            roots[j] = Math.sqrt(matrix.get(j, j));
            if (!Double.isFinite(roots[j])) {
                return false;
            }
        }
        boolean dominant = true;
        for (int j = 0; j < order; j++) {
            double total = 0;
            for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
                double entry = matrix.nz_values[k];
                matrix.nz_values[k] = entry == 0 ? 0 : entry / roots[j] / roots[matrix.nz_rows[k]];
                if (!(Math.abs(matrix.nz_values[k]) <= 1 + ROUNDING)) {
                    return false;
                }
                total += Math.abs(matrix.nz_values[k]);
            }
            dominant &= total <= 2;
        }
        if (!dominant && order > SMALL_ORDER) {
            allowance.spend(SparseLdl.analyse(matrix).flops() / FLOPS_PER_UNIT);
        }
        return dominant || new Definiteness().isPositiveDefinite(matrix, ROUNDING);
    }

    /** Returns the form's Hessian, with both triangles and the whole diagonal. */
    private DMatrixSparseCSC matrix() {
        int order = places.size();
        int[] first = new int[order + 1];
        for (int k = 0; k < terms; k++) {
            first[rows[k] + 1]++;
            first[columns[k] + 1]++;
        }
        for (int j = 0; j < order; j++) {
            first[j + 1] += first[j];
        }
        int[] next = first.clone();
        int[] byColumn = new int[2 * terms];
        for (int k = 0; k < terms; k++) {
            byColumn[next[rows[k]]++] = k;
            byColumn[next[columns[k]]++] = k;
        }
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(order, order, 2 * terms + order);
        double[] sums = new double[order];
        double[] sizes = new double[order];
        int[] seenIn = new int[order];
        int length = 0;
        for (int j = 0; j < order; j++) {
            matrix.nz_rows[length++] = j;
            seenIn[j] = j + 1;
            for (int k = first[j]; k < first[j + 1]; k++) {
                int term = byColumn[k];
                int i = rows[term] + columns[term] - j;
                if (seenIn[i] != j + 1) {
                    seenIn[i] = j + 1;
                    matrix.nz_rows[length++] = i;
                }
                sums[i] += weights[term];
                sizes[i] += Math.abs(weights[term]);
            }
            Arrays.sort(matrix.nz_rows, matrix.col_idx[j], length);
            for (int k = matrix.col_idx[j]; k < length; k++) {
                int i = matrix.nz_rows[k];
                matrix.nz_values[k] = Math.abs(sums[i]) < CANCELLED * sizes[i] ? 0 : sums[i];
                sums[i] = 0;
                sizes[i] = 0;
            }
            matrix.col_idx[j + 1] = length;
        }
        matrix.nz_length = length;
        matrix.indicesSorted = true;
        return matrix;
    }
}
