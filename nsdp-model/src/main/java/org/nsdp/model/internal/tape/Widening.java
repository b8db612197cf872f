package org.nsdp.model.internal.tape;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a helper would widen a domain: t ≥ max(x, y) gives sqrt(t) a value where x and y are both negative.
 */
public final class Widening {
    private final Tape tape;
    /** The nodes that depend on a helper. */
    private final BitSet helped = new BitSet();
    /** Those of them that have been recorded again with the helpers' functions in their place. */
    private final Map<Integer, Scalar> exact = new HashMap<>();

    public Widening(Tape tape) {
        this.tape = tape;
        tape.helpers().keySet().forEach(helped::set);
        for (int node = 1; node < tape.nodes && !helped.isEmpty(); node++) {
            if (operands(node).anyMatch(helped::get)) {
                helped.set(node);
            }
        }
    }

    private IntStream operands(int node) {
        Helper helper = tape.kind[node] == Tape.VARIABLE ? tape.helpers().get(node) : null;
        return helper != null
                ? IntStream.range(0, helper.arguments())
                        .map(k -> helper.argument(k).node())
                : IntStream.range(tape.firstTerm[node], tape.firstTerm[node + 1])
                        .flatMap(term -> IntStream.of(tape.left[term], tape.right[term]));
    }

    private IntStream restricted() {
        return helped.stream().filter(node -> tape.kind[node] == Tape.FUNCTION && Interval.isRestricted(tape, node));
    }

    /** Returns whether a helper stands within a function that lacks a value somewhere. */
    boolean isPossible() {
        return restricted().findAny().isPresent();
    }

    /**
     * Returns, by the node of each function that its helpers would let go past an end of its domain, by how much the
     * argument as written lies past that end. A solver that keeps this at most 0 slides along the end, where it would
     * otherwise be stopped by it. Eigenvalues and matrix norms have no such formula, and are left out.
     */
    public Map<Integer, Scalar> excesses(Influence influence) {
        Map<Integer, Scalar> excesses = new LinkedHashMap<>();
        for (int node :
                restricted().filter(each -> influence.directions(each) != 0).toArray()) {
            Scalar argument = term(tape.firstTerm[node]);
            Interval interval = Interval.of(tape, node);
            boolean rises = (influence.directions(argument.node()) == Influence.RAISES) == argument.coefficient() > 0;
            double end = rises ? interval.lower() : interval.upper();
            boolean kept = rises && end <= 0 && influence.isNeverNegative(argument);
            Scalar written = Double.isFinite(end) && !kept ? exactly(argument) : null;
            if (written != null) {
                excesses.put(node, written.minus(Scalar.of(end)).times(rises ? -1 : 1));
            }
        }
        return excesses;
    }

    private Scalar term(int term) {
        return new Scalar(tape, tape.left[term], tape.weight[term]);
    }

    private @Nullable Scalar exactly(Scalar argument) {
        BitSet needed = new BitSet();
        needed.set(argument.node());
        for (int node = argument.node(); node > 0; node = needed.previousSetBit(node - 1)) {
            operands(node)
                    .filter(each -> helped.get(each) && !exact.containsKey(each))
                    .forEach(needed::set);
        }
        for (int node : needed.stream().toArray()) {
            Helper helper = tape.helpers().get(node);
            Scalar copy = helper != null ? helper.formula(this::substituted) : copied(node);
            if (copy == null) {
                return null;
            }
            exact.put(node, copy);
        }
        return substituted(argument);
    }

    private Scalar substituted(Scalar entry) {
        return helped.get(entry.node())
                ? Objects.requireNonNull(exact.get(entry.node())).times(entry.coefficient())
                : entry;
    }

    private Scalar copied(int node) {
        int first = tape.firstTerm[node];
        if (tape.kind[node] == Tape.FUNCTION) {
            tape.addTerm(substituted(term(first)));
            tape.addTerm(term(first + 1));
            return new Scalar(tape, tape.endNode(Tape.FUNCTION, tape.detail[node]), 1);
        }
        Sum sum = new Sum();
        for (int term = first; term < tape.firstTerm[node + 1]; term++) {
            sum.addProduct(substituted(term(term)), substituted(new Scalar(tape, tape.right[term], 1)));
        }
        return sum.finish();
    }
}
