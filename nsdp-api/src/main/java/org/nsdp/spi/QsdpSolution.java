package org.nsdp.spi;

/**
 * What a {@link QsdpSolver} returns. Every entry is finite, and the caller owns the arrays.
 *
 * <p>The multipliers satisfy {@code Qx + q + A'y + z = 0}. The vector y has the layout of the cones: it is free on
 * equalities, at least 0 on inequalities, and packed positive semidefinite on blocks. An entry of z is positive at an
 * upper bound and negative at a lower one.
 */
public final class QsdpSolution {
    private final QsdpStatus status;
    private final double[] x;
    private final double[] multipliers;
    private final double[] boundMultipliers;
    private final int iterations;

    private QsdpSolution(
            QsdpStatus status, double[] x, double[] multipliers, double[] boundMultipliers, int iterations) {
        this.status = status;
        this.x = x;
        this.multipliers = multipliers;
        this.boundMultipliers = boundMultipliers;
        this.iterations = iterations;
    }

    /** Returns the solution with the point x, the multipliers y and the bound multipliers z. */
    public static QsdpSolution of(QsdpStatus status, double[] x, double[] multipliers, double[] boundMultipliers) {
        return new QsdpSolution(status, x, multipliers, boundMultipliers, 0);
    }

    /** Returns this solution with the number of iterations that it took. */
    public QsdpSolution withIterations(int iterations) {
        return new QsdpSolution(status, x, multipliers, boundMultipliers, iterations);
    }

    /** Returns how the solver ended. */
    public QsdpStatus status() {
        return status;
    }

    /** Returns x. */
    public double[] x() {
        return x;
    }

    /** Returns y. */
    public double[] multipliers() {
        return multipliers;
    }

    /** Returns z. */
    public double[] boundMultipliers() {
        return boundMultipliers;
    }

    /** Returns the number of iterations, or 0 if the solver does not say. */
    public int iterations() {
        return iterations;
    }
}
