package org.nsdp.spi;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;

/**
 * What a {@link HessianStrategy} may know of an iterate. The Lagrangian is {@code L = f + y'c}.
 * Everything is in the solver's own scaling of f and x, which stays the same for one instance. Do not change the
 * arrays. The solver implements this interface, which may gain methods.
 */
public interface HessianContext {
    /** Returns the number of variables. */
    int size();

    /** Returns how large each variable is at this iterate: a positive unit for its steps. */
    default double[] scale() {
        double[] ones = new double[size()];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Returns s, the move since the previous call. It is zero at the first call. */
    double[] step();

    /** Returns the change of ∇L over {@link #step()}, at the current multipliers. It is zero at the first call. */
    double[] gradientChange();

    /** Returns the Hessian of L with both triangles, or nothing if the problem has no second derivatives. */
    Optional<DMatrixSparseCSC> exactHessian();

    /** Returns the layout of the constraints. */
    Cones cones();

    /** Returns c(x). */
    double[] constraints();

    /** Returns the derivative of c. */
    DMatrixSparseCSC jacobian();

    /** Returns the estimate of y. */
    double[] multipliers();

    /** Returns the estimate of the bounds' multipliers: positive at an upper bound, negative at a lower one. */
    double[] boundMultipliers();
}
