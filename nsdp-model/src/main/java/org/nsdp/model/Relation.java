package org.nsdp.model;

import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.formulation.Comparison;
import org.nsdp.model.internal.formulation.Condition;
import org.nsdp.model.internal.matrix.Matrix;

/** A comparison of two {@link Expression}s. It becomes a constraint when {@link Model#subjectTo} is given it. */
public final class Relation {
    final Condition condition;

    private Relation(Condition condition) {
        this.condition = condition;
    }

    static Relation of(Matrix left, Comparison comparison, Matrix right) {
        return new Relation(Condition.of(left, comparison, right));
    }

    /**
     * Returns this relation as one that never gives way, even where the problem is infeasible.
     *
     * @throws InvalidInputException if it is not affine
     */
    public Relation hard() {
        return new Relation(condition.hard());
    }
}
