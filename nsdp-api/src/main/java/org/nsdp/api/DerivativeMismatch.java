package org.nsdp.api;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** One derivative that disagrees with finite differences. Signs and entries are as the user wrote them. */
public final class DerivativeMismatch {
    private final String function;
    private final List<Integer> entry;
    private final List<Integer> variables;
    private final double given;
    private final double estimated;
    private final boolean markedAffine;

    DerivativeMismatch(
            String function,
            List<Integer> entry,
            List<Integer> variables,
            double given,
            double estimated,
            boolean markedAffine) {
        this.function = function;
        this.entry = entry;
        this.variables = variables;
        this.given = given;
        this.estimated = estimated;
        this.markedAffine = markedAffine;
    }

    /** Returns the constraint's name, or {@code objective}. */
    public String function() {
        return function;
    }

    /**
     * Returns the entry of the function, counting from 0: no index for a scalar, one for a vector, two for a matrix.
     * It is empty for a second derivative, which is that of a weighted sum of the entries.
     */
    public List<Integer> entry() {
        return entry;
    }

    /** Returns the places in x of the variables: one for a first derivative, two for a second. */
    public List<Integer> variables() {
        return variables;
    }

    /** Returns the value that the problem gives. */
    public double given() {
        return given;
    }

    /** Returns the value from finite differences. */
    public double estimated() {
        return estimated;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s%s: the %s by %s is given as %.7g, but differences give %.7g%s",
                function,
                entry.stream().map(index -> "[" + index + "]").collect(Collectors.joining()),
                variables.size() == 1 ? "derivative" : "second derivative",
                variables.stream().map(index -> "x[" + index + "]").collect(Collectors.joining(" and ")),
                given,
                estimated,
                markedAffine ? "; the function is marked as affine" : "");
    }
}
