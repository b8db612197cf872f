package org.nsdp.api;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Derivatives from values, taken only within the bounds. Two second-order differences with steps h and h/8 give an
 * extrapolated estimate and its error; while the error is large, h shrinks, which suits variables of a small scale.
 */
final class FiniteDifferences {
    private static final double FIRST_STEP = 0x1p-13;
    private static final double SHRINK = 8;
    private static final int MOST_SHRINKS = 8;

    /** The two differences may disagree by this much, as the extrapolation is some four digits better. */
    private static final double AGREEMENT = 1e-5;

    private final double[] lower;
    private final double[] upper;

    FiniteDifferences(Problem problem) {
        lower = problem.lower();
        upper = problem.upper();
    }

    /**
     * Returns the derivative by one variable; 0 if the bounds fix it.
     *
     * @param function returns finite values or throws {@link EvaluationException}, and leaves its argument alone
     * @param values the function at x
     * @param affine whether a long step, which loses least to rounding, is exact
     */
    double[] partial(UnaryOperator<double[]> function, double[] x, double[] values, int variable, boolean affine) {
        Axis axis = new Axis(function, x, values, variable);
        double step = (affine ? 1 : FIRST_STEP) * Math.max(1, Math.abs(x[variable]));
        double[] best = new double[values.length];
        double[] errors = new double[values.length];
        Arrays.fill(errors, Double.POSITIVE_INFINITY);
        BitSet settled = new BitSet();
        EvaluationException failure = null;
        for (int level = 0; level <= MOST_SHRINKS && settled.cardinality() < values.length; level++) {
            for (double[] nodes : axis.stencils(step)) {
                try {
                    axis.improve(nodes, best, errors, settled);
                    step = Math.min(step, Math.abs(nodes[0]));
                    break;
                } catch (EvaluationException outsideDomain) {
                    failure = outsideDomain;
                }
            }
            step /= SHRINK;
        }
        if (failure != null && Arrays.stream(errors).anyMatch(Double::isInfinite)) {
            throw new EvaluationException(
                    failure.getMessage() + " on both sides of x[" + variable + "] = " + x[variable]
                            + ", so it has no finite difference",
                    failure);
        }
        return best;
    }

    /** The function along one variable. */
    private final class Axis {
        private final UnaryOperator<double[]> function;
        private final double[] x;
        private final double[] values;
        private final int variable;
        private final double least;
        private final double most;

        Axis(UnaryOperator<double[]> function, double[] x, double[] values, int variable) {
            this.function = function;
            this.x = x;
            this.values = values;
            this.variable = variable;
            least = Math.min(lower[variable], x[variable]);
            most = Math.max(upper[variable], x[variable]);
        }

        /** Returns the pairs of offsets that fit the bounds, the most accurate first. */
        List<double[]> stencils(double step) {
            double forward = Math.min(step, (most - x[variable]) / 2);
            double backward = Math.min(step, (x[variable] - least) / 2);
            double[] central = {step, -step};
            double[] longer =
                    forward >= backward ? new double[] {forward, 2 * forward} : new double[] {-backward, -2 * backward};
            double[] shorter =
                    forward >= backward ? new double[] {-backward, -2 * backward} : new double[] {forward, 2 * forward};
            List<double[]> fitting =
                    Math.min(forward, backward) == step ? List.of(central, longer, shorter) : List.of(longer, shorter);
            return fitting.stream()
                    .filter(nodes ->
                            Math.abs(nodes[0]) > 2 * SHRINK * Math.ulp(x[variable]) && Math.abs(nodes[0]) > 1e-100)
                    .toList();
        }

        /** Replaces each estimate that this stencil betters, and settles those that no shorter step will. */
        void improve(double[] nodes, double[] best, double[] errors, BitSet settled) {
            double[] coarse = slope(nodes[0], nodes[1]);
            double[] fine = slope(nodes[0] / SHRINK, nodes[1] / SHRINK);
            for (int k = settled.nextClearBit(0); k < best.length; k = settled.nextClearBit(k + 1)) {
                double size = 0.01 + Math.abs(fine[k]);
                double error = Math.abs(fine[k] - coarse[k]) / size;
                if (error < errors[k]) {
                    best[k] = fine[k] + (fine[k] - coarse[k]) / (SHRINK * SHRINK - 1);
                    errors[k] = error;
                    double rounding = 8 * SHRINK * Math.ulp(values[k]) / Math.abs(nodes[0]);
                    settled.set(k, error <= AGREEMENT + rounding / size);
                } else {
                    // An error that grows from a small one is noise; from a large one, the step is still too long.
                    settled.set(k, errors[k] <= 0.1);
                }
            }
        }

        /** Returns the slope at x of the parabola through x and two offsets from it. */
        private double[] slope(double firstOffset, double secondOffset) {
            double[] first = moved(firstOffset);
            double[] second = moved(secondOffset);
            double a = first[variable] - x[variable];
            double b = second[variable] - x[variable];
            double[] atFirst = function.apply(first);
            double[] atSecond = function.apply(second);
            double[] slope = new double[values.length];
            Arrays.setAll(
                    slope, k -> ((atFirst[k] - values[k]) * (b / a) - (atSecond[k] - values[k]) * (a / b)) / (b - a));
            return slope;
        }

        private double[] moved(double offset) {
            double[] moved = x.clone();
            moved[variable] = Math.max(least, Math.min(most, x[variable] + offset));
            return moved;
        }
    }
}
