package org.nsdp.core.internal.diagnosis.trials;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.diagnosis.parts.Members;
import org.nsdp.core.internal.diagnosis.parts.Part;
import org.nsdp.core.internal.diagnosis.parts.SizedPart;
import org.nsdp.linalg.SparseLdl;

/**
 * Settles a set of linear rows and bounds with no solve. They are an irreducible conflict exactly if they have, up to
 * a factor, one combination y in which x cancels, and if y has every member with the right sign and leaves a positive
 * constant. Member i alone must then give way by that constant over y(i).
 */
final class LinearConflict {
    /** Rows of unit length count as independent if their Gram matrix exceeds this. */
    private static final double INDEPENDENT = 1e-11;
    /** What is below this share of its terms has cancelled. */
    private static final double CANCELLED = 1e-9;
    /** Beyond this many products in the Gram matrix, solves of the sparse rows are cheaper. */
    private static final double MOST_PRODUCTS = 2e8;

    private final SizedPart at;
    private final Part part;
    private final Members members;
    private final DMatrixSparseCSC jacobian;
    /** The columns with no bound, in which the rows must cancel. */
    private final int[] free;

    private LinearConflict(SizedPart at) {
        this.at = at;
        part = at.part;
        members = part.members;
        jacobian = at.jacobian;
        free = IntStream.range(0, jacobian.numCols)
                .filter(j -> Double.isInfinite(part.lower[j]) && Double.isInfinite(part.upper[j]))
                .toArray();
    }

    /** Returns the conflict, if the part is one such and its members are violated by more than a tolerance. */
    static Optional<Finding> of(SizedPart at, double tolerance) {
        Part part = at.part;
        if (!part.isAffine()
                || part.rows() > part.cones.length
                || Arrays.stream(part.cones).anyMatch(part.members::isHelper)
                || part.rows() == 0) {
            return Optional.empty();
        }
        LinearConflict conflict = new LinearConflict(at);
        if (part.rows() > conflict.free.length + 1 || conflict.products() > MOST_PRODUCTS) {
            return Optional.empty();
        }
        return conflict.combination().flatMap(y -> conflict.certified(y, tolerance));
    }

    private double products() {
        return Arrays.stream(free)
                .mapToDouble(j -> Math.pow(jacobian.col_idx[j + 1] - jacobian.col_idx[j], 2))
                .sum();
    }

    /** Returns the y, with the last row in it, that comes nearest to cancelling, if the other rows are independent. */
    private Optional<double[]> combination() {
        int last = part.rows() - 1;
        double[] y = new double[last + 1];
        DMatrixSparseCSC rows = freeRows(y);
        if (last == 0) {
            return Optional.of(new double[] {1});
        }
        DMatrixSparseCSC gram = gram(rows, last);
        SparseLdl factor = SparseLdl.analyse(gram);
        if (!factor.factorDefinite(gram.nz_values, -INDEPENDENT) || !factor.factorDefinite(gram.nz_values, 0)) {
            return Optional.empty();
        }
        double[] scaled = new double[last + 1];
        scaled[last] = 1;
        // The normal equations square the condition, and a second round wins the digits back.
        for (int round = 0; round < 2; round++) {
            double[] correction = new double[last + 1];
            for (int j = 0; j < rows.numCols; j++) {
                double residual = 0;
                for (int k = rows.col_idx[j]; k < rows.col_idx[j + 1]; k++) {
                    residual += scaled[rows.nz_rows[k]] * rows.nz_values[k];
                }
                for (int k = rows.col_idx[j]; k < rows.col_idx[j + 1]; k++) {
                    correction[rows.nz_rows[k]] -= residual * rows.nz_values[k];
                }
            }
            double[] step = Arrays.copyOf(correction, last);
            factor.solve(step);
            Arrays.setAll(scaled, i -> scaled[i] + (i < last ? step[i] : 0));
        }
        Arrays.setAll(y, i -> scaled[i] / y[i]);
        return Optional.of(y);
    }

    /** Returns the free columns in their natural units, with rows of length 1, and gives the rows' former lengths. */
    private DMatrixSparseCSC freeRows(double[] lengths) {
        DMatrixSparseCSC rows = new DMatrixSparseCSC(lengths.length, free.length, jacobian.nz_length);
        for (int j = 0; j < free.length; j++) {
            for (int k = jacobian.col_idx[free[j]]; k < jacobian.col_idx[free[j] + 1]; k++) {
                double entry = jacobian.nz_values[k] * at.size(free[j]);
                lengths[jacobian.nz_rows[k]] += entry * entry;
                rows.nz_rows[rows.nz_length] = jacobian.nz_rows[k];
                rows.nz_values[rows.nz_length++] = entry;
            }
            rows.col_idx[j + 1] = rows.nz_length;
        }
        Arrays.setAll(lengths, i -> lengths[i] > 0 ? Math.sqrt(lengths[i]) : 1);
        for (int k = 0; k < rows.nz_length; k++) {
            rows.nz_values[k] /= lengths[rows.nz_rows[k]];
        }
        return rows;
    }

    /** Returns the upper triangle of AA' for the first rows of A. */
    private static DMatrixSparseCSC gram(DMatrixSparseCSC a, int order) {
        int[] first = new int[a.numRows + 1];
        for (int k = 0; k < a.nz_length; k++) {
            first[a.nz_rows[k] + 1]++;
        }
        for (int row = 0; row < a.numRows; row++) {
            first[row + 1] += first[row];
        }
        int[] next = first.clone();
        int[] entries = new int[a.nz_length];
        int[] columns = new int[a.nz_length];
        for (int j = 0; j < a.numCols; j++) {
            for (int k = a.col_idx[j]; k < a.col_idx[j + 1]; k++) {
                columns[k] = j;
                entries[next[a.nz_rows[k]]++] = k;
            }
        }
        DMatrixSparseCSC gram = new DMatrixSparseCSC(order, order, order);
        int[] placeOf = new int[order];
        Arrays.fill(placeOf, -1);
        for (int row = 0; row < order; row++) {
            for (int entry : Arrays.copyOfRange(entries, first[row], first[row + 1])) {
                for (int k = a.col_idx[columns[entry]]; k < a.col_idx[columns[entry] + 1]; k++) {
                    int other = a.nz_rows[k];
                    if (other <= row) {
                        if (placeOf[other] < gram.col_idx[row]) {
                            placeOf[other] = gram.nz_length;
                            Columns.append(gram, other, 0);
                        }
                        gram.nz_values[placeOf[other]] += a.nz_values[entry] * a.nz_values[k];
                    }
                }
            }
            gram.col_idx[row + 1] = gram.nz_length;
        }
        return gram;
    }

    /** Checks the combination, whose sign is still open, against the rows as the user wrote them. */
    private Optional<Finding> certified(double[] y, double tolerance) {
        Map<Integer, Double> multipliers = new HashMap<>();
        double constant = 0;
        double terms = 0;
        for (int row = 0; row < y.length; row++) {
            multipliers.put(part.cones[row], y[row]);
            constant += y[row] * at.values[row];
            terms += Math.abs(y[row]) * at.ofRow[row];
        }
        for (int j = 0; j < jacobian.numCols; j++) {
            double slope = 0;
            double size = 0;
            for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1]; k++) {
                slope += y[jacobian.nz_rows[k]] * jacobian.nz_values[k];
                size += Math.abs(y[jacobian.nz_rows[k]] * jacobian.nz_values[k]);
            }
            if (!(Math.abs(slope) <= CANCELLED * size)) {
                int bound = members.bound(part.columns[j], Double.isFinite(part.upper[j]));
                if (!Members.contains(part.set, bound)) {
                    return Optional.empty();
                }
                multipliers.put(bound, -slope * members.side(bound));
                constant -= slope * members.side(bound) * at.reached(bound);
            }
        }
        Map<Integer, Double> reached = new HashMap<>();
        for (int member : part.set) {
            double amount = constant / multipliers.getOrDefault(member, 0.0);
            int row = part.place(member);
            boolean takesPart = row < 0 || Math.abs(y[row]) * at.ofRow[row] > CANCELLED * terms;
            if (!takesPart || !Double.isFinite(amount) || !(amount > 0 || members.isEquality(member))) {
                return Optional.empty();
            }
            reached.put(member, amount);
        }
        return Math.abs(constant) > tolerance * terms / y.length
                ? Optional.of(new Finding.Linear(reached))
                : Optional.empty();
    }
}
