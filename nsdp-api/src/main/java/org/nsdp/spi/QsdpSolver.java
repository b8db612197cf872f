package org.nsdp.spi;

import java.util.Optional;
import org.nsdp.api.ProblemTooLargeException;

/**
 * Solves convex quadratic semidefinite programs. One instance sees a sequence of them, mostly with the same sizes and
 * sparsity, and may keep workspace and a warm start between calls.
 */
@FunctionalInterface
public interface QsdpSolver {
    /**
     * Returns the solution or, failing that, the best iterate. Numerical trouble is a status, never an exception.
     * Equalities may be dependent, and the feasible set may have no interior.
     *
     * @throws ProblemTooLargeException if the work cannot fit in memory
     */
    QsdpSolution solve(Qsdp problem, QsdpControl control);

    /**
     * Returns a fresh system for barrier steps on problems with the pattern of this one. A solver that offers none,
     * or has a cheaper way with such problems, gets every iteration as a call of {@link #solve}.
     */
    default Optional<SchurSystem> schurSystem(Qsdp problem) {
        return Optional.empty();
    }
}
