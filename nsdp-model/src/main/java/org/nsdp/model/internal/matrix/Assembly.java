package org.nsdp.model.internal.matrix;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Sum;
import org.nsdp.model.internal.tape.Tape;

/** Collects the entries of a new {@link Matrix} in any order, and adds up those that share a place. */
public final class Assembly {

    private final int rows;
    private final int columns;
    /** The place of each entry, or null if the entries lie at their places. */
    private long @Nullable [] places;

    private double[] coefficients;
    private int @Nullable [] nodes;
    private @Nullable Tape tape;
    private int count;
    private boolean ascending = true;

    /** Begins with zeros, and with room for some entries. More may be added. */
    public Assembly(int rows, int columns, double expected) {
        Matrix.requireShape(rows, columns);
        this.rows = rows;
        this.columns = columns;
        requireRoom(expected);
        coefficients = new double[(int) expected];
        places = new long[coefficients.length];
    }

    private Assembly(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        coefficients = new double[Matrix.checkedSize(rows, columns)];
    }

    /** Begins a matrix of which most places are given, and none twice. */
    public static Assembly full(int rows, int columns) {
        return new Assembly(rows, columns);
    }

    /** Returns a constant with the entries of a sparse EJML matrix. */
    public static Matrix of(DMatrixSparseCSC given) {
        Assembly result = new Assembly(given.numRows, given.numCols, given.nz_length);
        for (int j = 0; j < given.numCols; j++) {
            for (int k = given.col_idx[j]; k < given.col_idx[j + 1]; k++) {
                result.add(given.nz_rows[k], j, Scalar.of(given.nz_values[k]));
            }
        }
        return result.finish();
    }

    /** Begins a matrix of which about so many places are given, and none twice. */
    static Assembly distinct(int rows, int columns, double expected) {
        return Matrix.isDense(expected, (long) rows * columns)
                ? full(rows, columns)
                : new Assembly(rows, columns, expected);
    }

    private void requireRoom(double entries) {
        if (entries > Matrix.MOST_ENTRIES) {
            throw Matrix.pastLimit(rows, columns);
        }
        Capacity.require("a matrix of this size", entries, Matrix.BYTES_PER_ENTRY);
    }

    /** Adds an entry. */
    public void add(int row, int column, Scalar entry) {
        add((long) column * rows + row, entry);
    }

    /** Adds an entry at a place counted by columns. */
    public void add(long place, Scalar entry) {
        if (entry.isZero()) {
            return;
        }
        int k = (int) place;
        if (places != null) {
            if (count == places.length) {
                requireRoom(count + 1.0);
                int length = Math.min(Matrix.MOST_ENTRIES, count + count / 2 + 4);
                places = Arrays.copyOf(places, length);
                coefficients = Arrays.copyOf(coefficients, length);
                nodes = nodes == null ? null : Arrays.copyOf(nodes, length);
            }
            ascending &= count == 0 || places[count - 1] < place;
            k = count++;
            places[k] = place;
        }
        coefficients[k] = entry.coefficient();
        if (!entry.isConstant()) {
            if (nodes == null) {
                nodes = new int[coefficients.length];
            }
            nodes[k] = entry.node();
            tape = Scalar.commonTape(tape, entry.tape());
        }
    }

    /** Returns the matrix, full or sparse as its entries suggest. Nothing may be added afterwards. */
    public Matrix finish() {
        Matrix raw = new Matrix(rows, columns, places, coefficients, nodes, tape);
        if (places == null) {
            return raw.repacked();
        }
        if (!ascending) {
            return merged(raw, places);
        }

        int[] kept = nodes == null ? null : Arrays.copyOf(nodes, count);
        return new Matrix(rows, columns, Arrays.copyOf(places, count), Arrays.copyOf(coefficients, count), kept, tape)
                .repacked();
    }

    private Matrix merged(Matrix raw, long[] keys) {
        int[] order = Ordering.of(keys, count, raw.size());
        Assembly result = distinct(rows, columns, count);
        Sum sum = new Sum();
        for (int k = 0; k < count; k++) {
            sum.add(raw.entry(order[k]));
            if (k + 1 == count || keys[order[k + 1]] != keys[order[k]]) {
                result.add(keys[order[k]], sum.finish());
            }
        }
        return result.finish();
    }
}
