package org.nsdp.core.internal.judge;

import java.util.Arrays;
import java.util.Optional;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Warning;
import org.nsdp.api.internal.Text;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.HelperValues;
import org.nsdp.core.internal.problem.Point;

/** Keeps the helper variables of norms and extremes out of what is claimed and reported. */
public final class Helpers {
    /** The code of the warning that a point's violation is not known to be the least. */
    private static final String HELPER_GAVE_WAY = "HELPER_GAVE_WAY";

    private Helpers() {}

    /** Returns x with each helper equal to its function, as far as the functions can be evaluated. */
    public static double[] tightened(Functions functions, double[] x) {
        return HelperValues.tightened(functions.problem(), x);
    }

    /** Returns a point whose objective and violations are those of the functions, and not of their helpers. */
    public static Point truthful(Point point, double tolerance) {
        double[] tight = tightened(point.functions(), point.x());
        if (Arrays.equals(tight, point.x())) {
            return point;
        }
        try {
            Point written = Point.at(point.functions(), tight);
            // Only the report of a violation needs slopes, which sqrt(abs(x)) lacks at 0.
            return point.violation() > tolerance ? written.differentiated() : written;
        } catch (EvaluationException outsideDomain) {
            return point;
        }
    }

    /** Returns the warning that the least violation was found only with a helper below its function. */
    public static Optional<Warning> doubt(Point found, Point truthful, double tolerance) {
        if (truthful.violation() - found.violation() <= tolerance * (1 + found.violation())) {
            return Optional.empty();
        }
        return Optional.of(Warning.of(
                HELPER_GAVE_WAY,
                "A constraint has a norm or an extreme of functions that are not affine, and its"
                        + " smooth form gave way too. The violation of this point need not be the least; the search reached "
                        + Text.number(found.violation()) + " in that form."));
    }
}
