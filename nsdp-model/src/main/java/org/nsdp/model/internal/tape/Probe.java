package org.nsdp.model.internal.tape;

/** Evaluates a tape together with each node's magnitude: the size of which its rounding error is a fraction. */
public final class Probe {
    private final Tape tape;
    private final Values values;
    private final double[] magnitudes;
    private int measuredInversion;
    private double largestEntry;

    /**
     * Evaluates at a point.
     *
     * @param beyondDomains whether functions are continued to where they have no value
     */
    public Probe(Tape tape, double[] x, boolean beyondDomains) {
        this.tape = tape;
        values = beyondDomains ? new Continued(tape) : new Values(tape);
        values.evaluate(x);
        magnitudes = new double[tape.nodes];
        for (int node = 1; node < tape.nodes; node++) {
            magnitudes[node] = Math.abs(values.of[node]) + inherited(node);
        }
    }

    /** Returns a scalar's value. */
    public double value(Scalar scalar) {
        return scalar.coefficient() * values.of[scalar.node()];
    }

    /** Returns a scalar's magnitude. */
    public double magnitude(Scalar scalar) {
        return Math.abs(scalar.coefficient()) * (scalar.isConstant() ? 1 : magnitudes[scalar.node()]);
    }

    private double inherited(int node) {
        int first = tape.firstTerm[node];
        if (tape.kind[node] == Tape.FUNCTION) {
            double slope = tape.function(node) == Elementary.DEVIATION ? 0 : Math.abs(values.slope(node));
            return (Double.isFinite(slope) ? slope : 1) * ofTerm(first);
        }
        if (tape.kind[node] == Tape.INVERSE_ENTRY) {
            return magnitudes[tape.left[first]] * largestInverseEntry(tape.left[first]);
        }
        double total = 0;
        for (int term = first; term < tape.firstTerm[node + 1]; term++) {
            total += ofTerm(term);
        }
        boolean inverts = tape.kind[node] == Tape.INVERSION || tape.kind[node] == Tape.DEFINITE_INVERSION;
        return inverts ? total * largestInverseEntry(node) : total;
    }

    private double ofTerm(int term) {
        int a = tape.left[term];
        int b = tape.right[term];
        double spread = magnitudes[a] * Math.abs(values.of[b]) + magnitudes[b] * Math.abs(values.of[a]);
        return Math.abs(tape.weight[term]) * (a == Tape.ONE ? 1 : spread);
    }

    private double largestInverseEntry(int inversion) {
        if (inversion != measuredInversion) {
            measuredInversion = inversion;
            largestEntry = 0;
            for (double entry : values.inverse(inversion)) {
                largestEntry = Math.max(largestEntry, Math.abs(entry));
            }
        }
        return largestEntry;
    }

    /** Values that are finite everywhere, and still equal for equal formulas. */
    private static final class Continued extends Values {
        Continued(Tape tape) {
            super(tape);
        }

        @Override
        double function(int node) {
            double value = super.function(node);
            if (!Double.isFinite(value)) {
                // log|a| and sqrt|a| keep the laws of logarithms and roots.
                value = tape.function(node).value(Math.abs(argument(node)), parameter(node));
            }
            return Double.isFinite(value) ? value : Math.sin(argument(node) + tape.detail[node]);
        }

        @Override
        double invert(int node, boolean definite) {
            double value = super.invert(node, definite);
            if (Double.isNaN(value) && definite) {
                value = super.invert(node, false);
                for (int term = tape.firstTerm[node]; term < tape.firstTerm[node + 1]; term++) {
                    value += Math.abs(linearTerm(term));
                }
            }
            return value;
        }
    }
}
