package org.nsdp.core.internal.sqp.step;

import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;

/** Step control: the term ½λ·Σ(d_i / scale_i)², whose λ grows when a step is cut and fades when steps are whole. */
final class Damping {
    /** The first λ, in the objective's unit, allows a step of five scales on a linear objective. */
    private static final double FIRST = 0.2;

    /** The least λ, relative to the gradient, keeps the subproblem bounded and leaves Newton's step alone. */
    private static final double LEAST = 1e-12;

    /** What is left of λ after a whole step. A slower fade delays fast convergence. */
    private static final double FADE = 0.1;

    /** One cut, which may be the edge of a function's domain, raises λ by this factor at most. */
    private static final double MOST_GROWTH = 1e3;

    /** A λ that has faded below this share of the model's curvature grows as if it had that share. */
    private static final double FADED = 1e-6;

    private double lambda;

    Damping(double objectiveUnit) {
        lambda = FIRST * objectiveUnit;
    }

    /** Returns the curvature, which it may overwrite, with the damping on its diagonal. */
    DMatrixSparseCSC added(DMatrixSparseCSC curvature, Point point) {
        double[] scale = point.scale();
        lambda = Math.max(lambda, LEAST * point.gradientSize() + Float.MIN_NORMAL);
        return SparseMatrices.plusDiagonal(
                curvature, Vectors.over(Vectors.filled(scale.length, lambda), Vectors.times(scale, scale)));
    }

    /** After a cut to α, adds half of the curvature that would have made the step that short. */
    void after(Step step, double length) {
        if (length < 1) {
            double curvature = curvatureAlong(step);
            lambda = Math.min(
                    lambda + (1 / length - 1) * curvature / 2, MOST_GROWTH * Math.max(lambda, FADED * curvature));
        } else {
            lambda *= FADE;
        }
    }

    private static double curvatureAlong(Step step) {
        double[] relative = Vectors.over(step.d(), step.point().scale());
        double squared = Vectors.dot(relative, relative);
        return squared > 0 ? Math.max(0, step.model().curvatureAlong(step.d())) / squared : 0;
    }
}
