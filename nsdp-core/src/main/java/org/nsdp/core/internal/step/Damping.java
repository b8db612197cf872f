package org.nsdp.core.internal.step;

import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.Point;

/** Step control: the term ½λ·Σ(d_i / scale_i)², whose λ grows when a step is cut and fades when steps are whole. */
final class Damping {
    private static final double FIRST = 0.2;
    private static final double LEAST = 1e-12;
    private static final double FADE = 0.1;
    private static final double MOST_GROWTH = 1e3;

    /** A step of more than so many times the variables' scale. */
    private static final double LONG_STEP = 10;

    private double lambda;

    Damping(double objectiveUnit) {
        lambda = FIRST * objectiveUnit;
    }

    /** Returns the curvature, which it may overwrite, with the damping on its diagonal. */
    DMatrixSparseCSC added(DMatrixSparseCSC curvature, Point point) {
        double[] scale = point.scale();
        lambda = Math.max(lambda, LEAST * point.gradientSize() + 1e-100);
        return Algebra.plusDiagonal(
                curvature, Algebra.over(Algebra.filled(scale.length, lambda), Algebra.times(scale, scale)));
    }

    /** After a cut to α, adds half of the curvature that would have made the step that short. */
    void after(Step step, double length, Point next) {
        if (length < 1) {
            double curvature = curvatureAlong(step);
            lambda = Math.min(
                    lambda + 0.5 * (1 / length - 1) * curvature, MOST_GROWTH * Math.max(lambda, 1e-6 * curvature));
        } else if (step.relativeLength() > LONG_STEP) {
            // The objective grows with the scale, and λ must keep up or the steps outrun the subsolver's precision.
            lambda = Math.max(lambda, next.gradientSize() / LONG_STEP);
        } else {
            lambda *= FADE;
        }
    }

    void rescale(double factor) {
        lambda *= factor;
    }

    void afterFailure(Step step) {
        lambda = Math.max(
                100 * lambda, Math.min(curvatureAlong(step), 1e6 * step.model().unit()));
    }

    private static double curvatureAlong(Step step) {
        double[] relative = Algebra.over(step.d(), step.point().scale());
        double squared = Algebra.dot(relative, relative);
        return squared > 0 ? Math.max(0, step.model().curvatureAlong(step.d())) / squared : 0;
    }
}
