package org.nsdp.api;

import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a constraint vector: equality rows (= 0), then inequality rows (≤ 0), then matrix blocks (⪯ 0).
 *
 * <p>A block is packed: its upper triangle by columns, with the entries off the diagonal multiplied by √2. The dot
 * product of two packed blocks is then the trace of their product, so values, multipliers and Jacobians of every
 * kind of constraint obey the same vector algebra.
 */
public final class Cones {
    /** The factor on a packed entry off the diagonal. */
    public static final double OFF_DIAGONAL = Math.sqrt(2);

    private final int equalities;
    private final int inequalities;
    private final int[] orders;
    private final int[] offsets;

    private Cones(int equalities, int inequalities, int[] orders) {
        this.equalities = equalities;
        this.inequalities = inequalities;
        this.orders = orders;
        this.offsets = new int[orders.length + 1];
        offsets[0] = Math.addExact(equalities, inequalities);
        for (int block = 0; block < orders.length; block++) {
            offsets[block + 1] = Math.addExact(offsets[block], packedSize(orders[block]));
        }
    }

    /** Returns the layout with these numbers of rows, and blocks of these orders. */
    public static Cones of(int equalities, int inequalities, int... blockOrders) {
        if (equalities < 0 || inequalities < 0 || Arrays.stream(blockOrders).anyMatch(order -> order < 1)) {
            throw new IllegalArgumentException("row counts must be at least 0, and block orders at least 1");
        }
        return new Cones(equalities, inequalities, blockOrders.clone());
    }

    /** Returns the number of equality rows. */
    public int equalities() {
        return equalities;
    }

    /** Returns the number of inequality rows. */
    public int inequalities() {
        return inequalities;
    }

    /** Returns the number of equality and inequality rows, which is where the blocks begin. */
    public int scalarRows() {
        return offsets[0];
    }

    /** Returns the number of matrix blocks. */
    public int blocks() {
        return orders.length;
    }

    /** Returns the order of a block. */
    public int order(int block) {
        return orders[block];
    }

    /** Returns the first row of a block; for {@code blocks()}, the number of rows. */
    public int offset(int block) {
        return offsets[block];
    }

    /** Returns the length of a constraint vector. */
    public int rows() {
        return offsets[orders.length];
    }

    /** Returns the block that holds a row, or −1 for a scalar row. */
    public int blockOf(int row) {
        int found = Arrays.binarySearch(offsets, row);
        return found >= 0 ? found : -found - 2;
    }

    /** Returns the number of rows that a block of this order takes. */
    public static int packedSize(int order) {
        return Math.toIntExact(order * (order + 1L) / 2);
    }

    /** Returns the place of entry (i, j), or (j, i), within a packed block. Indices count from 0. */
    public static int packedIndex(int i, int j) {
        return packedSize(Math.max(i, j)) + Math.min(i, j);
    }

    /** Returns the column j of the entry (i, j), with i ≤ j, at a place in a packed block. */
    public static int packedColumn(int index) {
        return (int) ((Math.sqrt(8.0 * index + 1) - 1) / 2);
    }

    /** Returns the symmetric matrix that a constraint vector holds for a block. */
    public DMatrixRMaj unpack(double[] vector, int block) {
        return unpack(vector, offsets[block], orders[block]);
    }

    /** Returns the symmetric matrix that is packed at an offset. */
    public static DMatrixRMaj unpack(double[] vector, int offset, int order) {
        DMatrixRMaj matrix = new DMatrixRMaj(order, order);
        int row = offset;
        for (int j = 0; j < order; j++) {
            for (int i = 0; i < j; i++) {
                double entry = vector[row++] / OFF_DIAGONAL;
                matrix.data[i * order + j] = entry;
                matrix.data[j * order + i] = entry;
            }
            matrix.data[j * order + j] = vector[row++];
        }
        return matrix;
    }

    /** Packs the upper triangle of a symmetric matrix into a vector, from an offset on. */
    public static void pack(DMatrixRMaj matrix, double[] vector, int offset) {
        int order = matrix.numRows;
        int row = offset;
        for (int j = 0; j < order; j++) {
            for (int i = 0; i < j; i++) {
                vector[row++] = matrix.data[i * order + j] * OFF_DIAGONAL;
            }
            vector[row++] = matrix.data[j * order + j];
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cones that
                && equalities == that.equalities
                && inequalities == that.inequalities
                && Arrays.equals(orders, that.orders);
    }

    @Override
    public int hashCode() {
        return Objects.hash(equalities, inequalities, Arrays.hashCode(orders));
    }

    @Override
    public String toString() {
        return equalities + " equalities, " + inequalities + " inequalities, " + orders.length + " blocks";
    }
}
