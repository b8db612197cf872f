package org.nsdp.api;

/** What is known of a constraint without evaluating it. Instances are immutable. */
public final class Constraint {
    /** The standard form that an {@link Evaluator} gives a constraint. */
    public enum Kind {
        /** h(x) = 0, entry by entry. */
        EQUALITY,
        /** c(x) ≤ 0, entry by entry. */
        INEQUALITY,
        /** G(x) is negative semidefinite. */
        MATRIX
    }

    private final String name;
    private final Kind kind;
    private final int rows;
    private final int columns;
    private final boolean affine;
    private final boolean hard;
    private final boolean negated;

    private Constraint(String name, Kind kind, int rows, int columns, boolean affine, boolean hard, boolean negated) {
        if (rows < 1 || columns < 1) {
            throw new InvalidInputException("constraint " + name + " needs a size of at least 1");
        }
        this.name = name;
        this.kind = kind;
        this.rows = rows;
        this.columns = columns;
        this.affine = affine;
        this.hard = hard;
        this.negated = negated;
    }

    /** Returns an array of equalities. It lies in the constraint vector by columns. */
    public static Constraint equality(String name, int rows, int columns) {
        return new Constraint(name, Kind.EQUALITY, rows, columns, false, false, false);
    }

    /** Returns an array of inequalities. It lies in the constraint vector by columns. */
    public static Constraint inequality(String name, int rows, int columns) {
        return new Constraint(name, Kind.INEQUALITY, rows, columns, false, false, false);
    }

    /** Returns a matrix block. It lies in the constraint vector packed as {@link Cones} says. */
    public static Constraint matrix(String name, int order) {
        return new Constraint(name, Kind.MATRIX, order, order, false, false, false);
    }

    /** Returns this constraint with the promise that it is affine in x. */
    public Constraint asAffine() {
        return new Constraint(name, kind, rows, columns, true, hard, negated);
    }

    /** Returns this constraint as an affine one that never gives way. */
    public Constraint asHard() {
        return new Constraint(name, kind, rows, columns, true, true, negated);
    }

    /** Returns this constraint marked as written with ≥ or ⪰: its standard form is right side minus left side. */
    public Constraint asNegated() {
        return new Constraint(name, kind, rows, columns, affine, hard, true);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the kind. */
    public Kind kind() {
        return kind;
    }

    /** Returns the number of rows; for a block, its order. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns; for a block, its order. */
    public int columns() {
        return columns;
    }

    /** Returns the number of entries that the constraint takes in the constraint vector. */
    public int size() {
        return kind == Kind.MATRIX ? Cones.packedSize(rows) : Math.multiplyExact(rows, columns);
    }

    /** Returns whether the constraint is known to be affine. */
    public boolean isAffine() {
        return affine;
    }

    /** Returns whether the constraint never gives way. */
    public boolean isHard() {
        return hard;
    }

    /** Returns whether the constraint was written with ≥ or ⪰. This matters to reports only. */
    public boolean isNegated() {
        return negated;
    }

    @Override
    public String toString() {
        return name;
    }
}
