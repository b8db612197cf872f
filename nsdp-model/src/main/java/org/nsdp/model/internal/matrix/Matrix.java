package org.nsdp.model.internal.matrix;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Variable;
import org.nsdp.model.internal.tape.Capacity;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.SymmetryCheck;
import org.nsdp.model.internal.tape.Tape;

/** A matrix of {@link Scalar}s, by columns. It does not change once it is filled. */
public final class Matrix {
    /** The most entries that one matrix may have. */
    public static final int MOST_ENTRIES = 100_000_000;

    // An operation holds its operands and its result, and constants stay for the whole reading.
    private static final int BYTES_PER_ENTRY = 48;

    private final int rows;
    private final int columns;
    private double[] coefficients;
    private int @Nullable [] nodes;
    private @Nullable Tape tape;
    private @Nullable Product deferred;

    /** Creates zeros, to be filled by {@link #set}. */
    Matrix(int rows, int columns) {
        this(rows, columns, new double[checkedSize(rows, columns)]);
    }

    private Matrix(int rows, int columns, double[] coefficients) {
        this.rows = rows;
        this.columns = columns;
        this.coefficients = coefficients;
    }

    /** Returns a product whose entries are recorded when they are needed: a trace needs only the diagonal. */
    static Matrix deferring(Product product, int rows, int columns, Tape tape) {
        checkedSize(rows, columns);
        Matrix matrix = new Matrix(rows, columns, new double[0]);
        matrix.deferred = product;
        matrix.tape = tape;
        return matrix;
    }

    /** Returns the number of entries of a shape, and refuses one that cannot be held. */
    public static int checkedSize(long rows, long columns) {
        if (rows < 0 || columns < 0) {
            throw new InvalidInputException("a matrix cannot have the size " + rows + "x" + columns);
        }
        if (Math.max(rows, columns) > MOST_ENTRIES || rows * columns > MOST_ENTRIES) {
            throw new InvalidInputException(
                    "a " + rows + "x" + columns + " matrix is past the limit of " + MOST_ENTRIES + " entries");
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
        Matrix matrix = new Matrix(1, 1, new double[1]);
        matrix.set(0, value);
        return matrix;
    }

    /** Returns a constant that owns the given array of its entries by columns. */
    public static Matrix ofColumns(int rows, int columns, double[] entries) {
        for (double entry : entries) {
            if (Double.isNaN(entry)) {
                throw new InvalidInputException("an entry is not a real number");
            }
        }
        return new Matrix(rows, columns, entries);
    }

    /** Returns a constant whose entries are all the same. */
    public static Matrix filled(int rows, int columns, double value) {
        Matrix matrix = new Matrix(rows, columns);
        Arrays.fill(matrix.coefficients, value);
        return matrix;
    }

    /** Returns ones on the diagonal and zeros elsewhere. */
    public static Matrix identity(int rows, int columns) {
        Matrix matrix = new Matrix(rows, columns);
        for (int i = 0; i < Math.min(rows, columns); i++) {
            matrix.coefficients[i * rows + i] = 1;
        }
        return matrix;
    }

    /** Appends a variable's entries to a tape's x, and returns them. */
    public static Matrix ofNewVariable(Tape tape, Variable variable) {
        int rows = variable.rows();
        Matrix matrix = new Matrix(rows, variable.columns());
        Capacity.require("a model with this many variables", (double) tape.variables() + variable.size(), 160);
        boolean symmetric = variable.shape() == Variable.Shape.SYMMETRIC;
        for (int j = 0; j < matrix.columns; j++) {
            for (int i = 0; i < (symmetric ? j + 1 : rows); i++) {
                Scalar entry = tape.newVariable();
                matrix.set(i, j, entry);
                if (symmetric) {
                    matrix.set(j, i, entry);
                }
            }
        }
        return matrix;
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    /** Returns the number of entries. */
    public int size() {
        return rows * columns;
    }

    /** Returns whether the shape is 1×1. */
    public boolean isScalar() {
        return rows == 1 && columns == 1;
    }

    /** Returns whether there is one row or one column. */
    public boolean isVector() {
        return rows == 1 || columns == 1;
    }

    /** Returns whether another matrix has this shape. */
    public boolean hasShapeOf(Matrix other) {
        return rows == other.rows && columns == other.columns;
    }

    /** Returns the shape as messages give it, such as {@code 2x3}. */
    public String shape() {
        return rows + "x" + columns;
    }

    /** Refuses a matrix that is not square as the operand of something. */
    public void requireSquare(String user) {
        if (rows != columns) {
            throw new InvalidInputException(user + " needs a square matrix, but this one is " + shape());
        }
    }

    /**
     * Refuses a square matrix that is not symmetric: a constant at once, and any other when the tape's matrices are
     * verified.
     */
    public void requireSymmetric(String subject) {
        Tape owner = tape();
        SymmetryCheck check = (owner == null ? new Tape() : owner).symmetry();
        check.require(subject, finiteEntries(), rows);
        if (owner == null) {
            check.verify(new double[0]);
        }
    }

    /** Returns the entries by columns, and refuses an infinite one. */
    public Scalar[] finiteEntries() {
        Capacity.require("a matrix of this size", size(), 2 * BYTES_PER_ENTRY);
        Scalar[] entries = new Scalar[size()];
        for (int place = 0; place < entries.length; place++) {
            entries[place] = get(place).requireFinite();
        }
        return entries;
    }

    /** Returns whether no entry depends on a variable. */
    public boolean isConstant() {
        return tape() == null;
    }

    /** Returns the tape of the variables on which this depends, if any. */
    public @Nullable Tape tape() {
        expand();
        return tape;
    }

    /** Returns the entry at a place counted by columns. */
    public Scalar get(int place) {
        expand();
        int node = nodes == null ? Tape.ONE : nodes[place];
        return new Scalar(node == Tape.ONE ? null : tape, node, coefficients[place]);
    }

    /** Returns an entry. */
    public Scalar get(int row, int column) {
        return get(column * rows + row);
    }

    /** Returns an entry of a constant, at a place counted by columns. */
    public double number(int place) {
        expand();
        return coefficients[place];
    }

    Scalar onDiagonal(int index) {
        return deferred == null ? get(index, index) : deferred.entry(index, index);
    }

    /** Returns the entries of a constant, not to be changed. */
    double[] numbers() {
        expand();
        return coefficients;
    }

    void set(int row, int column, Scalar entry) {
        set(column * rows + row, entry);
    }

    void set(int place, Scalar entry) {
        coefficients[place] = entry.coefficient();
        if (!entry.isConstant()) {
            if (nodes == null) {
                nodes = new int[coefficients.length];
            }
            nodes[place] = entry.node();
            tape = Scalar.commonTape(tape, entry.tape());
        }
    }

    private void expand() {
        if (deferred != null) {
            Matrix full = deferred.expand();
            coefficients = full.coefficients;
            nodes = full.nodes;
            tape = full.tape;
            deferred = null;
        }
    }
}
