package org.nsdp.model.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.functions.Envelope;
import org.nsdp.model.internal.matrix.Entrywise;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.Unsized;
import org.nsdp.model.internal.tape.Rows;
import org.nsdp.model.internal.tape.Tape;

/** A comparison of two matrices, in standard form. */
public final class Condition {
    /** The standard form as it was stated: it is 0, at most 0, or negative semidefinite. */
    final Matrix stated;

    final Comparison comparison;
    /** The standard form for the solver. It differs where a side is a function that is not smooth. */
    final Matrix excess;

    final Constraint.Kind kind;
    final boolean hard;
    /** The constraint as a model file has it, on one line, or "". */
    private final String text;

    private Condition(
            Matrix stated, Comparison comparison, Matrix excess, Constraint.Kind kind, boolean hard, String text) {
        this.stated = stated;
        this.comparison = comparison;
        this.excess = excess;
        this.kind = kind;
        this.hard = hard;
        this.text = text;
    }

    /** Compares two matrices, and refuses shapes that do not fit. */
    public static Condition of(Matrix left, Comparison comparison, Matrix right) {
        if (!left.isSized() || !right.isSized()) {
            return of(Unsized.meeting(left, right), comparison, Unsized.meeting(right, left));
        }
        Matrix shape = left.commonShape(comparison.symbol, right);
        if (comparison.kind == Constraint.Kind.MATRIX) {
            shape.requireSquare(comparison.symbol);
            if (!left.hasShapeOf(right)
                    && !(left.isScalar() ? left : right).get(0).isZero()) {
                throw new InvalidInputException("the shapes do not match: " + left.shape() + " " + comparison.symbol
                        + " "
                        + right.shape() + "; the only scalar that may face a matrix is 0, so multiply it by eye("
                        + shape.rows() + ")");
            }
        }
        Matrix less = comparison.negated ? right : left;
        Matrix more = comparison.negated ? left : right;
        Matrix stated = Entrywise.minus(less, more);
        Tape tape = stated.tape();
        if (comparison.kind == Constraint.Kind.INEQUALITY
                && tape != null
                && !tape.helpers().isEmpty()) {
            if (isEnvelopes(less, shape)) {
                return bounding(stated, comparison, less, more);
            }
            if (isEnvelopes(Entrywise.scaled(more, -1), shape)) {
                return bounding(stated, comparison, Entrywise.scaled(more, -1), Entrywise.scaled(less, -1));
            }
        }
        return ofStandardForm(stated, comparison);
    }

    static Condition ofStandardForm(Matrix excess, Comparison comparison) {
        return new Condition(excess, comparison, excess, comparison.kind, false, "");
    }

    /** Returns whether each entry is a positive multiple of a function, and their smooth forms make one constraint. */
    private static boolean isEnvelopes(Matrix side, Matrix shape) {
        if (!side.hasShapeOf(shape) || side.size() == 0) {
            return false;
        }
        Envelope first = Envelope.behind(side.get(0));
        for (long place = 0; place < side.size(); place++) {
            Envelope next = Envelope.behind(side.get(place));
            if (first == null || next == null || side.get(place).coefficient() < 0) {
                return false;
            }
            if (place > 0
                    && !(next.isPiecewise()
                            && next.kind() == first.kind()
                            && next.operand().hasShapeOf(first.operand()))) {
                return false;
            }
        }
        return true;
    }

    /** States functions ≤ bounds with no helper variable. Several functions take one row of the constraint each. */
    private static Condition bounding(Matrix stated, Comparison comparison, Matrix functions, Matrix bounds) {
        List<Matrix> forms = new ArrayList<>();
        boolean piecewise = true;
        for (int place = 0; place < functions.size(); place++) {
            Envelope function = Objects.requireNonNull(Envelope.behind(functions.get(place)));
            Matrix form =
                    function.excess(functions.get(place).coefficient(), bounds.get(bounds.isScalar() ? 0 : place));
            forms.add(functions.isScalar() ? form : Layout.reshape(form, 1, form.size()));
            piecewise = function.isPiecewise();
        }
        Constraint.Kind kind = piecewise ? Constraint.Kind.INEQUALITY : Constraint.Kind.MATRIX;
        return new Condition(stated, comparison, Layout.join(forms, true), kind, false, "");
    }

    /** Returns the standard form as it was stated. */
    public Matrix difference() {
        return stated;
    }

    /**
     * Returns this condition as one that never gives way, even where the problem is infeasible.
     *
     * @throws InvalidInputException if it is not affine
     */
    public Condition hard() {
        if (!excess.isAffine()) {
            throw new InvalidInputException("a hard constraint must be affine, and this one is not");
        }
        return new Condition(stated, comparison, excess, kind, true, text);
    }

    /** Returns this condition with the text that states it. */
    public Condition writtenAs(String written) {
        return new Condition(stated, comparison, excess, kind, hard, written);
    }

    Constraint named(String name) {
        Constraint constraint = switch (kind) {
            case EQUALITY -> Constraint.equality(name, excess.rows(), excess.columns());
            case INEQUALITY -> Constraint.inequality(name, excess.rows(), excess.columns());
            case MATRIX -> Constraint.matrix(name, excess.rows());
        };
        constraint = constraint.withText(text);
        if (!excess.hasShapeOf(stated)) {
            constraint = constraint.asSmoothForm(stated.rows(), stated.columns());
        }
        if (comparison.negated) {
            constraint = constraint.asNegated();
        }
        if (hard) {
            return constraint.asHard();
        }
        return excess.isAffine() ? constraint.asAffine() : isQuadratic() ? constraint.asQuadratic() : constraint;
    }

    private boolean isQuadratic() {
        return IntStream.range(0, excess.stored()).allMatch(k -> excess.entry(k).degree() <= 2);
    }

    /** Appends the entries that the constraint takes in the constraint vector. */
    void appendTo(Rows rows) {
        boolean packed = kind == Constraint.Kind.MATRIX;
        for (int k = 0; k < excess.stored(); k++) {
            int i = excess.rowOf(k);
            int j = excess.columnOf(k);
            if (!packed) {
                rows.set((int) excess.placeOf(k), excess.entry(k));
            } else if (i <= j) {
                rows.set(Cones.packedIndex(i, j), excess.entry(k).times(i == j ? 1 : Cones.OFF_DIAGONAL));
            }
        }
        rows.extend(packed ? Cones.packedSize(excess.rows()) : (int) excess.size());
    }
}
