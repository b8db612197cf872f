package org.nsdp.core.internal.barrier;

import java.util.Optional;
import org.nsdp.api.EvaluationException;
import org.nsdp.core.internal.problem.Point;

/**
 * An {@link InteriorProblem} at one point.
 *
 * @param x its variables, which may end with an elastic one
 * @param point the original problem there
 * @param slack −c, with rows for the bounds
 * @param interior the factored slack, if it is strictly inside the cones
 */
@SuppressWarnings("ArrayRecordComponent")
record Sample(double[] x, Point point, double objective, double[] slack, Optional<Definite> interior) {

    boolean isInterior() {
        return interior.isPresent();
    }

    /** Evaluates the first derivatives, and returns whether they exist. */
    boolean isSmooth() {
        try {
            point.differentiated();
            return true;
        } catch (EvaluationException outsideDomain) {
            return false;
        }
    }

    /** Returns the factored slack of a sample that is known to be inside. */
    Definite inside() {
        return interior.orElseThrow();
    }
}
