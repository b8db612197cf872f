package org.nsdp.core.internal.safeguarded;

import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.Point;

/** Step control: the term ½λ·Σ(d_i / scale_i)², whose λ grows when a step is cut and fades when steps are whole. */
final class Damping {
    private double lambda;

    Damping(Point start) {
        lambda = 0.2 * (start.gradientSize() > 0 ? start.gradientSize() : 1);
    }

    double value() {
        return lambda;
    }

    /** Returns the curvature with the damping on its diagonal. */
    DMatrixSparseCSC added(DMatrixSparseCSC curvature, Point point) {
        double[] scale = point.scale();
        lambda = Math.max(lambda, 1e-12 * point.gradientSize() + 1e-100);
        return Algebra.plusDiagonal(
                curvature, Algebra.over(Algebra.filled(scale.length, lambda), Algebra.times(scale, scale)));
    }

    /** After a cut to α, adds the curvature that would have made the step about that long. */
    void after(Step step, double length, Point next) {
        if (length < 1) {
            lambda = Math.max(
                    lambda,
                    Math.min(
                            1e3 * Math.max(lambda, 1e-6 * curvatureAlong(step)),
                            lambda + 0.5 * (1 / length - 1) * curvatureAlong(step)));
        } else if (step.relativeLength() > 10) {
            // The objective grows with the scale, and λ must keep up or the steps outrun the subsolver's precision.
            lambda = Math.max(lambda, next.gradientSize() / 10);
        } else {
            lambda *= 0.1;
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
        return squared > 0 ? step.model().curvatureAlong(step.d()) / squared : 0;
    }
}
