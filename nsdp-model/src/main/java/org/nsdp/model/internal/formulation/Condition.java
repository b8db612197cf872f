package org.nsdp.model.internal.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Entrywise;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tape.Scalar;

/** A comparison of two matrices, in standard form. */
public final class Condition {
    /** The standard form: it is 0, at most 0, or negative semidefinite. */
    final Matrix excess;

    final Comparison comparison;
    final boolean hard;
    /** The constraint as a model file has it, on one line, or "". */
    final String text;

    private Condition(Matrix excess, Comparison comparison, boolean hard, String text) {
        this.excess = excess;
        this.comparison = comparison;
        this.hard = hard;
        this.text = text;
    }

    /** Compares two matrices, and refuses shapes that do not fit. */
    public static Condition of(Matrix left, Comparison comparison, Matrix right) {
        Matrix shape = Entrywise.commonShape(left, comparison.symbol, right);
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
        Matrix excess = comparison.negated ? Entrywise.minus(right, left) : Entrywise.minus(left, right);
        return new Condition(excess, comparison, false, "");
    }

    /**
     * Returns this condition as one that never gives way, even where the problem is infeasible.
     *
     * @throws InvalidInputException if it is not affine
     */
    public Condition hard() {
        if (!isAffine()) {
            throw new InvalidInputException("a hard constraint must be affine, and this one is not");
        }
        return new Condition(excess, comparison, true, text);
    }

    /** Returns this condition with the text that states it. */
    public Condition writtenAs(String written) {
        return new Condition(excess, comparison, hard, written);
    }

    private boolean isAffine() {
        for (int place = 0; place < excess.size(); place++) {
            if (excess.get(place).degree() > 1) {
                return false;
            }
        }
        return true;
    }

    Constraint named(String name) {
        Constraint constraint = switch (comparison.kind) {
            case EQUALITY -> Constraint.equality(name, excess.rows(), excess.columns());
            case INEQUALITY -> Constraint.inequality(name, excess.rows(), excess.columns());
            case MATRIX -> Constraint.matrix(name, excess.rows());
        };
        constraint = constraint.withText(text);
        if (comparison.negated) {
            constraint = constraint.asNegated();
        }
        return hard ? constraint.asHard() : isAffine() ? constraint.asAffine() : constraint;
    }

    /** Returns the entries that the constraint takes in the constraint vector. */
    List<Scalar> rows() {
        if (comparison.kind != Constraint.Kind.MATRIX) {
            return Arrays.asList(excess.finiteEntries());
        }
        List<Scalar> packed = new ArrayList<>(Cones.packedSize(excess.rows()));
        for (int j = 0; j < excess.rows(); j++) {
            for (int i = 0; i <= j; i++) {
                packed.add(
                        excess.get(i, j).times(i == j ? 1 : Cones.OFF_DIAGONAL).requireFinite());
            }
        }
        return packed;
    }
}
