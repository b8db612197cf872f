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

    /** What is known of the standard form's curvature, from the least to the most. */
    private enum Curvature {
        GENERAL,
        CONVEX_WITHIN_BOUNDS,
        CONVEX,
        AFFINE
    }

    /** What is promised of the standard form. */
    private record Form(Curvature curvature, boolean quadratic) {
        static final Form GENERAL = new Form(Curvature.GENERAL, false);
        static final Form AFFINE = new Form(Curvature.AFFINE, true);
    }

    /** How the user wrote it. The shape is 0 by 0 unless the constraint is a smooth form of that. */
    private record Written(String text, int rows, int columns) {
        static final Written PLAINLY = new Written("", 0, 0);
    }

    private final String name;
    private final Kind kind;
    private final int rows;
    private final int columns;
    private final Form form;
    private final boolean hard;
    private final boolean negated;
    private final Written written;
    private final boolean helper;

    private Constraint(
            String name,
            Kind kind,
            int rows,
            int columns,
            Form form,
            boolean hard,
            boolean negated,
            Written written,
            boolean helper) {
        if (rows < 1 || columns < 1) {
            throw new InvalidInputException("constraint " + name + " needs a size of at least 1");
        }
        this.name = name;
        this.kind = kind;
        this.rows = rows;
        this.columns = columns;
        this.form = form;
        this.hard = hard;
        this.negated = negated;
        this.written = written;
        this.helper = helper;
    }

    /** Returns an array of equalities. It lies in the constraint vector by columns. */
    public static Constraint equality(String name, int rows, int columns) {
        return new Constraint(name, Kind.EQUALITY, rows, columns, Form.GENERAL, false, false, Written.PLAINLY, false);
    }

    /** Returns an array of inequalities. It lies in the constraint vector by columns. */
    public static Constraint inequality(String name, int rows, int columns) {
        return new Constraint(name, Kind.INEQUALITY, rows, columns, Form.GENERAL, false, false, Written.PLAINLY, false);
    }

    /** Returns a matrix block. It lies in the constraint vector packed as {@link Cones} says. */
    public static Constraint matrix(String name, int order) {
        return new Constraint(name, Kind.MATRIX, order, order, Form.GENERAL, false, false, Written.PLAINLY, false);
    }

    /** Returns this constraint with the promise that it is affine in x. */
    public Constraint asAffine() {
        return with(Form.AFFINE);
    }

    /**
     * Returns this constraint with the promise that each entry of its standard form is a polynomial in x of degree at
     * most two, so that its second derivatives are the same everywhere.
     */
    public Constraint asQuadratic() {
        return with(new Form(form.curvature, true));
    }

    /**
     * Returns this constraint with the promise that its standard form is convex, and has a convex domain: each entry
     * of an inequality, or a block in the semidefinite order.
     *
     * @throws InvalidInputException for an equality that is not affine, whose solutions need not form a convex set
     */
    public Constraint asConvex() {
        return atLeast(Curvature.CONVEX);
    }

    /**
     * Returns this constraint with the promise of {@link #asConvex()} only where the variables have the signs that
     * the problem's bounds give them, as holds for 1/x ≤ 2 with the bound x ≥ 0.1.
     */
    public Constraint asConvexWithinBounds() {
        return atLeast(Curvature.CONVEX_WITHIN_BOUNDS);
    }

    private Constraint atLeast(Curvature promised) {
        if (form.curvature.compareTo(promised) >= 0) {
            return this;
        }
        if (kind == Kind.EQUALITY) {
            throw new InvalidInputException("the equality " + name + " is convex only if it is affine");
        }
        return with(new Form(promised, form.quadratic));
    }

    private Constraint with(Form other) {
        return new Constraint(name, kind, rows, columns, other, hard, negated, written, helper);
    }

    /** Returns this constraint with the words in which the user wrote it, which reports show. */
    public Constraint withText(String text) {
        return with(new Written(text, written.rows, written.columns));
    }

    /**
     * Returns this constraint as the smooth form of an array of inequalities, such as |x| ≤ 1 or ‖x‖ ≤ 1. Of n such
     * inequalities, the one at place k is the largest of the entries k, k + n, ..., or else the one block's largest
     * eigenvalue.
     *
     * @throws InvalidInputException if the entries do not divide so
     */
    public Constraint asSmoothForm(int writtenRows, int writtenColumns) {
        long count = (long) writtenRows * writtenColumns;
        if (writtenRows < 1
                || writtenColumns < 1
                || kind == Kind.EQUALITY
                || (kind == Kind.MATRIX ? count > 1 : size() % count != 0)) {
            throw new InvalidInputException("constraint " + name + " cannot stand for " + writtenRows + " by "
                    + writtenColumns + " inequalities");
        }
        return with(new Written(written.text, writtenRows, writtenColumns));
    }

    private Constraint with(Written other) {
        return new Constraint(name, kind, rows, columns, form, hard, negated, other, helper);
    }

    /** Returns this constraint as an affine one that never gives way. */
    public Constraint asHard() {
        return new Constraint(name, kind, rows, columns, Form.AFFINE, true, negated, written, helper);
    }

    /** Returns this constraint marked as written with ≥ or ⪰: its standard form is right side minus left side. */
    public Constraint asNegated() {
        return new Constraint(name, kind, rows, columns, form, hard, true, written, helper);
    }

    /** Returns this constraint as one that only defines a {@linkplain Variable#isHelper() helper variable}. */
    public Constraint asHelper() {
        return new Constraint(name, kind, rows, columns, form, hard, negated, written, true);
    }

    /** Returns whether the user did not write this constraint, and it only defines a helper variable. */
    public boolean isHelper() {
        return helper;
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
        return form.curvature == Curvature.AFFINE;
    }

    /** Returns whether the constraint is known to be a polynomial of degree at most two. An affine one is. */
    public boolean isQuadratic() {
        return form.quadratic;
    }

    /** Returns whether the constraint is known to be convex within the problem's bounds. An affine one is. */
    public boolean isConvex() {
        return form.curvature != Curvature.GENERAL;
    }

    /** Returns whether the constraint is known to be convex whatever the bounds are. */
    public boolean isConvexWithoutBounds() {
        return form.curvature.compareTo(Curvature.CONVEX) >= 0;
    }

    /** Returns the constraint as the user wrote it; empty if it did not come from text. */
    public String text() {
        return written.text;
    }

    /** Returns the number of rows that the user wrote, which differs from {@link #rows()} in a smooth form. */
    public int writtenRows() {
        return written.rows > 0 ? written.rows : rows;
    }

    /** Returns the number of columns that the user wrote, which differs from {@link #columns()} in a smooth form. */
    public int writtenColumns() {
        return written.columns > 0 ? written.columns : columns;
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
