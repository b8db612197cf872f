package org.nsdp.spi;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;

/**
 * A convex quadratic semidefinite program in the one standard form:
 *
 * <pre>
 * minimise ½ x'Qx + q'x   subject to   b + Ax in the cones (= 0, ≤ 0, ⪯ 0),   lower ≤ x ≤ upper
 * </pre>
 *
 * <p>Q is positive semidefinite, with both triangles stored. Sparse matrices have sorted row indices, no duplicates,
 * and perhaps explicit zeros. Arrays are shared, not copied: nobody changes them once the problem is built.
 */
public final class Qsdp {
    private final DMatrixSparseCSC quadratic;
    private final double[] linear;
    private final Cones cones;
    private final DMatrixSparseCSC coefficients;
    private final double[] constants;
    private final double[] lower;
    private final double[] upper;
    private final @Nullable Guess guess;

    private Qsdp(Builder builder) {
        int size = builder.linear.length;
        linear = builder.linear;
        cones = builder.cones;
        constants = builder.constants;
        quadratic = builder.quadratic != null ? builder.quadratic : empty(size, size);
        coefficients = builder.coefficients != null ? builder.coefficients : empty(0, size);
        lower = builder.lower != null ? builder.lower : filled(size, Double.NEGATIVE_INFINITY);
        upper = builder.upper != null ? builder.upper : filled(size, Double.POSITIVE_INFINITY);
        requireSize("the rows of Q", quadratic.numRows, size);
        requireSize("the columns of Q", quadratic.numCols, size);
        requireSize("the rows of A", coefficients.numRows, cones.rows());
        requireSize("the columns of A", coefficients.numCols, size);
        requireSize("the entries of b", constants.length, cones.rows());
        requireSize("the lower bounds", lower.length, size);
        requireSize("the upper bounds", upper.length, size);
        guess = builder.guess;
        if (guess != null) {
            requireSize("the entries of the guessed x", guess.x.length, size);
            requireSize("the guessed multipliers", guess.multipliers.length, cones.rows());
        }
    }

    /** Begins a problem with the linear term q, whose length is the number of variables. */
    public static Builder builder(double... linear) {
        return new Builder(linear);
    }

    private static DMatrixSparseCSC empty(int rows, int columns) {
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(rows, columns, 0);
        matrix.indicesSorted = true;
        return matrix;
    }

    private static double[] filled(int size, double value) {
        double[] array = new double[size];
        Arrays.fill(array, value);
        return array;
    }

    private static void requireSize(String what, int actual, int expected) {
        if (actual != expected) {
            throw new IllegalArgumentException(what + " number " + actual + ", not " + expected);
        }
    }

    /** Returns the number of variables. */
    public int size() {
        return linear.length;
    }

    /** Returns Q. */
    public DMatrixSparseCSC quadratic() {
        return quadratic;
    }

    /** Returns q. */
    public double[] linear() {
        return linear;
    }

    /** Returns the layout of the rows of A and b. */
    public Cones cones() {
        return cones;
    }

    /** Returns A. Column i holds the packed coefficient matrices of variable i. */
    public DMatrixSparseCSC coefficients() {
        return coefficients;
    }

    /** Returns b. */
    public double[] constants() {
        return constants;
    }

    /** Returns the lower bounds, −∞ where there is none. */
    public double[] lower() {
        return lower;
    }

    /** Returns the upper bounds, +∞ where there is none. One may equal its lower bound. */
    public double[] upper() {
        return upper;
    }

    /** Returns an estimate of the solution, if there is one. It may be poor, and a solver may ignore it. */
    public Optional<Guess> guess() {
        return Optional.ofNullable(guess);
    }

    /** A point and multipliers to start from. */
    public static final class Guess {
        private final double[] x;
        private final double[] multipliers;

        private Guess(double[] x, double[] multipliers) {
            this.x = x;
            this.multipliers = multipliers;
        }

        /** Returns the point, which need not be feasible. */
        public double[] x() {
            return x;
        }

        /** Returns the multipliers of the rows, with the signs of {@link QsdpSolution#multipliers()}. */
        public double[] multipliers() {
            return multipliers;
        }
    }

    /** Builds a {@link Qsdp}. What is not given is absent. */
    public static final class Builder {
        private final double[] linear;
        private @Nullable DMatrixSparseCSC quadratic;
        private Cones cones = Cones.of(0, 0);
        private @Nullable DMatrixSparseCSC coefficients;
        private double[] constants = new double[0];
        private double @Nullable [] lower;
        private double @Nullable [] upper;
        private @Nullable Guess guess;

        private Builder(double[] linear) {
            this.linear = linear;
        }

        /** Sets Q. */
        public Builder quadratic(DMatrixSparseCSC quadratic) {
            this.quadratic = quadratic;
            return this;
        }

        /** Sets the cones, A and b. */
        public Builder constraints(Cones cones, DMatrixSparseCSC coefficients, double[] constants) {
            this.cones = cones;
            this.coefficients = coefficients;
            this.constants = constants;
            return this;
        }

        /** Sets the bounds. */
        public Builder bounds(double[] lower, double[] upper) {
            this.lower = lower;
            this.upper = upper;
            return this;
        }

        /** Sets an estimate of the solution and its multipliers. */
        public Builder guess(double[] x, double[] multipliers) {
            guess = new Guess(x, multipliers);
            return this;
        }

        /** Returns the problem. */
        public Qsdp build() {
            return new Qsdp(this);
        }
    }
}
