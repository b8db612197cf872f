package org.nsdp.spi;

import java.util.Optional;
import org.nsdp.api.Problem;

/**
 * Descends from one start towards a minimum. Units, limits, restarts, the search for a feasible point and the verdict
 * are the solver's. It tests the returned point itself, so nothing that a method does can cause a false claim.
 *
 * <p>An instance serves one descent. The solver also hands a method problems of its own making, such as that of
 * minimising the violation.
 */
@FunctionalInterface
public interface Method {
    /** Iterates until the residual is within the tolerance, no step makes progress, or the context says to stop. */
    MethodResult solve(MethodContext context);

    /** Returns why the method cannot be used on a problem, such as "it needs second derivatives", if it cannot. */
    default Optional<String> obstacle(Problem problem) {
        return Optional.empty();
    }
}
