package org.nsdp.core.internal.subproblem;

import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Curvature;

/**
 * The data that the subproblems of one iterate share: the objective g'd + ½d'Bd and the constraints c + Dc·d.
 *
 * @param point gives the derivative Dc, and the bounds on d
 * @param constants c, which a correction or a shift replaces
 * @param scale the unit of each entry of d in the subsolver
 * @param unit the unit of the objective in the subsolver
 * @param guess where the subsolver may start; it belongs to this gradient
 */
@SuppressWarnings("ArrayRecordComponent")
public record LocalModel(
        Point point,
        double[] gradient,
        DMatrixSparseCSC curvature,
        double[] constants,
        double[] scale,
        double unit,
        @Nullable Guess guess) {

    /** An estimate of the subproblem's step and multipliers. */
    public record Guess(double[] d, double[] y) {}

    public LocalModel(
            Point point,
            double[] gradient,
            DMatrixSparseCSC curvature,
            double[] constants,
            double[] scale,
            double unit) {
        this(point, gradient, curvature, constants, scale, unit, null);
    }

    /** Returns the model with no scaling. */
    public static LocalModel unscaled(Point point, double[] gradient, DMatrixSparseCSC curvature) {
        return new LocalModel(point, gradient, curvature, point.constraints(), Vectors.filled(gradient.length, 1), 1);
    }

    /** Returns the model g'd + ½·weight·Σ(d_i / scale_i)², in the point's own scale. */
    public static LocalModel proximal(Point point, double[] gradient, double weight) {
        double[] scale = point.scale();
        double[] diagonal = Vectors.over(Vectors.filled(scale.length, weight), Vectors.times(scale, scale));
        return new LocalModel(
                point,
                gradient,
                Curvature.diagonal(diagonal).matrix(),
                point.constraints(),
                scale,
                weight > 0 ? weight : 1);
    }

    public LocalModel withGradient(double[] other) {
        return new LocalModel(point, other, curvature, constants, scale, unit);
    }

    public LocalModel withConstants(double[] other) {
        return new LocalModel(point, gradient, curvature, other, scale, unit, guess);
    }

    /** Returns the model with so many times the curvature. */
    public LocalModel stiffened(double factor) {
        return new LocalModel(
                point,
                gradient,
                SparseMatrices.withValues(curvature, Vectors.times(factor, curvature.nz_values)),
                constants,
                scale,
                unit,
                guess == null ? null : new Guess(guess.d(), Vectors.times(factor, guess.y())));
    }

    public LocalModel withGuess(double[] d, double[] y) {
        return new LocalModel(point, gradient, curvature, constants, scale, unit, new Guess(d, y));
    }

    /** Returns d'Bd. */
    public double curvatureAlong(double[] direction) {
        return Vectors.dot(direction, Vectors.times(curvature, direction));
    }
}
