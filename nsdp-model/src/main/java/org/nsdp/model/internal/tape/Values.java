package org.nsdp.model.internal.tape;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The values of a tape's nodes at one point. */
class Values {
    final Tape tape;
    final double[] of;
    private final Map<Integer, double[]> inverses = new HashMap<>();
    /** The latest of the inverses. */
    private double[] inverse = {};
    /** The slopes of functions that have been asked for at this point, and else NaN. */
    private final double[] slopes;

    Values(Tape tape) {
        this.tape = tape;
        of = new double[tape.nodes];
        of[Tape.ONE] = 1;
        slopes = new double[tape.nodes];
    }

    final void evaluate(double[] x) {
        for (int node = 1; node < of.length; node++) {
            of[node] = switch (tape.kind[node]) {
                case Tape.SUM -> sum(node);
                case Tape.VARIABLE -> variable(node, x);
                case Tape.FUNCTION -> function(node);
                case Tape.CHOICE -> Double.isNaN(argument(node)) ? Double.NaN : linearTerm(chosenTerm(node));
                case Tape.INVERSE_ENTRY -> inverse[tape.detail[node]];
                default -> invert(node, tape.kind[node] == Tape.DEFINITE_INVERSION);
            };
        }
    }

    private double sum(int node) {
        double total = 0;
        for (int term = tape.firstTerm[node], end = tape.firstTerm[node + 1]; term < end; term++) {
            total += tape.weight[term] * of[tape.left[term]] * of[tape.right[term]];
        }
        return total;
    }

    double variable(int node, double[] x) {
        return x[tape.detail[node]];
    }

    double function(int node) {
        slopes[node] = Double.NaN;
        return tape.function(node).value(argument(node), parameter(node));
    }

    double invert(int node, boolean definite) {
        int order = tape.detail[node];
        inverse = new double[order * order];
        inverses.put(node, inverse);
        for (int k = 0; k < inverse.length; k++) {
            inverse[k] = linearTerm(tape.firstTerm[node] + k);
        }
        return definite ? DenseInverse.invertDefinite(inverse, order) : DenseInverse.invert(inverse, order);
    }

    /** Returns the inverse, by columns, of the matrix of an inversion or a log-determinant. */
    final double[] inverse(int node) {
        return Objects.requireNonNull(inverses.get(node));
    }

    final double linearTerm(int term) {
        return tape.weight[term] * of[tape.left[term]];
    }

    final double argument(int node) {
        return linearTerm(tape.firstTerm[node]);
    }

    final double parameter(int node) {
        return linearTerm(tape.firstTerm[node] + 1);
    }

    final double slope(int node) {
        if (Double.isNaN(slopes[node])) {
            slopes[node] = tape.function(node).slope(argument(node), parameter(node), of[node]);
        }
        return slopes[node];
    }

    final int chosenTerm(int node) {
        return tape.firstTerm[node] + (argument(node) != 0 ? 1 : 2);
    }
}
