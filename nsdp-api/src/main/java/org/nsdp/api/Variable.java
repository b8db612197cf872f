package org.nsdp.api;

import java.util.List;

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
    private final boolean helper;
    private final List<String> labels;

    private Variable(String name, Shape shape, int rows, int columns) {
        this(name, shape, rows, columns, false, List.of());
    }

    private Variable(String name, Shape shape, int rows, int columns, boolean helper, List<String> labels) {
        if (rows < 1 || columns < 1) {
            throw new InvalidInputException("variable " + name + " needs a size of at least 1");
        }
        this.name = name;
        this.shape = shape;
        this.rows = rows;
        this.columns = columns;
        this.helper = helper;
        this.labels = labels;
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

    /** Returns this variable as one that the user did not declare. It is part of x, and reports leave it out. */
    public Variable asHelper() {
        return new Variable(name, shape, rows, columns, true, labels);
    }

    /**
     * Returns this variable with a name for each of its entries in x, which {@link #entryName} then gives.
     *
     * @throws InvalidInputException if their number is not {@link #size()}
     */
    public Variable withLabels(List<String> labels) {
        if (labels.size() != size()) {
            throw new InvalidInputException(labels.size() + " labels for the " + size() + " entries of " + name);
        }
        return new Variable(name, shape, rows, columns, helper, List.copyOf(labels));
    }

    /** Returns whether the variable only serves to state a function such as a norm in a smooth form. */
    public boolean isHelper() {
        return helper;
    }

    /** Returns the names of the entries in the order of x, or none. */
    public List<String> labels() {
        return labels;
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

    /** Returns the label of an entry, or else its name as a model file writes it, such as {@code P(1, 2)}. */
    public String entryName(int index) {
        if (!labels.isEmpty()) {
            return labels.get(index);
        }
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
