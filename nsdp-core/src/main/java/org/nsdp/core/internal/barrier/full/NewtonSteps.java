package org.nsdp.core.internal.barrier.full;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.newton.Definite;
import org.nsdp.core.internal.newton.ShiftedNewton;
import org.nsdp.linalg.internal.Vectors;

/**
 * Solves the primal-dual Newton equations at one iterate, for any residual r and target T:
 *
 * <pre>
 * H·dx + A'y⁺ = −∇f,    A·dx + ds = −r,    y⁺ = T − W·ds.
 * </pre>
 *
 * <p>On the central path T = μS⁻¹. An equality has no slack: its T is its multiplier, and its W a large weight, as in the
 * method of multipliers. So dependent equalities do no harm, and the system is definite.
 */
final class NewtonSteps {
    /** Refinement ends at an error of this share of the right-hand side's terms, or when it no longer halves the error. */
    private static final double ACCURATE = 1e-10;

    private static final int MOST_REFINEMENTS = (int) 8;

    /** A step, and the multipliers at its end. */
    @SuppressWarnings("ArrayRecordComponent")
    record Direction(double[] dx, double[] ds, double[] y) {}

    private final ShiftedNewton newton;
    private final Iterate iterate;
    private final Definite y;
    private final DMatrixSparseCSC jacobian;
    private final DMatrixSparseCSC hessian;
    private final double[] weights;
    private final double[] gradient;
    private final double[] scale;

    /** The gradient is that of f and the damping. */
    NewtonSteps(
            ShiftedNewton newton,
            Iterate iterate,
            Definite y,
            double[] gradient,
            DMatrixSparseCSC jacobian,
            DMatrixSparseCSC hessian,
            double[] weights) {
        this.newton = newton;
        this.iterate = iterate;
        this.y = y;
        this.gradient = gradient;
        this.jacobian = jacobian;
        this.hessian = hessian;
        this.weights = weights;
        scale = Arrays.copyOf(iterate.point().scale(), jacobian.numCols);
        newton.load(iterate.point(), hessian, jacobian, iterate.slack().vector(), y.vector(), weights);
    }

    /** Returns the direction, refined until its error in the scaled gradient is negligible. */
    Direction solve(double[] residual, double[] target, double negligible) {
        double[] dx = new double[gradient.length];
        double[] multipliers = Vectors.plus(target, 1, weigh(residual));
        double[] error = error(dx, multipliers);
        double size = Double.POSITIVE_INFINITY;
        for (int count = 0; count <= MOST_REFINEMENTS; count++) {
            double[] move = newton.solve(error);

            double[] movedX = Vectors.plus(dx, 1, move);
            double[] movedY = Vectors.plus(multipliers, 1, weigh(Vectors.times(jacobian, move)));
            error = error(movedX, movedY);
            double next = Vectors.maxAbs(Vectors.times(scale, error));
            if (count == 0 || next < size) {
                dx = movedX;
                multipliers = movedY;
            }
            if (!(next < size / 2) || next <= negligible) {
                break;
            }
            size = next;
        }
        double[] ds = Vectors.plus(Vectors.times(-1, residual), -1, Vectors.times(jacobian, dx));
        Arrays.fill(ds, 0, weights.length, 0);
        return new Direction(dx, ds, multipliers);
    }

    private double[] error(double[] dx, double[] multipliers) {
        double[] error = Vectors.plus(Vectors.times(-1, gradient), -1, Vectors.times(newton.diagonal(), dx));
        Vectors.addTransposedProduct(-1, jacobian, multipliers, error);
        if (Vectors.maxAbs(dx) > 0) {
            Vectors.addTransposedProduct(-1, hessian, dx, error);
        }
        return error;
    }

    private double[] weigh(double[] change) {
        double[] weighed = iterate.slack().weigh(y, change);
        for (int row = 0; row < weights.length; row++) {
            weighed[row] = weights[row] * change[row];
        }
        return weighed;
    }
}
