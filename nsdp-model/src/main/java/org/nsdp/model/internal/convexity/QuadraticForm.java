package org.nsdp.model.internal.convexity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.Definiteness;
import org.nsdp.linalg.SparseLdl;
import org.nsdp.model.internal.arrays.IntList;

/**
 * A sum of terms w·z(a)·z(b) over unknowns z that have any numbers as names, and the test that it is never negative.
 *
 * <p>A singular form whose coefficients were rounded, such as x'A'Ax, may have an eigenvalue just below 0. That is
 * forgiven only where no product that the user wrote could hide in it. In 1e16·(x − y)² − x² one does, so a form with a
 * negative square, or with a product that is faint beside the others, must be definite with room to spare.
 */
final class QuadraticForm {
    /** The negative eigenvalue that rounding may leave for each unknown, once the form has a unit diagonal. */
    private static final double ROUNDING = 4 * Math.ulp(1.0);
    /** The most that is ever forgiven, and the room that a form must have where nothing is. */
    private static final double MARGIN = 1e-12;
    /** A product is faint if, at a unit diagonal, it is too close to the margin to be told from rounding. */
    private static final double FAINT = 1e3 * MARGIN;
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
    /** The first term and the end of each product that is no square. */
    private final IntList products = new IntList();

    private int ended;
    private boolean hasNegativeSquare;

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

    /** Says that the terms added since the last call make up one product as it was written. */
    void endProduct(boolean square, double weight) {
        hasNegativeSquare |= square && weight < 0;
        if (!square) {
            products.add(ended);
            products.add(terms);
        }
        ended = terms;
    }

    /** The test is on the form scaled to a unit diagonal, so the units of the unknowns decide nothing. */
    boolean isSemidefinite() {
        int order = places.size();
        double[] diagonalTerms = new double[order];
        for (int k = 0; k < terms; k++) {
            diagonalTerms[rows[k]] += rows[k] == columns[k] ? 2 * Math.abs(weights[k]) : 0;
        }
        boolean forgiving = !hasNegativeSquare && !hasFaintProduct(diagonalTerms);
        double forgiven = forgiving ? Math.min(MARGIN, ROUNDING * order) : 0;
        DMatrixSparseCSC matrix = matrix(forgiving ? ROUNDING : 0);
        double[] roots = new double[order];
        for (int j = 0; j < order; j++) {
            double diagonal = matrix.get(j, j);
            double room = forgiving || diagonal == 0 ? 0 : MARGIN * diagonalTerms[j];
            roots[j] = Math.sqrt(diagonal - room);
            if (!Double.isFinite(roots[j])) {
                return false;
            }
            matrix.set(j, j, diagonal - room);
        }
        boolean dominant = true;
        for (int j = 0; j < order; j++) {
            double total = 0;
            for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
                double entry = matrix.nz_values[k];
                int i = matrix.nz_rows[k];
                matrix.nz_values[k] = i == j ? 1 : entry == 0 ? 0 : entry / roots[j] / roots[i];
                if (!(Math.abs(matrix.nz_values[k]) <= 1 + forgiven)) {
                    return false;
                }
                total += Math.abs(matrix.nz_values[k]);
            }
            dominant &= total <= 2;
        }
        if (!dominant && order > SMALL_ORDER) {
            allowance.spend(SparseLdl.analyse(matrix).flops() / FLOPS_PER_UNIT);
        }
        return dominant || new Definiteness().isPositiveDefinite(matrix, forgiven);
    }

    private boolean hasFaintProduct(double[] diagonal) {
        for (int product = 0; product < products.size(); product += 2) {
            double largest = 0;
            for (int k = products.get(product); k < products.get(product + 1); k++) {
                double unit = Math.sqrt(diagonal[rows[k]]) * Math.sqrt(diagonal[columns[k]]);
                largest = Math.max(largest, Math.abs(weights[k]) / unit);
            }
            if (largest > 0 && largest < FAINT) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns the form's Hessian, with both triangles and the whole diagonal.
     *
     * @param cancelled a coefficient below this share of the terms that make it up is 0
     */
    private DMatrixSparseCSC matrix(double cancelled) {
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
        double[] lost = new double[order];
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
                // Knuth's two-sum keeps a small term that lies between large ones which cancel.
                double sum = sums[i] + weights[term];
                double added = sum - sums[i];
                lost[i] += (sums[i] - (sum - added)) + (weights[term] - added);
                sums[i] = sum;
                sizes[i] += Math.abs(weights[term]);
            }
            Arrays.sort(matrix.nz_rows, matrix.col_idx[j], length);
            for (int k = matrix.col_idx[j]; k < length; k++) {
                int i = matrix.nz_rows[k];
                double sum = sums[i] + lost[i];
                matrix.nz_values[k] = Math.abs(sum) < cancelled * sizes[i] ? 0 : sum;
                sums[i] = 0;
                lost[i] = 0;
                sizes[i] = 0;
            }
            matrix.col_idx[j + 1] = length;
        }
        matrix.nz_length = length;
        matrix.indicesSorted = true;
        return matrix;
    }
}
