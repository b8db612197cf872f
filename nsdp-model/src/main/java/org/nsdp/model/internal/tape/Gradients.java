package org.nsdp.model.internal.tape;

/** The sparse gradient of each node of a tape, by the chain rule from the variables forward. */
final class Gradients {
    private final Tape tape;
    private final Pattern pattern;
    private final Values values;
    private final double[] dense;

    /** The gradients, in the order of the pattern. */
    final double[] numbers;

    /** Starts from numbers that it then owns. */
    Gradients(Values values, Pattern pattern, int variables, double[] numbers) {
        this.tape = values.tape;
        this.values = values;
        this.pattern = pattern;
        this.numbers = numbers;
        dense = new double[variables];
    }

    /** Returns the variables on which each node depends. */
    static Pattern patternOf(Tape tape, int variables) {
        Pattern.Builder builder = new Pattern.Builder(tape.nodes, variables);
        for (int node = 0; node < tape.nodes; node++) {
            if (tape.kind[node] == Tape.VARIABLE) {
                builder.include(tape.detail[node]);
            }
            for (int term = tape.firstEdge(node), end = tape.endOfEdges(node); term < end; term++) {
                builder.includeEarlierRow(tape.left[term]);
                builder.includeEarlierRow(tape.right[term]);
            }
            builder.endRow();
        }
        return builder.build();
    }

    /** Computes the gradients of the affine nodes, which hold at every point, or else those of all others. */
    void evaluate(boolean affine) {
        for (int node = 1; node < tape.nodes; node++) {
            if (tape.isAffine(node) == affine && pattern.length(node) > 0) {
                differentiate(node);
            }
        }
    }

    private void differentiate(int node) {
        int first = tape.firstTerm[node];
        int end = tape.firstTerm[node + 1];
        switch (tape.kind[node]) {
            case Tape.FUNCTION -> {
                // It has the pattern of its argument.
                double slope = values.slope(node) * tape.weight[first];
                int from = pattern.start[tape.left[first]];
                for (int k = pattern.start[node]; k < pattern.start[node + 1]; k++) {
                    numbers[k] = slope * numbers[from++];
                }
                return;
            }
            case Tape.VARIABLE -> dense[tape.detail[node]] = 1;
            case Tape.CHOICE -> addLinearTerm(values.chosenTerm(node), 1);
            case Tape.DEFINITE_INVERSION -> {
                // d logdet(A) = trace(inv(A)·dA)
                double[] inverse = values.inverse(node);
                for (int term = first; term < end; term++) {
                    addLinearTerm(term, inverse[term - first]);
                }
            }
            default -> {
                for (int term = first; term < end; term++) {
                    if (tape.right[term] == Tape.ONE) {
                        addLinearTerm(term, 1);
                    } else {
                        addProduct(tape.weight[term], tape.left[term], tape.right[term]);
                    }
                }
            }
        }
        pattern.gather(node, dense, numbers);
    }

    private void addLinearTerm(int term, double factor) {
        pattern.scatter(tape.left[term], numbers, factor * tape.weight[term], dense);
    }

    // Where a is 0 and has a gradient, that of a·b is b·∇a even if b has none: x·sqrt(x) has the slope 0 at 0.
    private void addProduct(double weight, int a, int b) {
        double valueOfA = values.of[a];
        double valueOfB = values.of[b];
        if (valueOfA != 0 || (valueOfB == 0 && !hasGradient(a) && !hasGradient(b))) {
            pattern.scatter(b, numbers, weight * valueOfA, dense);
        }
        if (valueOfB != 0) {
            pattern.scatter(a, numbers, weight * valueOfB, dense);
        }
    }

    private boolean hasGradient(int node) {
        for (int k = pattern.start[node]; !tape.isAffine(node) && k < pattern.start[node + 1]; k++) {
            if (!Double.isFinite(numbers[k])) {
                return false;
            }
        }
        return true;
    }
}
