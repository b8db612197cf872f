package org.nsdp.qsdp.ipm.internal.path;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.cones.Block;
import org.nsdp.qsdp.ipm.internal.cones.ProductCone;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Layout;
import org.nsdp.qsdp.ipm.internal.problem.Point;
import org.nsdp.spi.QsdpControl;

/**
 * The residuals b + Ax + s and Qx + q + A'y, and how far the point is from a solution.
 *
 * <p>A step shrinks both residuals by a known factor. Where the computed entry agrees with that prediction to within its
 * rounding error, the prediction is kept: near the boundary, chasing noise would block the step.
 */
final class Residuals {
    private static final double NOISE = 2 * Vectors.EPSILON;
    /** Large terms excuse a row's residual by at most this factor, since users judge feasibility absolutely. */
    private static final double MOST_ROW_WEIGHT = 10;

    final double[] primal;
    final double[] dual;
    /** Qx. */
    final double[] curvature;
    /** A'y. */
    final double[] reaction;
    // What each entry is measured against, and its rounding error.
    final double[] primalWeights;
    final double[] dualWeights;
    final double[] primalNoise;
    final double[] dualNoise;

    /** s'y. */
    double complementarity;

    /** x'r_d − y'r_p, the rest of the duality gap. */
    double residualGap;

    double relativeComplementarity;
    double infeasibility;
    double gap;
    /** The error as {@link QsdpControl#tolerance} defines it, which is more lenient than {@link #error}. */
    double contractError;

    private final ConicProblem problem;
    private final double[] values;
    private final double[] plainErrors;
    private double plainPrimal;
    private double plainDual;

    Residuals(ConicProblem problem) {
        this.problem = problem;
        int rows = problem.layout.rows;
        primal = new double[rows];
        primalWeights = new double[rows];
        primalNoise = new double[rows];
        values = new double[rows];
        plainErrors = new double[rows];
        dual = new double[problem.size];
        dualWeights = new double[problem.size];
        dualNoise = new double[problem.size];
        curvature = new double[problem.size];
        reaction = new double[problem.size];
    }

    /** Forgets the prediction. */
    void reset() {
        Arrays.fill(primal, 0);
        Arrays.fill(dual, 0);
    }

    /** Measures a point whose residuals should be these multiples of the last. */
    void update(Point point, ProductCone cone, double primalShrink, double dualShrink) {
        updatePrimal(point, primalShrink);
        double dualError = updateDual(point, dualShrink);
        complementarity = cone.complementarity(point);
        double objective = Vectors.fastDot(point.x, curvature) / 2 + Vectors.fastDot(point.x, problem.linear);
        residualGap = Vectors.fastDot(point.x, dual) - Vectors.fastDot(point.y, primal);
        double difference = complementarity + residualGap;
        relativeComplementarity = complementarity / (1 + Math.abs(objective));
        gap = Math.max(complementarity, Math.abs(difference)) / (1 + Math.abs(objective));
        infeasibility = Math.max(dualError, primalError(cone, Math.max(dualError, gap)));
        contractError = Math.max(Math.abs(difference) / (1 + Math.abs(objective)), Math.max(plainPrimal, plainDual));
    }

    /** Returns the largest of the relative residuals and the gap; NaN if the point is not finite. */
    double error() {
        return Math.max(infeasibility, gap);
    }

    /** A block's factors drift from its slack along the large eigenvalues. That is no error while x satisfies the block. */
    private double primalError(ProductCone cone, double otherErrors) {
        double error = rowError(0, problem.layout.scalarEnd);
        plainPrimal = plainError(0, problem.layout.scalarEnd);
        for (Block block : cone.blocks) {
            Layout.Shape shape = block.columns().shape;
            double own = rowError(shape.offset, shape.offset + shape.entries());
            if (!(own > otherErrors && block.absorbs(primal))) {
                error = Math.max(error, own);
                plainPrimal = Math.max(plainPrimal, plainError(shape.offset, shape.offset + shape.entries()));
            }
        }
        return error;
    }

    private double plainError(int from, int to) {
        double error = 0;
        for (int row = from; row < to; row++) {
            error = Math.max(error, plainErrors[row]);
        }
        return error;
    }

    private double rowError(int from, int to) {
        double error = 0;
        for (int row = from; row < to; row++) {
            error = Math.max(error, (Math.abs(primal[row]) - primalNoise[row]) * primalWeights[row]);
        }
        return error;
    }

    private void updatePrimal(Point point, double shrink) {
        DMatrixSparseCSC a = problem.coefficients;
        double[] sizes = primalNoise;
        for (int row = 0; row < values.length; row++) {
            values[row] = problem.constants[row];
            sizes[row] = Math.abs(values[row]);
        }
        for (int j = 0; j < problem.size; j++) {
            double x = point.x[j];
            for (int k = a.col_idx[j], end = a.col_idx[j + 1]; k < end; k++) {
                double term = a.nz_values[k] * x;
                values[a.nz_rows[k]] += term;
                sizes[a.nz_rows[k]] += Math.abs(term);
            }
        }

        for (int row = 0; row < values.length; row++) {
            double size = sizes[row] + slackSize(point.s, row);
            double computed = values[row] + point.s[row];
            primalNoise[row] = NOISE * size;
            primalWeights[row] = 1 / Math.min(MOST_ROW_WEIGHT, 1 + size);
            primal[row] = denoised(computed, shrink * primal[row], primalNoise[row]);
            plainErrors[row] = Math.abs(computed) / (1 + size);
        }
    }

    /** An entry off the diagonal is known only as well as those on it. */
    private double slackSize(double[] s, int row) {
        int first = problem.layout.firstDiagonal[row];
        int second = problem.layout.secondDiagonal[row];
        return first == second ? s[row] : Math.sqrt(s[first] * s[second]);
    }

    private double updateDual(Point point, double shrink) {
        double gradientSize = 0;
        double largestSize = 0;
        for (int j = 0; j < problem.size; j++) {
            dualNoise[j] = Math.abs(problem.linear[j]);
        }
        problem.curvature.multiply(point.x, curvature, dualNoise);
        Vectors.transposedProduct(problem.coefficients, point.y, reaction, dualNoise);
        for (int j = 0; j < problem.size; j++) {
            gradientSize = Math.max(gradientSize, Math.max(Math.abs(problem.linear[j]), Math.abs(curvature[j])));
        }
        double error = 0;
        plainDual = 0;
        int[] fixed = problem.layout.fixed;
        for (int j = 0, seen = 0; j < problem.size; j++) {
            boolean held = seen < fixed.length && fixed[seen] == j;
            seen += held ? 1 : 0;
            double size = dualNoise[j];
            double computed = held ? 0 : problem.linear[j] + curvature[j] + reaction[j];
            dualNoise[j] = NOISE * size;
            dualWeights[j] = 1 / (1 + Math.min(size, gradientSize));
            dual[j] = denoised(computed, shrink * dual[j], dualNoise[j]);
            error = Math.max(error, (Math.abs(dual[j]) - dualNoise[j]) * dualWeights[j]);
            plainDual = Math.max(plainDual, Math.abs(computed));
            largestSize = Math.max(largestSize, size);
        }
        plainDual /= 1 + largestSize;
        return error;
    }

    private static double denoised(double computed, double predicted, double noise) {
        return Math.abs(computed - predicted) <= noise ? predicted : computed;
    }
}
