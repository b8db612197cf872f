package org.nsdp.model;

import org.nsdp.model.internal.formulation.Unknown;

/**
 * A variable of a {@link Model}: an expression with bounds and a start. Bounds never give way. Each setter takes a
 * constant of the variable's shape, or a scalar for all entries, and returns this variable. For a diagonal variable, a
 * scalar or a vector stands for the diagonal.
 */
public final class ModelVariable extends Expression {
    private final Unknown unknown;

    ModelVariable(Unknown unknown) {
        super(unknown.matrix);
        this.unknown = unknown;
    }

    /** Returns the name, under which a result gives the value. */
    public String name() {
        return unknown.declared.name();
    }

    /** Sets the lower bound of all entries. */
    public ModelVariable lowerBound(double bound) {
        return lowerBound(constant(bound));
    }

    /** Sets the lower bounds. An entry of −∞ is no bound. */
    public ModelVariable lowerBound(Expression bounds) {
        unknown.setLower(bounds.matrix);
        return this;
    }

    /** Sets the upper bound of all entries. */
    public ModelVariable upperBound(double bound) {
        return upperBound(constant(bound));
    }

    /** Sets the upper bounds. An entry of +∞ is no bound. */
    public ModelVariable upperBound(Expression bounds) {
        unknown.setUpper(bounds.matrix);
        return this;
    }

    /** Sets the start of all entries, which is 0 otherwise. It is moved inside the bounds. */
    public ModelVariable start(double value) {
        return start(constant(value));
    }

    /** Sets the start, which is 0 otherwise. It is moved inside the bounds. */
    public ModelVariable start(Expression value) {
        unknown.setStart(value.matrix);
        return this;
    }

    @Override
    public String toString() {
        return name();
    }
}
