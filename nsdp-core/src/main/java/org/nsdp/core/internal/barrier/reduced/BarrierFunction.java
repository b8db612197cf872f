package org.nsdp.core.internal.barrier.reduced;

import java.util.Arrays;
import org.nsdp.core.internal.newton.ConicForm;
import org.nsdp.linalg.internal.Vectors;

/**
 * φ = f/μ − log det S + ⟨K, S⟩, where S is the slack of the cones. The equalities h = 0 enter Newton's system
 * as the stiff terms ½(hᵢ/wᵢ)², and the merit of a step as |yᵢhᵢ|/μ, which forgives their error as a cone would.
 *
 * <p>The damping K is diagonal. Without it φ rewards a slack for growing without bound, which leads into narrow valleys
 * that have nothing to do with f.
 */
final class BarrierFunction {
    /** The limits of w, as a share of an equality's terms. A wide one leaves an error in h, a narrow one in Newton's step. */
    private static final double WIDEST = 1e-6;

    private static final double NARROWEST = 1e-8;

    /** The penalty on an equality is so many times its multiplier's, and at least this for an error as large as its terms. */
    private static final double OVERWEIGHT = 2;

    private static final double LEAST_WEIGHT = 10;

    /** Between its limits, that share is this times μ over the objective, so an equality stays stiffer than a cone. */
    private static final double WIDTH_PER_GAP = 1e-3;

    /** A row's damping takes its slack for at least this share of its terms, or it would pin a row that is nearly active. */
    private static final double LEAST_SLACK = 1e-2;

    /** Along the smooth path, K falls as this power of μ. */
    private static final double DAMPING_RATE = 0.5;

    private final double mu;
    private final double[] damping;
    /** The size of each equality's terms. */
    private final double[] equalityUnits;

    private final double objectiveSize;

    private BarrierFunction(double mu, double[] damping, double[] equalityUnits, double objectiveSize) {
        this.mu = mu;
        this.damping = damping;
        this.equalityUnits = equalityUnits;
        this.objectiveSize = objectiveSize;
    }

    /** Returns the function whose damping lets each diagonal entry of the slack grow by about a factor from here. */
    static BarrierFunction anchoredAt(
            ConicForm problem, Sample sample, double mu, double objectiveSize, double growth) {
        double[] terms = problem.terms(sample.point(), problem.jacobian(sample.point()));
        double[] damping = new double[terms.length];
        for (int row : problem.diagonalRows()) {
            damping[row] = 1
                    / (growth
                            * Math.max(
                                    sample.slack()[row],
                                    row < problem.cones().scalarRows() ? LEAST_SLACK * terms[row] : 0));
        }
        double[] units = new double[problem.cones().equalities()];
        Arrays.setAll(units, row -> terms[row] > 0 ? Math.max(terms[row], Math.abs(sample.slack()[row])) : 1);
        return new BarrierFunction(mu, damping, units, objectiveSize);
    }

    /** Returns this function with at most a share of the damping of another, so that μK vanishes even where the slack does. */
    BarrierFunction dampedAtMost(double share, BarrierFunction other) {
        double[] least = new double[damping.length];
        Arrays.setAll(least, row -> Math.min(damping[row], share * other.damping[row]));
        return new BarrierFunction(mu, least, equalityUnits, objectiveSize);
    }

    /** Returns the function at a distance along a smooth path, on which μ falls by the factor e in each unit. */
    BarrierFunction further(double distance) {
        return new BarrierFunction(
                mu * Math.exp(-distance),
                Vectors.times(Math.exp(-distance * DAMPING_RATE), damping),
                equalityUnits,
                objectiveSize);
    }

    /** Returns ⟨K, S⟩. It exceeds the degree where the objective makes the slack grow against the damping. */
    double pressure(Sample sample) {
        return Vectors.dot(damping, sample.slack());
    }

    double mu() {
        return mu;
    }

    /** Returns φ plus the equalities' penalty for some multipliers. */
    double merit(Sample sample, double[] y) {
        return value(sample) + penalty(sample.slack(), y);
    }

    /** Returns the augmented Lagrangian φ + y'h/μ + ½Σ(hᵢ/wᵢ)², which Newton's step always descends. */
    double augmented(Sample sample, double[] y) {
        double sum = 0;
        for (int row = 0; row < equalityUnits.length; row++) {
            double h = -sample.slack()[row];
            sum += h * (y[row] + 0.5 * equalityWeight(row) * h);
        }
        return value(sample) + sum / mu;
    }

    /** Returns φ, which is infinite outside the cones. */
    private double value(Sample sample) {
        if (!sample.isInterior()) {
            return Double.POSITIVE_INFINITY;
        }
        return sample.objective() / mu - sample.inside().logDeterminant() + Vectors.dot(damping, sample.slack());
    }

    double penalty(double[] values, double[] y) {
        double sum = 0;
        for (int row = 0; row < equalityUnits.length; row++) {
            sum += Math.abs(values[row]) * (OVERWEIGHT * Math.abs(y[row]) / mu + LEAST_WEIGHT / equalityUnits[row]);
        }
        return sum;
    }

    /** Returns μ/w², which takes an equality's value to its multiplier. */
    double equalityWeight(int row) {
        double width = equalityUnits[row] * Math.max(NARROWEST, Math.min(WIDEST, WIDTH_PER_GAP * mu / objectiveSize));
        return mu / (width * width);
    }

    /** Returns y − μK, the weights of the constraints in the derivatives of μφ. */
    double[] damped(double[] y) {
        return Vectors.plus(y, -mu, damping);
    }
}
