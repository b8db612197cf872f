package org.nsdp.model.internal.tape;

import org.nsdp.model.internal.arrays.DoubleList;
import org.nsdp.model.internal.arrays.IntList;

/**
 * Copies the part of a tape that some outputs need. A sum that only one other sum uses is merged into it: a chain
 * of n additions then has one gradient of length n, where it had n of them.
 */
final class Compaction {
    private static final byte SHARED = 2;

    private final Tape source;
    private final Tape copy = new Tape();
    private final byte[] uses;
    private final int[] renamed;
    private final IntList pendingTerms = new IntList();
    private final DoubleList pendingFactors = new DoubleList();

    private Compaction(Tape source) {
        this.source = source;
        uses = new byte[source.nodes];
        renamed = new int[source.nodes];
    }

    /** Returns the copy, and replaces each output by its node there. */
    static Tape compact(Tape source, int[] outputs) {
        Compaction compaction = new Compaction(source);
        compaction.countUses(outputs);
        for (int node = 1; node < source.nodes; node++) {
            if (compaction.uses[node] > 0 && !compaction.isMerged(node)) {
                compaction.copyNode(node);
            }
        }
        for (int k = 0; k < outputs.length; k++) {
            outputs[k] = compaction.renamed[outputs[k]];
        }
        return compaction.copy;
    }

    private void countUses(int[] outputs) {
        uses[Tape.ONE] = SHARED;
        for (int output : outputs) {
            uses[output] = SHARED;
        }
        for (int node = source.nodes - 1; node > 0; node--) {
            for (int term = source.firstTerm[node]; uses[node] > 0 && term < source.firstTerm[node + 1]; term++) {
                int operand = source.left[term];
                // An affine part stays apart from a nonlinear sum, so that its gradient is computed only once.
                boolean mergeable = source.kind[node] == Tape.SUM
                        && source.right[term] == Tape.ONE
                        && source.isAffine(operand) == source.isAffine(node);
                uses[operand] = mergeable && uses[operand] == 0 ? 1 : SHARED;
                uses[source.right[term]] = SHARED;
            }
        }
    }

    private boolean isMerged(int node) {
        return uses[node] == 1 && source.kind[node] == Tape.SUM;
    }

    private void copyNode(int node) {
        pushTerms(node, 1);
        while (pendingTerms.size() > 0) {
            int term = pendingTerms.pop();
            double weight = pendingFactors.pop() * source.weight[term];
            if (isMerged(source.left[term])) {
                pushTerms(source.left[term], weight);
            } else {
                copy.addTerm(weight, renamed[source.left[term]], renamed[source.right[term]]);
            }
        }
        renamed[node] = copy.endNode(source.kind[node], source.detail[node]);
    }

    private void pushTerms(int node, double factor) {
        for (int term = source.firstTerm[node + 1] - 1; term >= source.firstTerm[node]; term--) {
            pendingTerms.add(term);
            pendingFactors.add(factor);
        }
    }
}
