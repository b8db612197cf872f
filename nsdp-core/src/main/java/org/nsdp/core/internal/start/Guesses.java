package org.nsdp.core.internal.start;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;
import org.nsdp.linalg.internal.Vectors;

/** Points within the bounds at which functions tend to have a value: positive numbers and definite matrices first. */
final class Guesses {
    /** A short move, as a share of a variable's size. */
    private static final double NUDGE = 1e-2;
    /** In the order of trial, as multiples of each variable's size. */
    private static final double[] RADII = {1, 0.1, 10, 1e-3, 1e2, 1e-6, 1e4, 1e7};

    private static final int DRAWS_PER_RADIUS = 16;

    private final double[] lower;
    private final double[] upper;
    /** The identity for a square matrix, and else all ones. */
    private final double[] unity;

    private final SplittableRandom random;

    Guesses(Problem problem, long seed) {
        lower = problem.lower();
        upper = problem.upper();
        random = new SplittableRandom(seed);
        unity = Vectors.filled(problem.size(), 1);
        for (int k = 0; k < problem.variables().size(); k++) {
            Variable variable = problem.variables().get(k);
            int offset = problem.variableOffset(k);
            if (variable.rows() == variable.columns()) {
                Arrays.fill(unity, offset, offset + variable.size(), 0);
                IntStream.range(0, variable.rows()).forEach(i -> unity[offset + variable.index(i, i)] = 1);
            }
        }
    }

    /** Returns x with the entries that lie on a bound moved just inside, which mends log(x) on the bound 0. */
    double[] offBounds(double[] x) {
        return moved(x, i -> x[i] == lower[i] ? NUDGE : x[i] == upper[i] ? -NUDGE : 0);
    }

    /** Returns a point beside x, at which slopes that vanish by symmetry do not. */
    double[] beside(double[] x) {
        return moved(x, i -> (x[i] == upper[i] ? -NUDGE : NUDGE) * random.nextDouble(0.5, 1));
    }

    /** Returns the points to try around a centre, lazily. Each round after the first has only random ones. */
    Stream<double[]> around(double[] centre, int rounds) {
        double[] origin = IntStream.range(0, centre.length)
                .mapToDouble(i -> Math.max(lower[i], Math.min(upper[i], 0)))
                .toArray();
        int perRadius = 2 + DRAWS_PER_RADIUS;
        Stream<double[]> rays = Stream.iterate(0L, k -> k + 1)
                .limit((long) rounds * RADII.length * perRadius)
                .map(k -> {
                    double radius = RADII[(int) (k / perRadius % RADII.length)];
                    long turn = k % perRadius;
                    if (turn < 2 && k < (long) RADII.length * perRadius) {
                        return moved(centre, i -> (turn == 0 ? radius : -radius) * unity[i]);
                    }
                    return turn % 2 == 0
                            ? moved(centre, i -> radius * unity[i] * Math.abs(random.nextGaussian()))
                            : moved(centre, i -> radius * random.nextGaussian());
                });
        // Near the origin nothing overflows.
        return Stream.concat(rays, Stream.of(moved(origin, i -> unity[i]), origin));
    }

    /** A move that would reach a bound goes half of the way there. */
    private double[] moved(double[] x, IntToDoubleFunction shares) {
        double[] moved = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double size = Math.min(Math.max(1, Math.abs(x[i])), upper[i] - lower[i]);
            double to = x[i] + size * shares.applyAsDouble(i);
            moved[i] = to <= lower[i] ? x[i] / 2 + lower[i] / 2 : to >= upper[i] ? x[i] / 2 + upper[i] / 2 : to;
        }
        return moved;
    }
}
