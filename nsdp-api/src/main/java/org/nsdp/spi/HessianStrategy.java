package org.nsdp.spi;

/**
 * Chooses the curvature of the subproblems. The solver may make one instance for each phase; each instance sees a
 * sequence of iterates and one Lagrangian.
 */
@FunctionalInterface
public interface HessianStrategy {
    /** Returns a positive semidefinite stand-in for the Lagrangian's Hessian at the next iterate of the sequence. */
    Curvature next(HessianContext context);
}
