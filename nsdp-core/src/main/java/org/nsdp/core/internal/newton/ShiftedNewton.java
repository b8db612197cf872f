package org.nsdp.core.internal.newton;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.spi.internal.NewtonMatrix;

/**
 * The matrix H + A'WA + δ·diag(1/scale²) at one iterate after another, with δ just large enough to make it definite
 * (Wächter and Biegler, 2006, Algorithm IC). An equality enters as a row with a large weight, so this is their test of
 * the inertia.
 */
public final class ShiftedNewton {
    /** The diagonal entry that holds a fixed variable still. */
    private static final double FIXED = 1e150;

    /** The share of each diagonal entry that stands in for its rounding, and the same once a factorisation has failed. */
    private static final double RIDGE = 1e-15;

    private static final double WIDE_RIDGE = 1e-14;

    /** The first shift of all, and the largest, in the objective's unit. */
    private static final double FIRST_SHIFT = 1e-4;

    private static final double MOST_SHIFT = 1e30;

    /** A shift begins at this share of the last one, and grows by this factor; the first of all grows faster. */
    private static final double FADE = 1 / 3.0;

    private static final double GROWTH = 8;
    private static final double FIRST_GROWTH = 100;

    private final ConicForm form;
    private final NewtonMatrix matrix;
    private final int threads;
    private double[] scale = new double[0];
    private double[] diagonal = new double[0];
    private double lastShift;
    private double shift;

    public ShiftedNewton(ConicForm form, NewtonMatrix matrix, int threads) {
        this.form = form;
        this.matrix = matrix;
        this.threads = threads;
    }

    /** Takes the numbers of an iterate. Each equality has a weight in place of a slack and a multiplier. */
    public void load(
            Point point,
            DMatrixSparseCSC hessian,
            DMatrixSparseCSC jacobian,
            double[] slack,
            double[] y,
            double[] equalityWeights) {
        double[] slacks = slack.clone();
        double[] multipliers = y.clone();
        Arrays.fill(slacks, 0, equalityWeights.length, 1);
        System.arraycopy(equalityWeights, 0, multipliers, 0, equalityWeights.length);
        scale = point.scale();
        diagonal = new double[jacobian.numCols];
        matrix.load(hessian, form.cones(), jacobian, slacks, multipliers, threads);
    }

    /** See {@link NewtonMatrix#cost()}. */
    public double cost() {
        return matrix.cost();
    }

    /** Factors with a shift of at least some size, and returns false if none is enough. */
    public boolean factor(double least, double unit) {
        if (isDefiniteWith(least, RIDGE)) {
            return true;
        }
        double growth = lastShift == 0 ? FIRST_GROWTH : GROWTH;
        double trial = Math.max(GROWTH * least, lastShift == 0 ? FIRST_SHIFT * unit : FADE * lastShift);
        for (; trial < MOST_SHIFT * unit; trial *= growth) {
            if (isDefiniteWith(trial, WIDE_RIDGE)) {
                lastShift = trial;
                return true;
            }
        }
        return false;
    }

    /** Factors with one shift, and returns whether the matrix is definite beyond the doubt of rounding. */
    public boolean isDefiniteWith(double trial) {
        return isDefiniteWith(trial, WIDE_RIDGE);
    }

    private boolean isDefiniteWith(double trial, double ridge) {
        shift = trial;
        for (int i = 0; i < scale.length; i++) {
            diagonal[i] = form.isFixed(i) ? FIXED : shift / (scale[i] * scale[i]);
        }
        return matrix.factor(diagonal, ridge);
    }

    /** Returns δ. */
    public double shift() {
        return shift;
    }

    /** Returns what was added to the diagonal. */
    public double[] diagonal() {
        return diagonal;
    }

    public double[] solve(double[] rightHandSide) {
        return matrix.solve(rightHandSide);
    }
}
