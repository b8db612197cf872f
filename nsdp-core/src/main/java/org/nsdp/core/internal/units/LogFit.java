package org.nsdp.core.internal.units;

import java.util.Arrays;
import java.util.BitSet;
import org.nsdp.linalg.internal.Vectors;

/**
 * Finds factors that bring given numbers near to 1, by least squares on their logarithms (Curtis and Reid, 1972). Each
 * number is multiplied by up to three of the factors. One that stays far below 1 is noise, or small by chance, and
 * loses its weight in the next round.
 */
final class LogFit {
    /** Stands for a factor that is 1. */
    static final int NONE = -1;

    /** A number has full weight down to a tenth. */
    private static final double SMALL = Math.log(0.1);

    private static final int ROUNDS = 4;

    /** The weight with which a factor is drawn to 1. It decides only what the numbers leave open. */
    private static final double PULL = 1e-4;

    /** Conjugate gradients stop at this mean error in the logarithms, which is far below the pull. */
    private static final double SETTLED = 1e-7;

    /** A round visits at most so many numbers, unless that leaves it fewer than the fewest iterations. */
    private static final int MOST_WORK = 2_000_000;

    private static final int FEWEST_ITERATIONS = 8;

    private final int size;
    private final int pulled;
    private final BitSet inverse = new BitSet();
    private int[] factors = new int[48];
    private double[] logs = new double[16];
    private int count;

    /** Prepares for so many factors, of which the first few are drawn to 1. */
    LogFit(int size, int pulled) {
        this.size = size;
        this.pulled = pulled;
    }

    /** Asks that |number| times three factors be 1. A zero asks nothing. */
    void add(double number, int first, int second, int third) {
        double log = Math.log(Math.abs(number));
        if (!Double.isFinite(log)) {
            return;
        }
        if (count == logs.length) {
            logs = Arrays.copyOf(logs, 2 * count);
            factors = Arrays.copyOf(factors, 6 * count);
        }
        factors[3 * count] = first + 1;
        factors[3 * count + 1] = second + 1;
        factors[3 * count + 2] = third + 1;
        logs[count++] = log;
    }

    /** Asks that |number| divided by a factor be 1. */
    void addInverse(double number, int factor) {
        int before = count;
        add(1 / number, factor, NONE, NONE);
        inverse.set(before, count);
    }

    /** Returns the factors, with NaN for one that multiplies no number. */
    double[] solve() {
        double[] u = new double[size + 1];
        double[] weights = Vectors.filled(count, 1);
        double[] used = diagonal(weights);
        boolean changed = true;
        for (int round = 0; round < ROUNDS && changed; round++) {
            improve(u, weights);
            changed = false;
            for (int k = 0; k < count; k++) {
                double log = (inverse.get(k) ? -1 : 1) * (logs[k] + sum(u, k));
                double weight = log < SMALL ? SMALL * SMALL / (log * log) : 1;
                changed |= weight != weights[k];
                weights[k] = weight;
            }
        }
        double[] result = new double[size];
        Arrays.setAll(result, i -> used[i + 1] >= 1 ? Math.exp(u[i + 1]) : Double.NaN);
        return result;
    }

    /** Conjugate gradients on the normal equations. Entry 0 of each vector belongs to {@link #NONE}, and stays 0. */
    private void improve(double[] u, double[] weights) {
        double[] diagonal = diagonal(weights);
        double[] residual = Vectors.times(-1, gradient(u, weights, 1));
        double[] direction = Vectors.over(residual, diagonal);
        double squared = Vectors.dot(residual, direction);
        int most = Math.max(FEWEST_ITERATIONS, MOST_WORK / (count + size + 1));
        for (int step = 0; step < most && squared > SETTLED * SETTLED * count; step++) {
            double[] image = gradient(direction, weights, 0);
            double length = squared / Vectors.dot(direction, image);
            Vectors.add(length, direction, u);
            Vectors.add(-length, image, residual);
            double[] scaled = Vectors.over(residual, diagonal);
            double next = Vectors.dot(residual, scaled);
            direction = Vectors.plus(scaled, next / squared, direction);
            squared = next;
        }
    }

    private double[] gradient(double[] u, double[] weights, double shareOfLogs) {
        double[] gradient = new double[u.length];
        for (int k = 0; k < count; k++) {
            spread(weights[k] * (shareOfLogs * logs[k] + sum(u, k)), k, gradient);
        }
        for (int i = 1; i <= pulled; i++) {
            gradient[i] += PULL * u[i];
        }
        gradient[0] = 0;
        return gradient;
    }

    private double[] diagonal(double[] weights) {
        double[] diagonal = Vectors.filled(size + 1, PULL);
        for (int k = 0; k < count; k++) {
            spread(weights[k], k, diagonal);
        }
        return diagonal;
    }

    private double sum(double[] u, int k) {
        return u[factors[3 * k]] + u[factors[3 * k + 1]] + u[factors[3 * k + 2]];
    }

    private void spread(double value, int k, double[] sums) {
        sums[factors[3 * k]] += value;
        sums[factors[3 * k + 1]] += value;
        sums[factors[3 * k + 2]] += value;
    }
}
