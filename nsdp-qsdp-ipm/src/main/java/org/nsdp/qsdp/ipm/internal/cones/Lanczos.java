package org.nsdp.qsdp.ipm.internal.cones;

import java.util.Arrays;
import java.util.Random;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.internal.Vectors;

/**
 * Estimates the longest step α with U'U + αD ⪰ 0 from the least eigenvalue of U⁻ᵀDU⁻¹ (Toh, 2002). The estimate leans
 * to the short side but is no proof, so the step is checked by a factorisation.
 */
final class Lanczos {
    private static final int LEAST_STEPS = 5;
    private static final int MOST_STEPS = 30;
    private static final double ACCURACY = 0.01;
    private static final double ROUGH_ACCURACY = 0.05;

    private final int order;
    private final double[] start;
    private final double[] previous;
    private final double[] current;
    private final double[] work;
    private final double[] next;
    private final double[] diagonal = new double[MOST_STEPS];
    private final double[] off = new double[MOST_STEPS];
    private final double[] ritzVectors = new double[MOST_STEPS * MOST_STEPS];
    private final double[] ritzValues = new double[MOST_STEPS];
    private final DenseKernels kernels = new DenseKernels();

    /** A symmetric matrix, known by its products. */
    @FunctionalInterface
    interface Operator {
        void apply(double[] v, double[] out);
    }

    Lanczos(int order) {
        this.order = order;
        start = new double[order];
        Random random = new Random(order);
        for (int i = 0; i < order; i++) {
            start[i] = random.nextGaussian();
        }
        Vectors.set(1 / Math.sqrt(Vectors.dot(start, start)), start, start);
        previous = new double[order];
        current = new double[order];
        work = new double[order];
        next = new double[order];
    }

    double longestStep(double[] u, Operator change, double limit, boolean rough) {
        Vectors.set(1, start, current);
        Arrays.fill(previous, 0);
        double least = 0;
        for (int steps = 1; steps <= MOST_STEPS; steps++) {
            extend(u, change, steps - 1);
            boolean exhausted = !(off[steps - 1] > 1e-10 * Math.abs(diagonal[steps - 1]));
            if (steps >= LEAST_STEPS || exhausted) {
                double error = ritzError(steps);
                least = ritzValues[0] - (rough ? error / 2 : error);
                double accuracy = (rough ? ROUGH_ACCURACY : ACCURACY) * Math.abs(least);
                if (exhausted || error <= accuracy || (least - error) * limit > -1) {
                    break;
                }
            }
        }
        return least * limit < -1 ? -1 / least : limit;
    }

    private void extend(double[] u, Operator change, int step) {
        Vectors.set(1, current, work);
        kernels.solveUpper(order, u, work);
        change.apply(work, next);
        kernels.solveUpperTransposed(order, u, next);
        Vectors.add(step == 0 ? 0 : -off[step - 1], previous, next);
        diagonal[step] = Vectors.dot(next, current);
        Vectors.add(-diagonal[step], current, next);
        off[step] = Math.sqrt(Vectors.dot(next, next));
        Vectors.set(1, current, previous);
        Vectors.set(1 / off[step], next, current);
    }

    /** Finds the Ritz values, and returns about how far an eigenvalue may lie below the least. */
    private double ritzError(int steps) {
        Arrays.fill(ritzVectors, 0, steps * steps, 0);
        for (int i = 0; i < steps; i++) {
            ritzVectors[i * steps + i] = diagonal[i];
            if (i + 1 < steps) {
                ritzVectors[i * steps + i + 1] = off[i];
            }
        }
        kernels.eigen(steps, ritzVectors, ritzValues, true);
        return Math.abs(off[steps - 1] * ritzVectors[steps - 1]);
    }
}
