package org.nsdp.model.internal.convexity;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nsdp.model.internal.tape.Graph;
import org.nsdp.model.internal.tape.Tape;

/** A function as a weighted sum of products of two nodes, with its nested sums opened. */
final class Expansion {
    /** A product of two nodes. The right one is {@link Tape#ONE} in a linear term. */
    record Product(int left, int right) {
        // Those that a record derives are linked at run time, which would slow every start.
        @Override
        public boolean equals(Object other) {
            return other instanceof Product that && left == that.left && right == that.right;
        }

        @Override
        public int hashCode() {
            return 0x9E3779B9 * left + right;
        }
    }

    /** A multiple of a product of two affine nodes. */
    record Term(int left, int right, double weight) {}

    /** The terms that are affine. */
    final List<Term> affine = new ArrayList<>();
    /** The terms of degree two. Like ones stay apart, since a large one could round a small one away. */
    final List<Term> quadratic = new ArrayList<>();
    /** All other terms, with like ones gathered. */
    final Map<Product, Double> general = new LinkedHashMap<>();

    private final Graph graph;
    private final TreeMap<Integer, Double> unopened = new TreeMap<>();

    /** Expands a multiple of a node, leaving out the terms whose value is always 0. */
    Expansion(Nodes nodes, int node, double factor) {
        graph = nodes.graph;
        add(node, Tape.ONE, factor);
        // The latest sum first, so that each is opened once, with its whole weight.
        for (Map.Entry<Integer, Double> sum = unopened.pollLastEntry(); sum != null; sum = unopened.pollLastEntry()) {
            int first = graph.firstTerm(sum.getKey());
            int end = graph.firstTerm(sum.getKey() + 1);
            nodes.allowance.spend(end - first);
            for (int term = first; term < end; term++) {
                if (!nodes.vanishes(term)) {
                    add(graph.left(term), graph.right(term), sum.getValue() * graph.weight(term));
                }
            }
        }
    }

    private void add(int left, int right, double weight) {
        if (graph.isAffine(left) && graph.isAffine(right)) {
            (right == Tape.ONE ? affine : quadratic).add(new Term(left, right, weight));
        } else if (right == Tape.ONE && graph.isSum(left)) {
            accumulate(unopened, left, weight);
        } else {
            accumulate(general, new Product(left, right), weight);
        }
    }

    private static <K> void accumulate(Map<K, Double> weights, K key, double weight) {
        weights.put(key, weights.getOrDefault(key, 0.0) + weight);
    }
}
