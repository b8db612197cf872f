package org.nsdp.core.internal.barrier.full;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.newton.Definite;
import org.nsdp.core.internal.newton.ShiftedNewton;
import org.nsdp.linalg.internal.Vectors;

/**
 * The primal-dual Newton equations at one iterate, for any residual r and target:
 *
 * <pre>
 * H·dx + A'(y⁺ − μK) = −∇f,    A·dx + ds = −r,    y⁺ = μS⁻¹ − W·ds.
 * </pre>
 *
 * <p>An equality has no slack, and y⁺ = y + w·(r + A·dx) with a large weight w, as in the method of multipliers. So
 * dependent equalities do no harm, and the system is definite. The damping K keeps a slack from growing without need.
 */
final class NewtonEquations {
    /** Refinement ends once the error in the scaled gradient is this share of μ, or no longer halves. */
    private static final double ACCURATE = 1e-2;

    private static final int MOST_REFINEMENTS = 8;

    final Iterate iterate;
    final Definite y;
    final DMatrixSparseCSC jacobian;
    final double[] gradient;

    /** S⁻¹ − K, which is minus the gradient of the barrier. */
    final double[] pull;

    /** The weights of the equalities. */
    final double[] weights;

    private final ShiftedNewton newton;
    private final DMatrixSparseCSC hessian;
    private final double[] damping;
    private final double[] scale;

    /** Loads the matrix, which is to be factored before a solve. */
    NewtonEquations(
            ShiftedNewton newton,
            Iterate iterate,
            Definite y,
            DMatrixSparseCSC jacobian,
            DMatrixSparseCSC hessian,
            double[] weights,
            double[] damping) {
        this.newton = newton;
        this.iterate = iterate;
        this.y = y;
        this.jacobian = jacobian;
        this.hessian = hessian;
        this.weights = weights;
        this.damping = damping;
        gradient = Arrays.copyOf(iterate.point().gradient(), jacobian.numCols);
        scale = Arrays.copyOf(iterate.point().scale(), jacobian.numCols);
        pull = Vectors.plus(iterate.slack().inverse(), -1, damping);
        newton.load(iterate.point(), hessian, jacobian, iterate.slack().vector(), y.vector(), weights);
    }

    /** Returns the direction that aims at μ = 0. It only guides the next, so it is not refined. */
    Direction predictor() {
        return solve(new Target(0, null), iterate.residual(), 0);
    }

    Direction solve(Target target) {
        return solve(target, iterate.residual());
    }

    Direction solve(Target target, double[] residual) {
        return solve(target, residual, MOST_REFINEMENTS);
    }

    private Direction solve(Target target, double[] residual, int refinements) {
        double[] dx = new double[gradient.length];
        double[] force = weigh(residual);
        Vectors.add(target.mu(), pull, force);
        if (target.secondOrder() != null) {
            Vectors.add(-1, target.secondOrder(), force);
        }
        for (int row = 0; row < weights.length; row++) {
            force[row] += y.vector()[row];
        }
        double[] error = Vectors.times(-1, gradient);
        Vectors.addTransposedProduct(-1, jacobian, force, error);
        double[] ds = Vectors.times(-1, residual);
        double size = Double.POSITIVE_INFINITY;
        for (int count = 0; ; count++) {
            double[] move = newton.solve(error);

            double[] change = Vectors.times(jacobian, move);
            Vectors.add(1, move, dx);
            Vectors.add(-1, change, ds);
            Vectors.add(1, weigh(change), force);
            if (count == refinements) {
                break;
            }
            error = error(dx, force);
            double next = Vectors.maxAbs(Vectors.times(scale, error));
            if (!(next < size / 2) || next <= ACCURATE * target.mu()) {
                break;
            }
            size = next;
        }
        Arrays.fill(ds, 0, weights.length, 0);
        Vectors.add(target.mu(), damping, force);
        Vectors.add(-1, y.vector(), force);
        return new Direction(target, dx, ds, force);
    }

    private double[] error(double[] dx, double[] force) {
        double[] error = new double[dx.length];
        double[] diagonal = newton.diagonal();
        for (int i = 0; i < error.length; i++) {
            error[i] = -gradient[i] - diagonal[i] * dx[i];
        }
        Vectors.addTransposedProduct(-1, jacobian, force, error);
        Vectors.addTransposedProduct(-1, hessian, dx, error);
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
