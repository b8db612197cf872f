package org.nsdp.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/**
 * A named part of the vector x. A matrix lies in x by columns, and a symmetric one by the columns of its upper
 * triangle, unscaled. Of a diagonal one, x holds only the diagonal.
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
    private final String declaredName;
    private final Shape shape;
    private final int rows;
    private final int columns;
    private final boolean diagonal;
    private final boolean helper;
    private final List<String> labels;
    private final List<Integer> position;

    private Variable(String name, Shape shape, int rows, int columns, boolean diagonal) {
        if (rows < 1 || columns < 1) {
            throw new InvalidInputException("variable " + name + " needs a size of at least 1");
        }
        this.name = name;
        this.declaredName = name;
        this.shape = shape;
        this.rows = rows;
        this.columns = columns;
        this.diagonal = diagonal;
        this.helper = false;
        this.labels = List.of();
        this.position = List.of();
    }

    private Variable(Variable original, boolean helper, List<String> labels, List<Integer> position) {
        this.declaredName = original.declaredName;
        this.name = declaredName + indices(position, "{", "}");
        this.shape = original.shape;
        this.rows = original.rows;
        this.columns = original.columns;
        this.diagonal = original.diagonal;
        this.helper = helper;
        this.labels = labels;
        this.position = position;
    }

    /** Returns a scalar variable. */
    public static Variable scalar(String name) {
        return new Variable(name, Shape.SCALAR, 1, 1, false);
    }

    /** Returns a column of variables. */
    public static Variable vector(String name, int length) {
        return new Variable(name, Shape.VECTOR, length, 1, false);
    }

    /** Returns a matrix of variables. */
    public static Variable matrix(String name, int rows, int columns) {
        return new Variable(name, Shape.MATRIX, rows, columns, false);
    }

    /** Returns a symmetric matrix of variables. */
    public static Variable symmetric(String name, int order) {
        return new Variable(name, Shape.SYMMETRIC, order, order, false);
    }

    /** Returns a square matrix of which only the diagonal varies, and the rest is 0. Its shape is {@link Shape#MATRIX}. */
    public static Variable diagonal(String name, int order) {
        return new Variable(name, Shape.MATRIX, order, order, true);
    }

    /**
     * Returns this variable as a member of the list that has its name. Its own name is then {@code P{2}}, or
     * {@code P{2, 3}} in a list with rows. Results give a list as one value if its members are declared one after
     * another, row by row.
     *
     * @param position one index or two, which count from 1 as they do in the name
     * @throws InvalidInputException for any other position
     */
    public Variable inList(int... position) {
        List<Integer> indices = Arrays.stream(position).boxed().toList();
        if (indices.isEmpty() || indices.size() > 2 || Collections.min(indices) < 1) {
            throw new InvalidInputException(
                    "a member of the list " + declaredName + " has one or two indices, from 1, not " + indices);
        }
        return new Variable(this, helper, labels, indices);
    }

    /** Returns this variable as one that the user did not declare. It is part of x, and reports leave it out. */
    public Variable asHelper() {
        return new Variable(this, true, labels, position);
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
        return new Variable(this, helper, List.copyOf(labels), position);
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

    /** Returns the name of the list of which this is a member, and for any other variable its own. */
    public String declaredName() {
        return declaredName;
    }

    /** Returns the indices that {@link #inList} was given; none for a variable that is in no list. */
    public List<Integer> listPosition() {
        return position;
    }

    /** Returns whether this is a matrix of which only the diagonal varies. */
    public boolean isDiagonal() {
        return diagonal;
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
        if (diagonal) {
            return rows;
        }
        return shape == Shape.SYMMETRIC ? Cones.packedSize(rows) : Math.multiplyExact(rows, columns);
    }

    /**
     * Returns the place of an entry within this variable's part of x. Indices count from 0. It is −1 for the fixed zeros
     * of a {@linkplain #isDiagonal() diagonal} variable.
     */
    public int index(int row, int column) {
        if (diagonal) {
            return row == column ? row : -1;
        }
        return shape == Shape.SYMMETRIC ? Cones.packedIndex(row, column) : column * rows + row;
    }

    /** Returns the label of an entry, or else its name as a model file writes it, such as {@code P(1, 2)}. */
    public String entryName(int index) {
        return labels.isEmpty() ? name + indices(entry(index), "(", ")") : labels.get(index);
    }

    /** Returns the indices, from 1, of the entry at a place of this variable's part of x. */
    List<Integer> entry(int index) {
        return switch (shape) {
            case SCALAR -> List.of();
            case VECTOR -> List.of(index + 1);
            case MATRIX -> List.of(index % rows + 1, (diagonal ? index : index / rows) + 1);
            case SYMMETRIC -> {
                int column = Cones.packedColumn(index);
                yield List.of(index - Cones.packedSize(column) + 1, column + 1);
            }
        };
    }

    private static String indices(List<Integer> indices, String opening, String closing) {
        StringJoiner text = new StringJoiner(", ", opening, closing).setEmptyValue("");
        for (int index : indices) {
            text.add(Integer.toString(index));
        }
        return text.toString();
    }

    @Override
    public String toString() {
        return name;
    }
}
