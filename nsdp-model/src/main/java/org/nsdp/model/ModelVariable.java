package org.nsdp.model;

import java.util.Arrays;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Variable;
import org.nsdp.model.internal.matrix.Matrix;

/**
 * A variable of a {@link Model}: an expression with bounds and a start. Bounds never give way. Each setter takes a
 * constant of the variable's shape, or a scalar for all entries, and returns this variable.
 */
public final class ModelVariable extends Expression {
    final Variable declared;
    double[] lower;
    double[] upper;
    double[] start;

    ModelVariable(Variable declared, Matrix entries) {
        super(entries);
        this.declared = declared;
        lower = new double[declared.size()];
        upper = new double[declared.size()];
        start = new double[declared.size()];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
    }

    /** Returns the name, under which a result gives the value. */
    public String name() {
        return declared.name();
    }

    /** Sets the lower bound of all entries. */
    public ModelVariable lowerBound(double bound) {
        return lowerBound(constant(bound));
    }

    /** Sets the lower bounds. An entry of −∞ is no bound. */
    public ModelVariable lowerBound(Expression bounds) {
        lower = laidOut(fitted("the lower bound", bounds.matrix), true);
        return this;
    }

    /** Sets the upper bound of all entries. */
    public ModelVariable upperBound(double bound) {
        return upperBound(constant(bound));
    }

    /** Sets the upper bounds. An entry of +∞ is no bound. */
    public ModelVariable upperBound(Expression bounds) {
        upper = laidOut(fitted("the upper bound", bounds.matrix), false);
        return this;
    }

    /** Sets the start of all entries, which is 0 otherwise. It is moved inside the bounds. */
    public ModelVariable start(double value) {
        return start(constant(value));
    }

    /** Sets the start, which is 0 otherwise. It is moved inside the bounds. */
    public ModelVariable start(Expression value) {
        Matrix given = fitted("the start", value.matrix);
        for (int place = 0; place < given.size(); place++) {
            given.get(place).requireFinite();
        }
        if (declared.shape() == Variable.Shape.SYMMETRIC) {
            given.requireSymmetric("the start of " + name());
        }
        start = laidOut(given, true);
        return this;
    }

    private Matrix fitted(String role, Matrix given) {
        if (!given.isConstant()) {
            throw new InvalidInputException(role + " of " + name() + " must be constant, but it depends on a variable");
        }
        boolean sameLength = matrix.isVector() && given.isVector() && given.size() == matrix.size();
        if (!given.isScalar() && !sameLength && !given.hasShapeOf(matrix)) {
            throw new InvalidInputException("the shapes do not match: " + name() + " is " + matrix.shape() + ", and "
                    + role + " is " + given.shape());
        }
        return given;
    }

    /** Returns a constant in the order of x. Of two mirrored entries, it keeps the larger or the smaller. */
    private double[] laidOut(Matrix given, boolean larger) {
        double[] entries = new double[declared.size()];
        Arrays.fill(entries, larger ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        for (int place = 0; place < matrix.size(); place++) {
            int index = declared.index(place % rows(), place / rows());
            double value = given.number(given.isScalar() ? 0 : place);
            entries[index] = larger ? Math.max(entries[index], value) : Math.min(entries[index], value);
        }
        return entries;
    }

    void requireRoomBetweenBounds() {
        for (int i = 0; i < lower.length; i++) {
            if (lower[i] > upper[i] || lower[i] > Double.MAX_VALUE || upper[i] < -Double.MAX_VALUE) {
                throw new InvalidInputException("the bounds of " + declared.entryName(i)
                        + " contradict each other: at least " + lower[i] + " and at most " + upper[i]);
            }
        }
    }

    @Override
    public String toString() {
        return name();
    }
}
