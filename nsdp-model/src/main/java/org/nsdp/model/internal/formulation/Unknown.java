package org.nsdp.model.internal.formulation;

import java.util.Arrays;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Variable;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.Symmetry;
import org.nsdp.model.internal.matrix.Unsized;

/** A variable with its bounds and start, which lie in the order of x. */
public final class Unknown {
    public final Variable declared;
    public final Matrix matrix;
    public final double[] lower;
    public final double[] upper;
    public final double[] start;

    Unknown(Variable declared, Matrix matrix) {
        this.declared = declared;
        this.matrix = matrix;
        lower = new double[declared.size()];
        upper = new double[declared.size()];
        start = new double[declared.size()];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
    }

    /** Sets the lower bounds. */
    public void setLower(Matrix bounds) {
        layOut(fitted("the lower bound", bounds), true, lower);
    }

    /** Sets the upper bounds. */
    public void setUpper(Matrix bounds) {
        layOut(fitted("the upper bound", bounds), false, upper);
    }

    /** Sets the start. */
    public void setStart(Matrix value) {
        Matrix given = fitted("the start", value).requireFinite();
        if (declared.shape() == Variable.Shape.SYMMETRIC) {
            Symmetry.require(given, "the start of " + declared.name());
        }
        layOut(given, true, start);
    }

    private Matrix fitted(String role, Matrix value) {
        Matrix given = Unsized.meeting(value, matrix);
        if (!given.isConstant()) {
            throw new InvalidInputException(
                    role + " of " + declared.name() + " must be constant, but it depends on a variable");
        }
        boolean sameLength = matrix.isVector() && given.isVector() && given.size() == matrix.size();
        if (!given.isScalar() && !sameLength && !given.hasShapeOf(matrix)) {
            throw new InvalidInputException("the shapes do not match: " + declared.name() + " is " + matrix.shape()
                    + ", and " + role + " is " + given.shape());
        }
        return given;
    }

    /** Lays a constant out in the order of x. Of two mirrored entries, it keeps the larger or the smaller. */
    private void layOut(Matrix given, boolean larger, double[] entries) {
        Arrays.fill(entries, larger ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        for (int place = 0; place < matrix.size(); place++) {
            int index = declared.index(place % matrix.rows(), place / matrix.rows());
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
