package org.nsdp.spi.internal;

import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;

/**
 * The matrix H + A'WA, where H may be indefinite. On a block W takes D to the symmetric part of Y·D·S⁻¹, and on a scalar
 * row it multiplies by y/s. The analysis is kept for as long as the patterns stay the same.
 */
public interface NewtonMatrix {
    /** Takes the numbers of an iterate. S and Y are strictly inside the cones, and positive on the equalities too. */
    void load(
            DMatrixSparseCSC hessian,
            Cones cones,
            DMatrixSparseCSC jacobian,
            double[] slack,
            double[] multipliers,
            int threads);

    /** Returns the estimated nanoseconds of one factorisation, once numbers are loaded. */
    double cost();

    /**
     * Factors the matrix plus a diagonal, and returns whether that is positive definite.
     *
     * @param ridge the share of itself that is added to each diagonal entry, against rounding
     */
    boolean factor(double[] diagonal, double ridge);

    /** Returns the solution for a right-hand side, with the latest factor. */
    double[] solve(double[] rightHandSide);
}
