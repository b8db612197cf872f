package org.nsdp.core.internal.barrier.reduced;

import java.util.Arrays;
import java.util.Optional;
import org.nsdp.api.EvaluationException;
import org.nsdp.core.internal.newton.ConicForm;
import org.nsdp.core.internal.newton.Definite;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.Vectors;

/**
 * A point with its slack −c, in the rows of a {@link ConicForm}.
 *
 * @param interior the factored slack, if it is strictly inside the cones
 */
@SuppressWarnings("ArrayRecordComponent")
record Sample(Point point, double[] slack, Optional<Definite> interior) {
    static Sample at(ConicForm form, Point point) {
        double[] slack = Vectors.times(-1, form.values(point));
        return new Sample(point, slack, form.definite(slack));
    }

    /** Returns the sample near this one, or nothing beyond a bound or a hard constraint, or where a function fails. */
    Optional<Sample> near(ConicForm form, double[] x) {
        if (!Arrays.equals(x, form.functions().clipped(x))
                || Vectors.firstNotFinite(x, x.length) >= 0
                || point.wouldBreakHardConstraint(x)) {
            return Optional.empty();
        }
        try {
            return Optional.of(at(form, Point.at(form.functions(), x)));
        } catch (EvaluationException outsideDomain) {
            return Optional.empty();
        }
    }

    double[] x() {
        return point.x();
    }

    double objective() {
        return point.objective();
    }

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
