package org.nsdp.model.internal.tape;

import java.util.Arrays;
import org.nsdp.api.Cones;

/**
 * The curvature of one log-determinant: −trace(Y·Aₖ·Y·Aₗ), with Y the inverse of the matrix A, and Aₖ the derivative of A
 * by the variable k. A row takes the product Y·Aₖ·Y, which costs n² for each column in which Aₖ has an entry, and then
 * one operation for each entry of the Aₗ. The workspace is of order n², besides one number for each of those entries.
 */
final class LogDeterminantHessian {
    final int node;

    private final int order;
    private final int[] variables;
    /** For each variable, the entries of the packed upper triangle of A that depend on it. */
    private final Pattern entriesOfVariable;
    /** For each of those, the place of its derivative among the gradients. */
    private final int[] gradientPlace;
    /** For each entry of the triangle, the factor on its node. It is halved on the diagonal, so that A = U + U'. */
    private final double[] weights;
    /** For each variable, the first column of A that depends on it or on a later one. */
    private final int[] firstColumn;

    LogDeterminantHessian(Tape tape, Pattern gradients, int node) {
        this.node = node;
        order = tape.detail[node];
        variables = Arrays.copyOfRange(gradients.column, gradients.start[node], gradients.start[node + 1]);
        int[] nodes = new int[Cones.packedSize(order)];
        weights = new double[nodes.length];
        for (int j = 0, entry = 0; j < order; j++) {
            for (int i = 0; i <= j; i++, entry++) {
                int term = tape.firstTerm[node] + j * order + i;
                nodes[entry] = tape.left[term];
                weights[entry] = tape.weight[term] / (i == j ? 2 : 1);
            }
        }
        gradientPlace = new int[gradients.sizeOf(nodes)];
        entriesOfVariable = gradients.transposeOf(
                nodes, variables.length, variable -> Arrays.binarySearch(variables, variable), gradientPlace);
        firstColumn = new int[variables.length];
        for (int k = variables.length - 1, least = order; k >= 0; k--) {
            if (entriesOfVariable.length(k) > 0) {
                least = Math.min(least, Cones.packedColumn(entriesOfVariable.column[entriesOfVariable.start[k]]));
            }
            firstColumn[k] = least;
        }
    }

    /** Adds a multiple of the curvature to the upper triangle of a Hessian whose pattern has room for it. */
    void addTo(Pattern hessian, double[] numbers, double factor, double[] inverse, double[] gradients) {
        double[] slopes = new double[gradientPlace.length];
        for (int k = 0; k < slopes.length; k++) {
            slopes[k] = weights[entriesOfVariable.column[k]] * gradients[gradientPlace[k]];
        }
        double[] product = new double[weights.length];
        double[] combination = new double[order];
        for (int k = 0; k < variables.length; k++) {
            congruence(k, slopes, inverse, combination, product);
            addRow(k, slopes, product, -2 * factor, hessian, numbers);
        }
    }

    /** Sets the packed Y·Aₖ·Y = Σⱼ (tⱼ·yⱼ' + yⱼ·tⱼ'), for tⱼ = Y·Uₖ(:, j), in the columns that the row needs. */
    private void congruence(int k, double[] slopes, double[] inverse, double[] t, double[] product) {
        Arrays.fill(product, Cones.packedSize(firstColumn[k]), product.length, 0);
        int[] entries = entriesOfVariable.column;
        for (int p = entriesOfVariable.start[k], end = entriesOfVariable.start[k + 1]; p < end; ) {
            int j = Cones.packedColumn(entries[p]);
            int top = Cones.packedSize(j);
            Arrays.fill(t, 0);
            for (; p < end && entries[p] <= top + j; p++) {
                for (int a = 0, y = (entries[p] - top) * order; a < order; a++) {
                    t[a] += slopes[p] * inverse[y + a];
                }
            }
            for (int b = firstColumn[k], y = j * order; b < order; b++) {
                double tOfB = t[b];
                double yOfB = inverse[y + b];
                for (int a = 0, target = Cones.packedSize(b); a <= b; a++) {
                    product[target + a] += t[a] * yOfB + inverse[y + a] * tOfB;
                }
            }
        }
    }

    private void addRow(int k, double[] slopes, double[] product, double factor, Pattern hessian, double[] numbers) {
        int[] start = entriesOfVariable.start;
        int[] entries = entriesOfVariable.column;
        int place = hessian.start[variables[k]];
        for (int l = k; l < variables.length; l++, place++) {
            double trace = 0;
            for (int p = start[l]; p < start[l + 1]; p++) {
                trace += slopes[p] * product[entries[p]];
            }
            if (hessian.column[place] != variables[l]) {
                place = hessian.placeOf(variables[k], variables[l]);
            }
            numbers[place] += factor * trace;
        }
    }
}
