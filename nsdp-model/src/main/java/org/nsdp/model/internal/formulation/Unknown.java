package org.nsdp.model.internal.formulation;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Variable;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.matrix.Assembly;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.Symmetry;
import org.nsdp.model.internal.matrix.Unsized;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Tape;

/** A variable with its bounds and start, which lie in the order of x. */
public final class Unknown {
    private static final int BYTES_PER_VARIABLE = 160;

    public final Variable declared;
    public final Matrix matrix;
    public final double[] lower;
    public final double[] upper;
    public final double[] start;

    /** Appends a variable's entries to a tape's x. */
    Unknown(Variable declared, Tape tape) {
        this.declared = declared;
        matrix = newEntries(declared, tape);
        lower = new double[declared.size()];
        upper = new double[declared.size()];
        start = new double[declared.size()];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
    }

    private static Matrix newEntries(Variable variable, Tape tape) {
        int rows = variable.rows();
        boolean symmetric = variable.shape() == Variable.Shape.SYMMETRIC;
        Assembly result = Assembly.full(rows, variable.isDiagonal() ? 1 : variable.columns());
        Capacity.require(
                "a model with this many variables", (double) tape.variables() + variable.size(), BYTES_PER_VARIABLE);
        for (int j = 0; j < (variable.isDiagonal() ? 1 : variable.columns()); j++) {
            for (int i = 0; i < (symmetric ? j + 1 : rows); i++) {
                Scalar entry = tape.newVariable();
                result.add(i, j, entry);
                if (symmetric && i < j) {
                    result.add(j, i, entry);
                }
            }
        }
        return variable.isDiagonal() ? Layout.diag(result.finish()) : result.finish();
    }

    /** Sets the lower bounds. */
    public void setLower(Matrix bounds) {
        layOut(fitted("the lower bound", bounds, entry -> entry <= 0), true, lower);
    }

    /** Sets the upper bounds. */
    public void setUpper(Matrix bounds) {
        layOut(fitted("the upper bound", bounds, entry -> entry >= 0), false, upper);
    }

    /** Sets the start. */
    public void setStart(Matrix value) {
        Matrix given = fitted("the start", value, entry -> entry == 0).requireFinite();
        if (declared.shape() == Variable.Shape.SYMMETRIC) {
            Symmetry.require(given, "the start of " + declared.name());
        }
        layOut(given, true, start);
    }

    /** Returns a scalar, or a constant with the entries of the variable or, if that is diagonal, of its diagonal. */
    private Matrix fitted(String role, Matrix value, DoublePredicate admitsZero) {
        Matrix given = Unsized.meeting(value, matrix);
        if (!given.isConstant()) {
            throw new InvalidInputException(
                    role + " of " + declared.name() + " must be constant, but it depends on a variable");
        }
        boolean sameLength =
                (matrix.isVector() || declared.isDiagonal()) && given.isVector() && given.size() == declared.size();
        if (!given.isScalar() && !sameLength && !given.hasShapeOf(matrix)) {
            throw new InvalidInputException("the shapes do not match: " + declared.name() + " is " + matrix.shape()
                    + ", and " + role + " is " + given.shape());
        }
        return declared.isDiagonal() && !given.isVector() ? diagonalOf(role, given, admitsZero) : given;
    }

    private Matrix diagonalOf(String role, Matrix given, DoublePredicate admitsZero) {
        for (int k = 0; k < given.stored(); k++) {
            double entry = given.entry(k).coefficient();
            if (given.rowOf(k) != given.columnOf(k) && !admitsZero.test(entry)) {
                throw new InvalidInputException(declared.name() + " is diagonal, but " + role + " of its entry ("
                        + (given.rowOf(k) + 1) + ", " + (given.columnOf(k) + 1) + ") is " + entry);
            }
        }
        return Layout.diag(given);
    }

    /** Lays a constant out in the order of x. Of two mirrored entries, it keeps the larger or the smaller. */
    private void layOut(Matrix given, boolean larger, double[] entries) {
        Arrays.fill(entries, larger ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        for (int place = 0; place < (declared.isDiagonal() ? entries.length : matrix.size()); place++) {
            int index = declared.isDiagonal() ? place : declared.index(place % matrix.rows(), place / matrix.rows());
            double value = given.number(given.isScalar() ? 0 : place);
            entries[index] = larger ? Math.max(entries[index], value) : Math.min(entries[index], value);
        }
    }

    /** Refuses bounds that contradict each other. */
    public void requireRoomBetweenBounds() {
        for (int i = 0; i < lower.length; i++) {
            if (lower[i] > upper[i] || lower[i] > Double.MAX_VALUE || upper[i] < -Double.MAX_VALUE) {
                throw new InvalidInputException("the bounds of " + declared.entryName(i)
                        + " contradict each other: at least " + lower[i] + " and at most " + upper[i]);
            }
        }
    }
}
