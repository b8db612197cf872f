package org.nsdp.model.internal.convexity;

import static org.nsdp.model.internal.convexity.Traits.CONCAVE;
import static org.nsdp.model.internal.convexity.Traits.CONVEX;
import static org.nsdp.model.internal.convexity.Traits.INFINITY;
import static org.nsdp.model.internal.convexity.Traits.INVERSE_CONCAVE;
import static org.nsdp.model.internal.convexity.Traits.LOG_CONCAVE;
import static org.nsdp.model.internal.convexity.Traits.LOG_CONVEX;
import static org.nsdp.model.internal.convexity.Traits.SQUARED_CONVEX;
import static org.nsdp.model.internal.convexity.Traits.UNKNOWN;
import static org.nsdp.model.internal.convexity.Traits.when;

import org.nsdp.model.internal.tape.Elementary;

/** The traits of an elementary function of an argument whose traits are known. */
final class Compositions {
    private Compositions() {}

    static Traits of(Elementary function, Traits a, double parameter) {
        return switch (function) {
            case EXP -> exp(a);
            case EXPONENTIAL -> parameter > 0 && parameter != 1 ? exp(a.times(Math.log(parameter))) : UNKNOWN;
            case LOG -> log(a);
            case LOG10 -> log(a).times(1 / Math.log(10));
            case SQRT -> power(a, 0.5);
            case RECIPROCAL -> power(a, -1);
            case POWER -> power(a, parameter);
            case ABS -> a.magnitude();
            case COSH -> exp(a).plus(exp(a.times(-1))).times(0.5);
            case SINH -> odd(a, true);
            case TANH, ATAN, ASINH -> odd(a, false);
            default -> UNKNOWN;
        };
    }

    private static Traits exp(Traits a) {
        return Traits.of(
                Math.exp(a.least()),
                Math.exp(a.most()),
                when(a.is(CONVEX), LOG_CONVEX) | when(a.is(CONCAVE), LOG_CONCAVE));
    }

    private static Traits log(Traits argument) {
        Traits a = argument.positivePart();
        return Traits.of(
                Math.log(a.least()),
                Math.log(a.most()),
                when(a.is(LOG_CONVEX), CONVEX) | when(a.is(LOG_CONCAVE), CONCAVE));
    }

    static Traits power(Traits a, double p) {
        if (p != Math.rint(p) || a.least() >= 0) {
            return powerOfPositive(a.positivePart(), p);
        }
        if (a.most() <= 0) {
            return powerOfPositive(a.times(-1), p).times(p % 2 == 0 ? 1 : -1);
        }
        return p % 2 == 0 ? powerOfPositive(a.magnitude(), p) : UNKNOWN;
    }

    private static Traits powerOfPositive(Traits a, double p) {
        // Adding zero turns −0 into 0, whose odd negative powers have the right sign.
        double atLeast = Math.pow(a.least() + 0.0, p);
        double atMost = Math.pow(a.most() + 0.0, p);
        if (p < 0) {
            return Traits.of(
                    atMost,
                    atLeast,
                    when(a.is(LOG_CONCAVE), LOG_CONVEX)
                            | when(a.is(LOG_CONVEX), LOG_CONCAVE)
                            | when(-p * a.concaveRoot() <= 1, INVERSE_CONCAVE));
        }
        // The least power of the argument that is known to be convex.
        double convexFrom = a.is(SQUARED_CONVEX) ? 0.5 : a.is(CONVEX) ? 1 : INFINITY;
        return Traits.of(
                atLeast,
                atMost,
                (a.properties() & (LOG_CONVEX | LOG_CONCAVE))
                        | when(p >= convexFrom, CONVEX)
                        | when(p >= 2 * convexFrom, SQUARED_CONVEX),
                p * a.concaveRoot());
    }

    /** An odd rising function bends one way for positive arguments, and the other way for negative ones. */
    private static Traits odd(Traits a, boolean convexAboveZero) {
        if (a.least() >= 0) {
            return Traits.of(0, INFINITY, a.properties() & (convexAboveZero ? CONVEX : CONCAVE));
        }
        return a.most() <= 0 ? odd(a.times(-1), convexAboveZero).times(-1) : UNKNOWN;
    }
}
