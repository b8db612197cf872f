package org.nsdp.core.internal.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsdp.linalg.internal.Vectors;

/** The units in which a descent works: the least scale of each variable, and a weight on each row of the constraints. */
public final class Units {

    private final double[] leastScale;
    private final double @Nullable [] weights;

    public Units(double[] leastScale, double @Nullable [] weights) {
        this.leastScale = leastScale;
        this.weights = weights;
    }

    /** Returns the user's own units: 1 for each variable, or the width of its box if that is less. */
    public static Units own(double[] lower, double[] upper) {
        double[] least = new double[lower.length];
        Arrays.setAll(least, i -> upper[i] > lower[i] ? Math.min(1, upper[i] - lower[i]) : 1);
        return new Units(least, null);
    }

    /** Returns these units with other least scales. */
    public Units withLeastScale(double[] other) {
        return new Units(other, weights);
    }

    public double[] leastScale() {
        return leastScale;
    }

    /** Returns the weight of each row of the constraint vector, or null if all are 1. */
    public double @Nullable [] weights() {
        return weights;
    }

    /** Returns a vector of rows times their weights: constraints in these units, or multipliers in the user's. */
    public double[] times(double[] rows) {
        return weights == null ? rows : Vectors.times(weights, rows);
    }

    /** Undoes {@link #times}. */
    public double[] over(double[] rows) {
        return weights == null ? rows : Vectors.over(rows, weights);
    }

    boolean isSameAs(Units other) {
        return Arrays.equals(leastScale, other.leastScale) && Arrays.equals(weights, other.weights);
    }

    public double weight(int row) {
        return weights == null ? 1 : weights[row];
    }

    /** Returns whether the violation in these units is a multiple of the user's. */
    public boolean areProportional() {
        return weights == null || Arrays.stream(weights).allMatch(weight -> weight == weight(0));
    }
}
