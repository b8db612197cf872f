package org.nsdp.api;

/**
 * A named part of the vector x. A matrix lies in x by columns, and a symmetric one by the columns of its upper
 * triangle, unscaled.
 */
public final class Variable {
    /** How a variable was declared. */
    public enum Shape {
        SCALAR,
        VECTOR,
        MATRIX,
        SYMMETRIC
    }

    private final String name;
    private final Shape shape;
    private final int rows;
    private final int columns;

    private Variable(String name, Shape shape, int rows, int columns) {
        if (rows < 1 || columns < 1) {
            throw new InvalidInputException("variable " + name + " needs a size of at least 1");
        }
        this.name = name;
        this.shape = shape;
        this.rows = rows;
        this.columns = columns;
    }

    /** Returns a scalar variable. */
    public static Variable scalar(String name) {
        return new Variable(name, Shape.SCALAR, 1, 1);
    }

    /** Returns a column of variables. */
    public static Variable vector(String name, int length) {
        return new Variable(name, Shape.VECTOR, length, 1);
    }

    /** Returns a matrix of variables. */
    public static Variable matrix(String name, int rows, int columns) {
        return new Variable(name, Shape.MATRIX, rows, columns);
    }

    /** Returns a symmetric matrix of variables. */
    public static Variable symmetric(String name, int order) {
        return new Variable(name, Shape.SYMMETRIC, order, order);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns how the variable was declared. */
    public Shape shape() {
        return shape;
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    /** Returns the number of entries of x that the variable takes. */
    public int size() {
        return shape == Shape.SYMMETRIC ? Cones.packedSize(rows) : Math.multiplyExact(rows, columns);
    }

    /** Returns the place of an entry within this variable's part of x. Indices count from 0. */
    public int index(int row, int column) {
        return shape == Shape.SYMMETRIC ? Cones.packedIndex(row, column) : column * rows + row;
    }

    /** Returns the name of an entry as a model file writes it, such as {@code P(1, 2)}. */
    public String entryName(int index) {
        return switch (shape) {
            case SCALAR -> name;
            case VECTOR -> name + "(" + (index + 1) + ")";
            case MATRIX -> name + "(" + (index % rows + 1) + ", " + (index / rows + 1) + ")";
            case SYMMETRIC -> {
                int column = Cones.packedColumn(index);
                yield name + "(" + (index - Cones.packedSize(column) + 1) + ", " + (column + 1) + ")";
            }
        };
    }

    @Override
    public String toString() {
        return name;
    }
}
