package org.nsdp.model.internal.convexity;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nsdp.model.internal.convexity.Expansion.Product;
import org.nsdp.model.internal.convexity.Expansion.Term;
import org.nsdp.model.internal.tape.Graph;

/**
 * Tests a symmetric matrix function G, or a scalar as a matrix of order 1, for convexity in the semidefinite order.
 *
 * <p>G is convex if each v'Gv is. Its quadratic part makes v'Gv a quadratic form in the products v(i)·x(k), and it is
 * enough that this form is semidefinite, as it is for K'RK. Each other term must be a convex function times a
 * semidefinite matrix, or the negative of both.
 */
final class MatrixForm {
    /** The upper triangle of a matrix, each entry a multiple of a node. */
    interface Entries {
        int node(int row, int column);

        double factor(int row, int column);
    }

    private final Nodes nodes;
    private final Graph graph;
    private final QuadraticForm gram;
    private final Map<Product, QuadraticForm> coefficients = new LinkedHashMap<>();
    private final List<Set<Integer>> diagonalFactors = new ArrayList<>();

    private MatrixForm(Nodes nodes) {
        this.nodes = nodes;
        graph = nodes.graph;
        gram = new QuadraticForm(nodes.allowance);
    }

    static boolean isConvex(Nodes nodes, int order, Entries entries) {
        // Most matrices that are not convex show it on their diagonal, at little cost.
        for (int i = 0; i < order; i++) {
            if (!nodes.isConvex(entries.node(i, i), entries.factor(i, i))) {
                return false;
            }
        }
        try {
            return order == 1 || new MatrixForm(nodes).test(order, entries);
        } catch (Allowance.Exhausted tooLarge) {
            return false;
        }
    }

    /** Returns whether a multiple of a node is convex once its sums are opened and its products multiplied out. */
    static boolean isConvex(Nodes nodes, int node, double factor) {
        try {
            MatrixForm form = new MatrixForm(nodes);
            return form.add(0, 0, new Expansion(nodes, node, factor)) && form.isSemidefinite();
        } catch (Allowance.Exhausted tooLarge) {
            return false;
        }
    }

    /** Returns whether a multiple of a node is a semidefinite form in (x, 1), and so a sum of squares of affine terms. */
    static boolean isSumOfSquares(Nodes nodes, int node, double factor) {
        try {
            Expansion expansion = new Expansion(nodes, node, factor);
            if (!expansion.general.isEmpty()) {
                return false;
            }
            MatrixForm form = new MatrixForm(nodes);
            for (List<Term> terms : List.of(expansion.quadratic, expansion.affine)) {
                terms.forEach(term -> form.multiplyOut(0, term.left(), 0, term.right(), term.weight(), true));
            }
            return form.isSemidefinite();
        } catch (Allowance.Exhausted tooLarge) {
            return false;
        }
    }

    private boolean test(int order, Entries entries) {
        for (int j = 0; j < order; j++) {
            for (int i = j; i >= 0; i--) {
                int node = entries.node(i, j);
                if (i == j || !graph.isAffine(node)) {
                    double factor = (i == j ? 1 : 2) * entries.factor(i, j);
                    if (!add(i, j, new Expansion(nodes, node, factor))) {
                        return false;
                    }
                }
            }
        }
        return isSemidefinite();
    }

    /** Adds v(i)·v(j) times an entry, or returns false if a term of it has no known curvature. */
    private boolean add(int i, int j, Expansion entry) {
        for (Map.Entry<Product, Double> term : entry.general.entrySet()) {
            Traits traits = nodes.product(term.getKey().left(), term.getKey().right());
            if (!traits.is(Traits.CONVEX) && !traits.is(Traits.CONCAVE)) {
                return false;
            }
            QuadraticForm matrix =
                    coefficients.computeIfAbsent(term.getKey(), key -> new QuadraticForm(nodes.allowance));
            matrix.add(matrix.place(i), matrix.place(j), traits.is(Traits.CONVEX) ? term.getValue() : -term.getValue());
        }
        if (i == j) {
            Set<Integer> factors = new HashSet<>();
            for (Term term : entry.quadratic) {
                factors.add(term.left());
                factors.add(term.right());
            }
            diagonalFactors.add(factors);
        }
        for (Term term : entry.quadratic) {
            int a = term.left();
            int b = term.right();
            // Either pairing of rows with factors is valid. The one that the diagonal suggests is semidefinite.
            int preference = belongs(a, i) + belongs(b, j) - belongs(a, j) - belongs(b, i);
            double straight = i == j || preference > 0 ? 1 : preference == 0 ? 0.5 : 0;
            multiplyOut(i, a, j, b, straight * term.weight(), false);
            multiplyOut(i, b, j, a, (1 - straight) * term.weight(), false);
        }
        return true;
    }

    private int belongs(int factor, int row) {
        return diagonalFactors.get(row).contains(factor) ? 1 : 0;
    }

    /** Adds weight·v(i)·a(x)·v(j)·b(x) for affine nodes a and b, with or without their constant parts. */
    private void multiplyOut(int i, int a, int j, int b, double weight, boolean constants) {
        if (weight == 0) {
            return;
        }
        nodes.allowance.spend((double) graph.support(a) * graph.support(b));
        Factor left = new Factor(i, a, constants);
        Factor right = new Factor(j, b, constants);
        for (int k = 0; k < left.length; k++) {
            for (int l = 0; l < right.length; l++) {
                gram.add(left.places[k], right.places[l], weight * left.slopes[k] * right.slopes[l]);
            }
        }
        gram.endProduct(i == j && a == b, weight);
    }

    /** A row's entry of v times an affine node, in the unknowns of the form. */
    private final class Factor implements Graph.Slopes {
        private final int row;
        private final int[] places;
        private final double[] slopes;
        private int length;

        Factor(int row, int node, boolean constant) {
            this.row = row;
            places = new int[graph.support(node) + 1];
            slopes = new double[places.length];
            graph.forEachSlope(node, this);
            if (constant && nodes.valueAtOrigin(node) != 0) {
                accept(graph.variables(), nodes.valueAtOrigin(node));
            }
        }

        @Override
        public void accept(int variable, double slope) {
            places[length] = gram.place(row * (graph.variables() + 1L) + variable);
            slopes[length++] = slope;
        }
    }

    private boolean isSemidefinite() {
        for (QuadraticForm matrix : coefficients.values()) {
            if (!matrix.isSemidefinite()) {
                return false;
            }
        }
        return gram.isSemidefinite();
    }
}
