package org.nsdp.model.internal.convexity;

import static org.nsdp.model.internal.convexity.Traits.CONCAVE;
import static org.nsdp.model.internal.convexity.Traits.CONVEX;
import static org.nsdp.model.internal.convexity.Traits.INFINITY;
import static org.nsdp.model.internal.convexity.Traits.INVERSE_CONCAVE;
import static org.nsdp.model.internal.convexity.Traits.SQUARED_CONVEX;
import static org.nsdp.model.internal.convexity.Traits.UNKNOWN;
import static org.nsdp.model.internal.convexity.Traits.when;

import java.util.BitSet;
import org.nsdp.model.internal.tape.Elementary;
import org.nsdp.model.internal.tape.Graph;
import org.nsdp.model.internal.tape.Tape;

/** The traits of every node of a graph within a box, found from the variables forward. */
final class Nodes {
    final Graph graph;
    final Allowance allowance;

    private final Traits[] traits;
    private final double[] atOrigin;
    /** The nodes whose value is always 0. They only carry the derivatives of an inverse. */
    private final BitSet vanishing = new BitSet();

    private final BitSet refined = new BitSet();

    Nodes(Graph graph, double[] lower, double[] upper) {
        this.graph = graph;
        allowance = new Allowance(graph.terms());
        traits = new Traits[graph.nodes()];
        atOrigin = new double[traits.length];
        traits[Tape.ONE] = Traits.constant(1);
        atOrigin[Tape.ONE] = 1;
        for (int node = 1; node < traits.length; node++) {
            if (graph.isVariable(node)) {
                traits[node] = Traits.affine(lower[graph.detail(node)], upper[graph.detail(node)]);
            } else if (graph.isSum(node)) {
                traits[node] = sum(node);
            } else if (graph.isFunction(node)) {
                traits[node] = function(node);
            } else {
                traits[node] = graph.isLogDeterminant(node) ? logDeterminant(node) : UNKNOWN;
            }
        }
    }

    /** Returns whether a multiple of a node is known to be convex. */
    boolean isConvex(int node, double factor) {
        return traits[node].is(factor > 0 ? CONVEX : CONCAVE)
                || (graph.isSum(node) && MatrixForm.isConvex(this, node, factor));
    }

    /** Returns the constant part of an affine node. */
    double valueAtOrigin(int node) {
        return atOrigin[node];
    }

    boolean vanishes(int term) {
        return vanishing.get(graph.left(term)) || vanishing.get(graph.right(term));
    }

    private Traits sum(int node) {
        Traits total = null;
        for (int term = graph.firstTerm(node); term < graph.firstTerm(node + 1); term++) {
            if (!vanishes(term)) {
                Traits next = product(graph.left(term), graph.right(term)).times(graph.weight(term));
                total = total == null ? next : total.plus(next);
                atOrigin[node] += graph.weight(term) * atOrigin[graph.left(term)];
                if (total.properties() == 0) {
                    break;
                }
            }
        }
        vanishing.set(node, total == null);
        return total == null ? Traits.constant(0) : total;
    }

    Traits product(int a, int b) {
        if (b == Tape.ONE) {
            return traits[a];
        }
        if (a == b) {
            return Compositions.power(refined(a), 2);
        }
        if (isEntropy(a, b) || isEntropy(b, a)) {
            int logarithm = graph.isAffine(a) ? b : a;
            return Traits.of(-INFINITY, INFINITY, CONVEX).times(graph.weight(graph.firstTerm(logarithm)));
        }
        Traits left = traits[b].is(INVERSE_CONCAVE) ? refined(a) : traits[a];
        Traits right = traits[a].is(INVERSE_CONCAVE) ? refined(b) : traits[b];
        return left.times(right);
    }

    /** Returns whether the product is a·log(c·a) for an affine a, which is convex if c > 0 and concave if c < 0. */
    private boolean isEntropy(int a, int logarithm) {
        return graph.isAffine(a)
                && graph.isFunction(logarithm)
                && graph.function(logarithm) == Elementary.LOG
                && graph.left(graph.firstTerm(logarithm)) == a;
    }

    private Traits function(int node) {
        if (graph.function(node) == Elementary.DEVIATION) {
            vanishing.set(node);
            return Traits.constant(0);
        }
        int term = graph.firstTerm(node);
        Traits argument = refined(graph.left(term)).times(graph.weight(term));
        return Compositions.of(graph.function(node), argument, graph.weight(term + 1));
    }

    /** Returns the traits of an argument, having multiplied it out once if the rules for its terms leave a doubt. */
    private Traits refined(int node) {
        if (graph.isSum(node) && !graph.isAffine(node) && !refined.get(node)) {
            refined.set(node);
            if (!traits[node].is(SQUARED_CONVEX) && !traits[node].is(CONCAVE)) {
                boolean convex = isConvex(node, 1);
                traits[node] = traits[node].with(
                        convex
                                ? CONVEX | when(MatrixForm.isSumOfSquares(this, node, 1), SQUARED_CONVEX)
                                : when(isConvex(node, -1), CONCAVE));
            }
        }
        return traits[node];
    }

    /** The log-determinant is concave, and rises in the semidefinite order. */
    private Traits logDeterminant(int node) {
        int order = graph.detail(node);
        int first = graph.firstTerm(node);
        MatrixForm.Entries negative = new MatrixForm.Entries() {
            @Override
            public int node(int row, int column) {
                return graph.left(first + column * order + row);
            }

            @Override
            public double factor(int row, int column) {
                return -graph.weight(first + column * order + row);
            }
        };
        return Traits.of(-INFINITY, INFINITY, when(MatrixForm.isConvex(this, order, negative), CONCAVE));
    }
}
