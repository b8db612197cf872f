package org.nsdp.qsdp.ipm.internal.chordal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nsdp.linalg.internal.sparse.Elimination;
import org.nsdp.qsdp.ipm.internal.problem.Costs;
import org.nsdp.qsdp.ipm.internal.problem.Layout;

/**
 * Chooses the cliques to merge into their parents, so that an iteration costs least. A merged block is larger, but the
 * variables of the separator go. Merging greedily would miss the narrow separators, so this is a dynamic programme from the
 * leaves up, which keeps the best plan for each class of size that a clique can have grown to.
 */
final class CliqueMerger {
    /** The ratio between two classes of order. A smaller one finds better plans, more slowly. */
    private static final double CLASS_RATIO = 1.3;
    /** A band order whose factor takes more times the operations than this is not worth a try. */
    private static final double MOST_BAND_FILL = 4;

    private final CliqueTree tree;
    private final boolean keepSmall;
    /** The caller's variables in each clique. */
    private final double[] variables;
    /** The variables that each clique shares with its parent: the caller's, and those of its separator. */
    private final double[] shared;

    private final boolean[] merged;
    private double cost;
    private double costOfBlocks;

    /**
     * The decisions below a clique, for its children so far.
     *
     * @param order that of the clique with what is merged into it
     * @param closed the cost of the cliques that are not
     * @param closedBlocks the same without the factorisation
     */
    private record Plan(
            int order,
            double variables,
            double closed,
            double closedBlocks,
            @Nullable Choice last) {}

    private record Choice(
            int child,
            boolean merges,
            @Nullable Choice below,
            @Nullable Choice earlier) {}

    private CliqueMerger(CliqueTree tree, BlockPattern pattern, boolean keepSmall) {
        this.keepSmall = keepSmall && !Layout.isLarge(tree.largestOrder(), 0);
        this.tree = tree;
        merged = new boolean[tree.size()];
        variables = new double[tree.size()];
        shared = new double[tree.size()];
        countCallersVariables(pattern);
        List<List<Plan>> plans = new ArrayList<>();
        for (int clique = 0; clique < tree.size(); clique++) {
            shared[clique] += overlap(clique);
            plans.add(List.of(new Plan(tree.order(clique), variables[clique] + overlap(clique), 0, 0, null)));
        }
        for (int clique = 0; clique < tree.size(); clique++) {
            List<Plan> own = plans.set(clique, List.of());
            if (tree.parent[clique] >= 0) {
                plans.set(tree.parent[clique], adopting(plans.get(tree.parent[clique]), clique, own));
            } else {
                follow(closing(clique, own));
            }
        }
    }

    /**
     * Returns the cheaper of the mergers from a minimum degree order and from a band order.
     *
     * @param keepSmall whether, if all cliques are small blocks, merging must make no large one
     */
    static CliqueMerger of(BlockPattern pattern, Elimination leastFill, boolean keepSmall) {
        CliqueMerger first = new CliqueMerger(CliqueTree.of(leastFill), pattern, keepSmall);
        Elimination band = Elimination.asBand(pattern.aggregate);
        if (band.flops() > MOST_BAND_FILL * leastFill.flops()) {
            return first;
        }
        CliqueMerger second = new CliqueMerger(CliqueTree.of(band), pattern, keepSmall);
        return second.cost < first.cost ? second : first;
    }

    private void countCallersVariables(BlockPattern pattern) {
        int[] lastVariable = new int[tree.size()];
        int[] entered = new int[tree.size()];
        for (int variable = 1; variable <= pattern.coefficients.length; variable++) {
            int count = 0;
            for (int clique : tree.hosts(pattern.coefficients[variable - 1])) {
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

    /** Returns a parent's plans with one more child, either apart or merged. */
    private List<Plan> adopting(List<Plan> parents, int child, List<Plan> children) {
        Plan apart = closing(child, children);
        Plan[] best = new Plan[sizeClass(tree.index.length) + 1];
        for (Plan parent : parents) {
            keep(
                    best,
                    tree.parent[child],
                    new Plan(
                            parent.order,
                            parent.variables + overlap(child),
                            parent.closed + apart.closed,
                            parent.closedBlocks + apart.closedBlocks,
                            new Choice(child, false, apart.last, parent.last)));
            for (Plan below : children) {
                keep(
                        best,
                        tree.parent[child],
                        new Plan(
                                parent.order + below.order - tree.separator(child),
                                parent.variables + below.variables - shared[child],
                                parent.closed + below.closed,
                                parent.closedBlocks + below.closedBlocks,
                                new Choice(child, true, below.last, parent.last)));
            }
        }
        return Arrays.stream(best).filter(Objects::nonNull).toList();
    }

    private static int sizeClass(int order) {
        return (int) (Math.log(order) / Math.log(CLASS_RATIO));
    }

    private void keep(Plan[] best, int clique, Plan plan) {
        int size = sizeClass(plan.order);
        if (keepSmall && Layout.isLarge(plan.order, 0)) {
            return;
        }
        if (best[size] == null || total(clique, plan) < total(clique, best[size])) {
            best[size] = plan;
        }
    }

    /** Returns the cheapest of a clique's plans, with the clique itself among the closed ones. */
    private Plan closing(int clique, List<Plan> plans) {
        Plan best = Collections.min(plans, Comparator.comparingDouble(plan -> total(clique, plan)));
        return new Plan(
                0, 0, total(clique, best), best.closedBlocks + Costs.ofBlock(best.order, best.variables), best.last);
    }

    /** A clique's front in the factorisation holds all its variables, and hands on those that it shares. */
    private double total(int clique, Plan plan) {
        double front = plan.variables;
        double flops = (front * front * front - shared[clique] * shared[clique] * shared[clique]) / 3;
        return plan.closed + Costs.ofBlock(plan.order, front) + Costs.ofSparseFactor(front * front / 2, flops);
    }

    private void follow(Plan root) {
        cost += root.closed;
        costOfBlocks += root.closedBlocks;
        List<@Nullable Choice> pending = new ArrayList<>();
        pending.add(root.last);
        while (!pending.isEmpty()) {
            for (Choice choice = pending.remove(pending.size() - 1); choice != null; choice = choice.earlier) {
                merged[choice.child] = choice.merges;
                pending.add(choice.below);
            }
        }
    }

    CliqueTree tree() {
        return tree.merging(merged);
    }

    /** Returns the cost of the merged cliques in one iteration. */
    double cost() {
        return cost;
    }

    /** Returns the same without the factorisation. */
    double costOfBlocks() {
        return costOfBlocks;
    }
}
