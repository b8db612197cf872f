package org.nsdp.model.internal.tape;

/** A function of one argument, with its two derivatives. Some take a constant parameter p. */
public enum Elementary {
    EXP,
    LOG,
    LOG10,
    SQRT,
    SIN,
    COS,
    TAN,
    SINH,
    COSH,
    TANH,
    ASIN,
    ACOS,
    ATAN,
    ASINH,
    ACOSH,
    ATANH,
    RECIPROCAL,
    /** a to the power p. */
    POWER,
    /** a to the power p, where p is a node that counts as a constant when derivatives are taken. */
    FROZEN_POWER,
    /** p to the power a. */
    EXPONENTIAL,
    /** The absolute value, whose slope at 0 is that from the right. */
    ABS,
    /** The argument's change from the current point: its value is 0 and its slope 1. */
    DEVIATION,
    /** 1 if a is above 0, else 0. */
    IS_POSITIVE,
    /** 1 if a is 0, else 0. */
    IS_ZERO,
    /** No value, whatever a is: what stands for a branch such as x/0. */
    UNDEFINED;

    private static final Elementary[] ALL = values();
    private static final double LOG_TEN = Math.log(10);
    private static final double SQUARE_DWARFS_ONE = 1e9;

    static Elementary withCode(int code) {
        return ALL[code];
    }

    @SuppressWarnings("EnumOrdinal") // A code lives only in a tape in memory.
    int code() {
        return ordinal();
    }

    boolean hasSlope() {
        return this != IS_POSITIVE && this != IS_ZERO && this != UNDEFINED;
    }

    boolean hasCurvature() {
        return hasSlope() && this != ABS && this != DEVIATION;
    }

    double value(double a, double p) {
        if (Double.isNaN(a)) {
            return a;
        }
        return switch (this) {
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SQRT -> Math.sqrt(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case ASINH -> Math.copySign(asinh(Math.abs(a)), a);
            case ACOSH -> a < 1 ? Double.NaN : asinh(Math.sqrt(a - 1) * Math.sqrt(a + 1));
            case ATANH -> (Math.log1p(a) - Math.log1p(-a)) / 2;
            case RECIPROCAL -> 1 / a;
            case POWER, FROZEN_POWER -> Math.pow(a, p);
            case EXPONENTIAL -> Math.pow(p, a);
            case ABS -> Math.abs(a);
            case DEVIATION -> 0;
            case IS_POSITIVE -> a > 0 ? 1 : 0;
            case IS_ZERO -> a == 0 ? 1 : 0;
            case UNDEFINED -> Double.NaN;
        };
    }

    private static double asinh(double a) {
        return a > SQUARE_DWARFS_ONE ? Math.log(a) + Math.log(2) : Math.log1p(a + a * a / (1 + Math.sqrt(1 + a * a)));
    }

    /** Returns the first derivative, given the value f. Outside the domain it is NaN, as f is. */
    double slope(double a, double p, double f) {
        if (Double.isNaN(f)) {
            return f;
        }
        return switch (this) {
            case EXP -> f;
            case LOG -> 1 / a;
            case LOG10 -> 1 / (a * LOG_TEN);
            case SQRT -> 0.5 / Math.abs(f);
            case SIN -> Math.cos(a);
            case COS -> -Math.sin(a);
            case TAN -> 1 + f * f;
            case SINH -> Math.cosh(a);
            case COSH -> Math.sinh(a);
            case TANH -> Math.pow(Math.cosh(a), -2);
            case ASIN -> 1 / Math.sqrt((1 - a) * (1 + a));
            case ACOS -> -1 / Math.sqrt((1 - a) * (1 + a));
            case ATAN -> 1 / (1 + a * a);
            case ASINH -> 1 / Math.hypot(1, a);
            case ACOSH -> 1 / Math.sqrt((a - 1) * (a + 1));
            case ATANH -> 1 / ((1 - a) * (1 + a));
            case RECIPROCAL -> -f * f;
            case POWER, FROZEN_POWER -> p == 0 ? 0 : p * Math.pow(a, p - 1);
            case EXPONENTIAL -> f == 0 ? 0 : f * Math.log(p);
            case ABS -> a < 0 ? -1 : 1;
            case DEVIATION -> 1;
            case IS_POSITIVE, IS_ZERO, UNDEFINED -> 0;
        };
    }

    /** Returns the second derivative, given the value f and the slope s. */
    double curvature(double a, double p, double f, double s) {
        if (Double.isNaN(f)) {
            return f;
        }
        return switch (this) {
            case EXP, SINH, COSH -> f;
            case LOG, LOG10 -> -s / a;
            case SQRT -> -2 * s * s * s;
            case SIN, COS -> -f;
            case TAN -> 2 * f * s;
            case TANH, RECIPROCAL -> -2 * f * s;
            case ASIN, ACOS -> a * s * s * s;
            case ATAN -> -2 * a * s * s;
            case ASINH, ACOSH -> -a * s * s * s;
            case ATANH -> 2 * a * s * s;
            case POWER, FROZEN_POWER -> p == 0 || p == 1 ? 0 : p * (p - 1) * Math.pow(a, p - 2);
            case EXPONENTIAL -> s == 0 ? 0 : s * Math.log(p);
            case ABS, DEVIATION, IS_POSITIVE, IS_ZERO, UNDEFINED -> 0;
        };
    }
}
