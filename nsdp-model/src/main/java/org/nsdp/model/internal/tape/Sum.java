package org.nsdp.model.internal.tape;

import org.jspecify.annotations.Nullable;
import org.nsdp.model.internal.arrays.DoubleList;
import org.nsdp.model.internal.arrays.IntList;

/** Collects a sum of scalars and of products of two, and records it as at most one node. It can be used again. */
public final class Sum {
    private final DoubleList weights = new DoubleList();
    private final IntList factors = new IntList();
    private @Nullable Tape tape;
    private double constant;

    /** Adds a term. */
    public Sum add(Scalar term) {
        return add(term.coefficient(), term.node(), Tape.ONE, term.tape());
    }

    /** Adds a product. */
    public Sum addProduct(Scalar a, Scalar b) {
        return add(
                a.coefficient() * b.coefficient(),
                Math.max(a.node(), b.node()),
                Math.min(a.node(), b.node()),
                Scalar.commonTape(a.tape(), b.tape()));
    }

    private Sum add(double weight, int left, int right, @Nullable Tape owner) {
        if (left == Tape.ONE) {
            constant += weight;
        } else if (weight != 0) {
            Scalar.requireFinite(weight);
            tape = Scalar.commonTape(tape, owner);
            weights.add(weight);
            factors.add(left);
            factors.add(right);
        }
        return this;
    }

    /** Returns the sum, and starts an empty one. */
    public Scalar finish() {
        Scalar total = tape == null ? Scalar.of(constant) : recordOn(tape);
        weights.clear();
        factors.clear();
        tape = null;
        constant = 0;
        return total;
    }

    private Scalar recordOn(Tape owner) {
        Scalar.requireFinite(constant);
        if (constant == 0 && weights.size() == 1 && factors.get(1) == Tape.ONE) {
            return new Scalar(owner, factors.get(0), weights.get(0));
        }
        for (int k = 0; k < weights.size(); k++) {
            owner.addTerm(weights.get(k), factors.get(2 * k), factors.get(2 * k + 1));
        }
        if (constant != 0) {
            owner.addTerm(constant, Tape.ONE, Tape.ONE);
        }
        return new Scalar(owner, owner.endNode(Tape.SUM, 0), 1);
    }
}
