package org.nsdp.model.internal.dense;

import org.ejml.data.DMatrixRMaj;

/**
 * Parlett and Reinsch's balancing B = T⁻¹·A·T, which rounds nothing. T reorders A so that eigenvalues that can be read
 * off lie outside a core, with zeros below them, and scales by powers of 2 so that the core's rows and columns have
 * like sizes.
 */
final class Balance {
    /** A scaling must shrink a row and its column to this share, which ends the sweeps. */
    private static final double WORTHWHILE = 0.95;

    final DMatrixRMaj balanced;

    /** The core's rows of B lie from the first to below the end. */
    final int first;

    final int end;

    /** For each row of B, its row in A. */
    private final int[] origin;

    private final int[] exponents;

    Balance(DMatrixRMaj a) {
        int order = a.numRows;
        origin = new int[order];
        exponents = new int[order];
        boolean[] isolated = new boolean[order];
        end = order - isolate(a, isolated, true);
        first = isolate(a, isolated, false);
        for (int i = 0, next = first; i < order; i++) {
            if (!isolated[i]) {
                origin[next++] = i;
            }
        }
        balanced = a.createLike();
        for (int k = 0; k < balanced.getNumElements(); k++) {
            balanced.set(k, a.get(origin[k / order], origin[k % order]));
        }
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int i = first; i < end; i++) {
                changed |= scale(i);
            }
        }
    }

    /** Moves rows with no other entry in the core to the bottom, or such columns to the left, and counts them. */
    private int isolate(DMatrixRMaj a, boolean[] isolated, boolean rows) {
        int order = a.numRows;
        int count = 0;
        for (int before = -1; count > before; ) {
            before = count;
            for (int i = 0; i < order; i++) {
                int k = 0;
                while (!isolated[i]
                        && k < order
                        && (k == i || isolated[k] || (rows ? a.get(i, k) : a.get(k, i)) == 0)) {
                    k++;
                }
                if (k == order) {
                    isolated[i] = true;
                    origin[rows ? order - 1 - count : count] = i;
                    count++;
                }
            }
        }
        return count;
    }

    // The diagonal counts in both sizes, or a nearly triangular matrix is overscaled (James, Langou and Lowery).
    private boolean scale(int i) {
        double row = 0;
        double column = 0;
        for (int k = first; k < end; k++) {
            row += Math.abs(balanced.get(i, k));
            column += Math.abs(balanced.get(k, i));
        }
        int shift = (Math.getExponent(row) - Math.getExponent(column)) / 2;
        if (row == 0
                || column == 0
                || !(Math.scalb(row, -shift) + Math.scalb(column, shift) < WORTHWHILE * (row + column))) {
            return false;
        }
        for (int k = 0; k < origin.length; k++) {
            if (k != i) {
                balanced.set(i, k, Math.scalb(balanced.get(i, k), -shift));
                balanced.set(k, i, Math.scalb(balanced.get(k, i), shift));
            }
        }
        exponents[i] += shift;
        return true;
    }

    /** Returns T⁻¹·X·S, where S is the T of another balancing. */
    DMatrixRMaj apply(DMatrixRMaj x, Balance right) {
        DMatrixRMaj result = x.createLike();
        for (int i = 0; i < x.numRows; i++) {
            for (int j = 0; j < x.numCols; j++) {
                result.set(i, j, Math.scalb(x.get(origin[i], right.origin[j]), right.exponents[j] - exponents[i]));
            }
        }
        return result;
    }

    /** Returns T·X·S⁻¹. */
    DMatrixRMaj undo(DMatrixRMaj x, Balance right) {
        DMatrixRMaj result = x.createLike();
        for (int i = 0; i < x.numRows; i++) {
            for (int j = 0; j < x.numCols; j++) {
                result.set(origin[i], right.origin[j], Math.scalb(x.get(i, j), exponents[i] - right.exponents[j]));
            }
        }
        return result;
    }
}
