package org.nsdp.model.internal.matrix;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Variable;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Tape;

/**
 * A matrix of {@link Scalar}s that never changes. An entry's place counts by columns. A full matrix stores all entries,
 * and a sparse one those that are not 0. Either way, the stored entries are numbered in the order of their places.
 */
public final class Matrix implements Value {
    /** The most entries that one matrix may store, and the most rows or columns. */
    public static final int MOST_ENTRIES = 100_000_000;

    // An operation holds its operands and its result, and constants stay for the whole reading.
    static final int BYTES_PER_ENTRY = 48;

    private final int rows;
    private final int columns;
    private long @Nullable [] places;
    private double[] coefficients;
    private int @Nullable [] nodes;
    private @Nullable Tape tape;
    private @Nullable Product deferred;
    private @Nullable Unsized unsized;
    private volatile @Nullable Matrix byRows;

    Matrix(
            int rows,
            int columns,
            long @Nullable [] places,
            double[] coefficients,
            int @Nullable [] nodes,
            @Nullable Tape tape) {
        this.rows = rows;
        this.columns = columns;
        this.places = places;
        this.coefficients = coefficients;
        this.nodes = nodes;
        this.tape = tape;
    }

    /** Returns a product whose entries are recorded when they are needed: a trace needs only the diagonal. */
    static Matrix deferring(Product product, int rows, int columns, Tape tape) {
        Matrix matrix = new Matrix(rows, columns, null, new double[0], null, tape);
        matrix.deferred = product;
        return matrix;
    }

    /** Returns a matrix that refuses every question about its shape and its entries. */
    static Matrix of(Unsized unsized) {
        Matrix matrix = new Matrix(0, 0, null, new double[0], null, null);
        matrix.unsized = unsized;
        return matrix;
    }

    /** Refuses a shape that not even a sparse matrix can have. */
    public static void requireShape(long rows, long columns) {
        if (rows < 0 || columns < 0) {
            throw new InvalidInputException("a matrix cannot have the size " + rows + "x" + columns);
        }
        if (Math.max(rows, columns) > MOST_ENTRIES) {
            throw pastLimit(rows, columns);
        }
    }

    static InvalidInputException pastLimit(long rows, long columns) {
        return new InvalidInputException(
                "a " + rows + "x" + columns + " matrix is past the limit of " + MOST_ENTRIES + " entries");
    }

    /** Returns the number of entries of a shape, and refuses one that cannot be held in full. */
    public static int checkedSize(long rows, long columns) {
        requireShape(rows, columns);
        if (rows * columns > MOST_ENTRIES) {
            throw pastLimit(rows, columns);
        }
        Capacity.require("a matrix of this size", (double) rows * columns, BYTES_PER_ENTRY);
        return (int) (rows * columns);
    }

    /** Returns a 1×1 constant. */
    public static Matrix of(double value) {
        return of(Scalar.of(value));
    }

    /** Returns a 1×1 matrix. */
    public static Matrix of(Scalar value) {
        int[] node = value.isConstant() ? null : new int[] {value.node()};
        return new Matrix(1, 1, null, new double[] {value.coefficient()}, node, value.tape());
    }

    /** Returns a constant that owns the given array of its entries by columns. */
    public static Matrix ofColumns(int rows, int columns, double[] entries) {
        for (double entry : entries) {
            if (Double.isNaN(entry)) {
                throw new InvalidInputException("an entry is not a real number");
            }
        }
        return Assembly.thinned(new Matrix(rows, columns, null, entries, null, null));
    }

    /** Returns a constant with the entries of an EJML matrix. */
    public static Matrix of(DMatrixRMaj given) {
        double[] entries = Arrays.copyOf(given.data, given.getNumElements());
        return Layout.transpose(ofColumns(given.numCols, given.numRows, entries));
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

    /** Returns a constant whose entries are all the same. */
    public static Matrix filled(int rows, int columns, double value) {
        if (value == 0) {
            return new Assembly(rows, columns, 0).finish();
        }
        double[] entries = new double[checkedSize(rows, columns)];
        Arrays.fill(entries, value);
        return new Matrix(rows, columns, null, entries, null, null);
    }

    /** Returns ones on the diagonal and zeros elsewhere. */
    public static Matrix identity(int rows, int columns) {
        Assembly result = new Assembly(rows, columns, Math.min(rows, columns));
        for (int i = 0; i < Math.min(rows, columns); i++) {
            result.add(i, i, Scalar.of(1));
        }
        return result.finish();
    }

    /** Appends a variable's entries to a tape's x, and returns them. */
    public static Matrix ofNewVariable(Tape tape, Variable variable) {
        int rows = variable.rows();
        Assembly result = Assembly.full(rows, variable.columns());
        Capacity.require("a model with this many variables", (double) tape.variables() + variable.size(), 160);
        boolean symmetric = variable.shape() == Variable.Shape.SYMMETRIC;
        for (int j = 0; j < variable.columns(); j++) {
            for (int i = 0; i < (symmetric ? j + 1 : rows); i++) {
                Scalar entry = tape.newVariable();
                result.add(i, j, entry);
                if (symmetric && i < j) {
                    result.add(j, i, entry);
                }
            }
        }
        return result.finish();
    }

    /** Returns whether the shape is known. That of {@code I} is not. */
    public boolean isSized() {
        return unsized == null;
    }

    @Nullable
    Unsized unsized() {
        return unsized;
    }

    private void requireSized() {
        if (unsized != null) {
            throw Unsized.sizeUnknown();
        }
    }

    /** Returns the number of rows. */
    public int rows() {
        requireSized();
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        requireSized();
        return columns;
    }

    /** Returns the number of entries, zeros included. */
    public long size() {
        return (long) rows() * columns;
    }

    /** Returns the number of entries for work on all of them, and refuses it if they are too many. */
    public int fullSize() {
        return checkedSize(rows(), columns);
    }

    /** Returns whether the shape is 1×1. */
    public boolean isScalar() {
        return rows == 1 && columns == 1;
    }

    /** Returns whether there is one row or one column. */
    public boolean isVector() {
        return rows() == 1 || columns == 1;
    }

    /** Returns whether another matrix has this shape. */
    public boolean hasShapeOf(Matrix other) {
        return rows() == other.rows() && columns == other.columns;
    }

    /** Returns the shape as messages give it, such as {@code 2x3}. */
    public String shape() {
        return isSized() ? rows + "x" + columns : "unsized";
    }

    /** Refuses a matrix that is not square as the operand of something. */
    public void requireSquare(String user) {
        if (rows() != columns) {
            throw new InvalidInputException(user + " needs a square matrix, but this one is " + shape());
        }
    }

    /** Refuses a matrix with an infinite entry, and returns any other. */
    public Matrix requireFinite() {
        for (int k = 0; k < stored(); k++) {
            entry(k).requireFinite();
        }
        return this;
    }

    @Override
    public boolean isConstant() {
        return unsized == null ? tape() == null : unsized.isConstant();
    }

    /** Returns whether no entry has a degree above 1. */
    public boolean isAffine() {
        for (int k = 0; k < stored(); k++) {
            if (entry(k).degree() > 1) {
                return false;
            }
        }
        return true;
    }

    /** Returns the tape of the variables on which this depends, if any. */
    public @Nullable Tape tape() {
        expand();
        return tape;
    }

    /** Returns the entry at a place. */
    public Scalar get(long place) {
        int k = find(place);
        return k < 0 ? Scalar.ZERO : entry(k);
    }

    /** Returns an entry. */
    public Scalar get(int row, int column) {
        return get((long) column * rows + row);
    }

    /** Returns the entry of a constant at a place. */
    public double number(long place) {
        int k = find(place);
        return k < 0 ? 0 : coefficients[k];
    }

    private int find(long place) {
        expand();
        return places == null ? (int) place : Arrays.binarySearch(places, place);
    }

    /** Returns the number of stored entries. */
    public int stored() {
        expand();
        return coefficients.length;
    }

    @Override
    public long held() {
        return coefficients.length;
    }

    /** Returns a stored entry. */
    public Scalar entry(int k) {
        int node = nodes == null ? Tape.ONE : nodes[k];
        return new Scalar(node == Tape.ONE ? null : tape, node, coefficients[k]);
    }

    /** Returns the place of a stored entry. */
    public long placeOf(int k) {
        return places == null ? k : places[k];
    }

    /** Returns the row of a stored entry. */
    public int rowOf(int k) {
        return places == null ? k % rows : (int) (places[k] % rows);
    }

    /** Returns the column of a stored entry. */
    public int columnOf(int k) {
        return places == null ? k / rows : (int) (places[k] / rows);
    }

    /** Returns the number of entries that are stored before a column, which may be the one past the last. */
    int startOf(int column) {
        int k = find((long) column * rows);
        return k < 0 ? -k - 1 : k;
    }

    boolean isSparse() {
        expand();
        return places != null;
    }

    /** Returns the coefficients of the stored entries, not to be changed. */
    double[] coefficients() {
        expand();
        return coefficients;
    }

    /** Returns all entries of a constant by columns, in a new array. */
    public double[] numbers() {
        double[] all = new double[fullSize()];
        for (int k = 0; k < stored(); k++) {
            all[(int) placeOf(k)] = coefficients[k];
        }
        return all;
    }

    /** Returns a constant as a new EJML matrix. */
    public DMatrixRMaj toDense() {
        return DMatrixRMaj.wrap(rows(), columns, Layout.transpose(this).numbers());
    }

    /** Returns the same entries in another shape of the same size. */
    Matrix reshaped(int newRows, int newColumns) {
        expand();
        return new Matrix(newRows, newColumns, places, coefficients, nodes, tape);
    }

    /** Returns the transpose and keeps it, for those who walk along rows. */
    Matrix byRows() {
        Matrix transpose = byRows;
        if (transpose == null) {
            transpose = Layout.transpose(this);
            byRows = transpose;
        }
        return transpose;
    }

    Scalar onDiagonal(int index) {
        return deferred == null ? get(index, index) : deferred.entry(index, index);
    }

    boolean isDeferred() {
        return deferred != null;
    }

    private void expand() {
        requireSized();
        if (deferred != null) {
            Matrix full = deferred.expand();
            places = full.places;
            coefficients = full.coefficients;
            nodes = full.nodes;
            tape = full.tape;
            deferred = null;
        }
    }
}
