package org.nsdp.model.internal.matrix;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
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

    // Below this size, or above this share of entries, places cost more than zeros do.
    private static final int SMALL = 16;
    private static final double DENSE_SHARE = 0.25;

    /** Entries that are recorded only when they are needed. */
    interface Deferred {
        Scalar entry(int row, int column);

        Matrix expand();
    }

    /** Makes a matrix, or throws if the numbers given do not settle its size or contradict it. */
    interface Maker {
        Matrix make(int rows, int columns);
    }

    /**
     * What stands for a matrix until its size is known.
     *
     * @param depth how many operations wait for that size
     */
    record Pending(Maker maker, @Nullable Scalar multipleOfIdentity, int depth, boolean constant) {}

    private final int rows;
    private final int columns;
    private long @Nullable [] places;
    private double[] coefficients;
    private int @Nullable [] nodes;
    private @Nullable Tape tape;
    private @Nullable Deferred deferred;
    private @Nullable Pending unsized;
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
    static Matrix deferring(Deferred product, int rows, int columns, Tape tape) {
        Matrix matrix = new Matrix(rows, columns, null, new double[0], null, tape);
        matrix.deferred = product;
        return matrix;
    }

    /** Returns a matrix that refuses every question about its shape and its entries. */
    static Matrix of(Pending unsized) {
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

    static InvalidInputException sizeUnknown() {
        return new InvalidInputException(
                "nothing here gives the size of I or of a block 0; write eye(n) or zeros(m, n) in its place");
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
        return new Matrix(rows, columns, null, entries, null, null).repacked();
    }

    /** Returns a constant with the entries of an EJML matrix. */
    public static Matrix of(DMatrixRMaj given) {
        double[] entries = Arrays.copyOf(given.data, given.getNumElements());
        return ofColumns(given.numCols, given.numRows, entries).transposed();
    }

    /** Returns a constant whose entries are all the same. */
    public static Matrix filled(int rows, int columns, double value) {
        if (value == 0) {
            return diagonal(rows, columns, Scalar.ZERO);
        }
        double[] entries = new double[checkedSize(rows, columns)];
        Arrays.fill(entries, value);
        return new Matrix(rows, columns, null, entries, null, null);
    }

    /** Returns ones on the diagonal and zeros elsewhere. */
    public static Matrix identity(int rows, int columns) {
        return diagonal(rows, columns, Scalar.of(1));
    }

    /** Returns one entry all along the diagonal, and zeros elsewhere. */
    static Matrix diagonal(int rows, int columns, Scalar entry) {
        requireShape(rows, columns);
        int count = entry.isZero() ? 0 : checkedSize(Math.min(rows, columns), 1);
        long[] places = new long[count];
        double[] coefficients = new double[count];
        int[] nodes = new int[count];
        for (int i = 0; i < count; i++) {
            places[i] = i * (rows + 1L);
            coefficients[i] = entry.coefficient();
            nodes[i] = entry.node();
        }
        return new Matrix(rows, columns, places, coefficients, nodes, count == 0 ? null : entry.tape()).repacked();
    }

    /** Returns whether a matrix with so many nonzero entries is stored in full. */
    static boolean isDense(double entries, long size) {
        return size <= SMALL || (entries >= DENSE_SHARE * size && size <= MOST_ENTRIES);
    }

    /** Returns the same matrix, full or sparse as its entries suggest. */
    Matrix repacked() {
        int nonzeros = 0;
        for (double coefficient : coefficients) {
            nonzeros += coefficient == 0 ? 0 : 1;
        }
        boolean full = isDense(nonzeros, size());
        if (full == (places == null)) {
            return this;
        }
        Matrix copy = blank(rows, columns, full, full ? fullSize() : nonzeros);
        for (int k = 0, next = 0; k < coefficients.length; k++) {
            if (coefficients[k] != 0) {
                copyEntry(k, copy, full ? (int) placeOf(k) : next++, placeOf(k));
            }
        }
        return copy;
    }

    private Matrix blank(int height, int width, boolean full, int stored) {
        return new Matrix(
                height,
                width,
                full ? null : new long[stored],
                new double[stored],
                tape == null ? null : new int[stored],
                tape);
    }

    private void copyEntry(int k, Matrix target, int slot, long place) {
        target.coefficients[slot] = coefficients[k];
        if (nodes != null && target.nodes != null) {
            target.nodes[slot] = nodes[k];
        }
        if (target.places != null) {
            target.places[slot] = place;
        }
    }

    /** Returns whether the shape is known. That of {@code I} is not. */
    public boolean isSized() {
        return unsized == null;
    }

    @Nullable
    Pending unsized() {
        return unsized;
    }

    private void requireSized() {
        if (unsized != null) {
            throw sizeUnknown();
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

    /** Returns the operand whose shape a result by entries has, and refuses shapes that do not fit. */
    public Matrix commonShape(String operator, Matrix other) {
        if (!isScalar() && !other.isScalar() && !hasShapeOf(other)) {
            throw new InvalidInputException(
                    "the shapes do not match: " + shape() + " " + operator + " " + other.shape());
        }
        return isScalar() ? other : this;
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
        return unsized == null ? tape() == null : unsized.constant();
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
        return DMatrixRMaj.wrap(rows(), columns, transposed().numbers());
    }

    /** Returns the same entries in another shape of the same size. */
    Matrix reshaped(int newRows, int newColumns) {
        expand();
        return new Matrix(newRows, newColumns, places, coefficients, nodes, tape);
    }

    Matrix transposed() {
        if (isVector()) {
            return reshaped(columns, rows);
        }
        Matrix transpose = blank(columns, rows, !isSparse(), stored());
        long[] rowOf = new long[places == null ? 0 : stored()];
        for (int k = 0; k < rowOf.length; k++) {
            rowOf[k] = rowOf(k);
        }
        int[] byRow = Ordering.of(rowOf, rowOf.length, rows);
        for (int slot = 0; slot < coefficients.length; slot++) {
            int k = places == null ? slot % columns * rows + slot / columns : byRow[slot];
            copyEntry(k, transpose, slot, (long) rowOf(k) * columns + columnOf(k));
        }
        return transpose;
    }

    Matrix negated() {
        double[] opposite = coefficients().clone();
        for (int k = 0; k < opposite.length; k++) {
            opposite[k] = opposite[k] == 0 ? 0 : -opposite[k];
        }
        return new Matrix(rows, columns, places, opposite, nodes, tape);
    }

    /** Returns the transpose and keeps it, for those who walk along rows. */
    Matrix byRows() {
        Matrix transpose = byRows;
        if (transpose == null) {
            transpose = transposed();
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
