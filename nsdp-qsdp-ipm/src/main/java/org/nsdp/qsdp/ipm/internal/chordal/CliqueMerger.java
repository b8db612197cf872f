package org.nsdp.qsdp.ipm.internal.chordal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.nsdp.qsdp.ipm.internal.problem.Costs;

/**
 * Merges a clique into its parent wherever that makes an iteration cheaper. The block grows, and the variables of the
 * separator between them go.
 */
final class CliqueMerger {
    /** After the first few passes hardly anything merges. */
    private static final int MOST_PASSES = 12;

    private final CliqueTree tree;
    private final boolean[] merged;
    /** For a merged clique, one nearer to the clique that holds it now. */
    private final int[] holder;

    private final int[] order;
    /** The variables in each clique: the caller's and those of separators. */
    private final double[] variables;
    /** Those of them that are in its parent too. */
    private final double[] shared;

    CliqueMerger(CliqueTree tree, BlockPattern pattern) {
        this.tree = tree;
        merged = new boolean[tree.size()];
        holder = tree.parent.clone();
        order = new int[tree.size()];
        Arrays.setAll(order, tree::order);
        variables = new double[tree.size()];
        shared = new double[tree.size()];
        countCallersVariables(pattern);
        for (int clique = 0; clique < order.length; clique++) {
            if (tree.parent[clique] >= 0) {
                variables[clique] += overlap(clique);
                variables[tree.parent[clique]] += overlap(clique);
                shared[clique] += overlap(clique);
            }
        }
        int passes = 1;
        while (mergeOnce() && passes < MOST_PASSES) {
            passes++;
        }
    }

    private void countCallersVariables(BlockPattern pattern) {
        int[] lastVariable = new int[tree.size()];
        int[] entered = new int[tree.size()];
        for (int variable = 1; variable <= pattern.coefficients.length; variable++) {
            int count = 0;
            for (int place : pattern.coefficients[variable - 1]) {
                int clique = tree.owner(place);
                if (lastVariable[clique] != variable) {
                    lastVariable[clique] = variable;
                    entered[count++] = clique;
                }
            }
            for (int k = 0; k < count; k++) {
                int parent = tree.parent[entered[k]];
                variables[entered[k]]++;
                shared[entered[k]] += parent >= 0 && lastVariable[parent] == variable ? 1 : 0;
            }
        }
    }

    private double overlap(int clique) {
        return tree.separator(clique) * (tree.separator(clique) + 1.0) / 2;
    }

    /** Goes through the cliques from the most rewarding on, and returns whether any merged. */
    private boolean mergeOnce() {
        double[] ratios = new double[order.length];
        Arrays.setAll(ratios, clique -> merged[clique] || tree.parent[clique] < 0 ? 1 : costRatio(clique));
        int[] candidates = IntStream.range(0, ratios.length)
                .filter(clique -> ratios[clique] < 1)
                .boxed()
                .sorted(Comparator.comparingDouble(clique -> ratios[clique]))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int clique : candidates) {
            if (costRatio(clique) < 1) {
                int parent = parent(clique);
                variables[parent] = variablesTogether(clique, parent);
                order[parent] += order[clique] - tree.separator(clique);
                merged[clique] = true;
            }
        }
        return candidates.length > 0;
    }

    private int parent(int clique) {
        while (merged[holder[clique]]) {
            holder[clique] = holder[holder[clique]];
        }
        return holder[clique];
    }

    private double variablesTogether(int clique, int parent) {
        return Math.max(shared[parent], variables[clique] + variables[parent] - shared[clique] - overlap(clique));
    }

    private double costRatio(int clique) {
        int parent = parent(clique);
        int together = order[clique] + order[parent] - tree.separator(clique);
        return cost(together, variablesTogether(clique, parent), shared[parent]) / (cost(clique) + cost(parent));
    }

    private double cost(int clique) {
        return cost(order[clique], variables[clique], shared[clique]);
    }

    /** A clique's front in the factorisation holds all its variables, and hands on those that it shares. */
    private static double cost(int order, double variables, double shared) {
        double flops = (variables * variables * variables - shared * shared * shared) / 3;
        return Costs.ofBlock(order, variables) + Costs.ofSparseFactor(variables * variables / 2, flops);
    }

    CliqueTree tree() {
        return tree.merging(merged);
    }

    /** Returns the cost of the merged cliques in one iteration. */
    double cost() {
        return IntStream.range(0, order.length)
                .mapToDouble(clique -> merged[clique] ? 0 : cost(clique))
                .sum();
    }

    /** Returns the same without the factorisation. */
    double costOfBlocks() {
        return IntStream.range(0, order.length)
                .mapToDouble(clique -> merged[clique] ? 0 : Costs.ofBlock(order[clique], variables[clique]))
                .sum();
    }
}
