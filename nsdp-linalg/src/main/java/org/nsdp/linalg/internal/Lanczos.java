package org.nsdp.linalg.internal;

import java.util.Arrays;
import java.util.Random;

/**
 * Estimates the least eigenvalue of a symmetric matrix from above, by Lanczos's method with full reorthogonalisation.
 * Every run begins at the same pseudo-random vector, so it may miss an eigenvalue, and proves nothing.
 */
public final class Lanczos {
    /** A residual this much shorter than the product it came from means that the subspace is invariant. */
    private static final double EXHAUSTED = 1e-13;
    /** A vector that shrinks below this share has lost enough digits to need a second orthogonalisation. */
    private static final double CANCELLED = 1e-2;

    private final int order;
    /** The vectors are allocated as they are needed. */
    private final double[][] basis;

    // The tridiagonal matrix T, the pivots of T less a shift, and the eigenvector of its least eigenvalue.
    private final double[] diagonal;
    private final double[] off;
    private final double[] pivots;
    private final double[] weights;
    private int steps;
    private double value;

    /** A symmetric matrix, known by its products. */
    @FunctionalInterface
    public interface Operator {
        void apply(double[] v, double[] out);
    }

    /** Says when an estimate will do. */
    @FunctionalInterface
    public interface Goal {
        boolean isMet(double value, double error);
    }

    public Lanczos(int order, int mostSteps) {
        this.order = order;
        basis = new double[mostSteps + 1][];
        basis[0] = new double[order];
        Random random = new Random(order);
        Arrays.setAll(basis[0], i -> random.nextGaussian());
        Vectors.set(1 / Vectors.norm(basis[0]), basis[0], basis[0]);
        diagonal = new double[mostSteps];
        off = new double[mostSteps];
        pivots = new double[mostSteps];
        weights = new double[mostSteps];
    }

    /** Takes steps until the goal is met, which is first asked after so many, and returns the estimate. */
    public double run(Operator matrix, int leastSteps, Goal goal) {
        steps = 0;
        while (true) {
            boolean last = !extend(matrix) || steps == diagonal.length;
            if (last || steps >= leastSteps) {
                findRitzPair();
                if (last || goal.isMet(value, error())) {
                    return value;
                }
            }
        }
    }

    /** Returns the residual of the last estimate. Some eigenvalue lies within that distance of it. */
    public double error() {
        return Math.abs(off[steps - 1] * weights[steps - 1]);
    }

    /** Returns the unit vector whose Rayleigh quotient the last estimate is. */
    public double[] vector() {
        double[] sum = new double[order];
        for (int k = 0; k < steps; k++) {
            Vectors.add(weights[k], basis[k], sum);
        }
        return sum;
    }

    /** Adds a row to T, and returns whether there is a next vector. */
    private boolean extend(Operator matrix) {
        int k = steps++;
        if (basis[steps] == null) {
            basis[steps] = new double[order];
        }
        double[] next = basis[steps];
        matrix.apply(basis[k], next);
        double size = Vectors.norm(next);
        diagonal[k] = Vectors.fastDot(next, basis[k]);
        orthogonalise(next);
        if (Vectors.norm(next) < CANCELLED * size) {
            orthogonalise(next);
        }
        off[k] = Vectors.norm(next);
        Vectors.set(1 / off[k], next, next);
        return off[k] > EXHAUSTED * size;
    }

    private void orthogonalise(double[] vector) {
        for (int k = steps - 1; k >= 0; k--) {
            Vectors.add(-Vectors.fastDot(basis[k], vector), basis[k], vector);
        }
    }

    /** Bisects for the least eigenvalue of T, and takes its vector by inverse iteration from just below it. */
    private void findRitzPair() {
        double size = Double.MIN_NORMAL / Vectors.EPSILON;
        double high = Double.POSITIVE_INFINITY;
        for (int k = 0; k < steps; k++) {
            size = Math.max(size, Math.abs(diagonal[k]) + 2 * off[k]);
            high = Math.min(high, diagonal[k]);
        }
        double low = -2 * size;
        while (high - low > 2 * Vectors.EPSILON * size) {
            double middle = (low + high) / 2;
            if (isDefiniteAbove(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        value = high;
        isDefiniteAbove(low - 2 * Vectors.EPSILON * size);
        // The entries off the diagonal are positive, so the eigenvector's signs alternate.
        Arrays.setAll(weights, k -> k % 2 == 0 ? 1 : -1);
        iterateInversely(size);
        iterateInversely(size);
    }

    private boolean isDefiniteAbove(double shift) {
        for (int k = 0; k < steps; k++) {
            pivots[k] = diagonal[k] - shift - (k == 0 ? 0 : off[k - 1] * (off[k - 1] / pivots[k - 1]));
            if (!(pivots[k] > 0)) {
                return false;
            }
        }
        return true;
    }

    private void iterateInversely(double size) {
        for (int k = 1; k < steps; k++) {
            weights[k] -= off[k - 1] / pivots[k - 1] * weights[k - 1];
        }
        for (int k = steps - 1; k >= 0; k--) {
            weights[k] = (size * weights[k] - (k + 1 < steps ? off[k] * weights[k + 1] : 0)) / pivots[k];
        }
        Vectors.set(1 / Math.sqrt(Vectors.fastDot(weights, 0, weights, 0, steps)), weights, weights);
    }
}
