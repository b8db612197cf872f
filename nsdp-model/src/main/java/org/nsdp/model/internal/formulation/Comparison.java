package org.nsdp.model.internal.formulation;

import org.nsdp.api.Constraint;

/** The sign between the two sides of a constraint. */
public enum Comparison {
    EQUAL("==", Constraint.Kind.EQUALITY, false),
    AT_MOST("<=", Constraint.Kind.INEQUALITY, false),
    AT_LEAST(">=", Constraint.Kind.INEQUALITY, true),
    PRECEDES("<<", Constraint.Kind.MATRIX, false),
    SUCCEEDS(">>", Constraint.Kind.MATRIX, true);

    public final String symbol;
    public final Constraint.Kind kind;
    /** Whether the standard form is the right side minus the left. */
    public final boolean negated;

    Comparison(String symbol, Constraint.Kind kind, boolean negated) {
        this.symbol = symbol;
        this.kind = kind;
        this.negated = negated;
    }
}
