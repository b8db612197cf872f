package org.nsdp.spi;

/**
 * The linear system of one interior-point step, which a {@link QsdpSolver} may offer for barrier steps.
 *
 * <p>The problem has no equalities and no bounds, and x = 0 is strictly inside its cones, with the slack S = −b. For
 * multipliers Y that are strictly inside too, the matrix is Q + A'WA. The map W takes a symmetric matrix D to the
 * symmetric part of Y·D·S⁻¹; on a scalar row it multiplies by y/s.
 */
public interface SchurSystem {

    /**
     * Factors the matrix, with as little regularisation as rounding allows. It may be singular.
     *
     * @param multipliers Y, in the layout of the cones
     * @return false if there is no factor, as when the control has asked to stop
     */
    boolean factor(Qsdp problem, double[] multipliers, QsdpControl control);

    /** Returns the solution for a right-hand side, with the latest factor. The argument is left as it is. */
    double[] solve(double[] rightHandSide);
}
