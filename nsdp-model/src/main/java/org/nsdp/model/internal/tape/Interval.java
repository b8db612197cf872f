package org.nsdp.model.internal.tape;

/** The open interval in which a node's function needs its argument. */
record Interval(double lower, double upper) {
    private static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final Interval POSITIVE = new Interval(0, Double.POSITIVE_INFINITY);

    /** A pole is no part of this, since either side of it will do. */
    static Interval of(Tape tape, int function) {
        return switch (tape.function(function)) {
            case LOG, LOG10, SQRT -> POSITIVE;
            case POWER -> tape.weight[tape.firstTerm[function] + 1] % 1 == 0 ? ALL : POSITIVE;
            case ASIN, ACOS, ATANH -> new Interval(-1, 1);
            case ACOSH -> new Interval(1, Double.POSITIVE_INFINITY);
            default -> ALL;
        };
    }

    /** Returns whether a node's function lacks a value somewhere, at a pole or outside its interval. */
    static boolean isRestricted(Tape tape, int function) {
        return Double.isFinite(of(tape, function).lower)
                || tape.function(function) == Elementary.RECIPROCAL
                || (tape.function(function) == Elementary.POWER && tape.weight[tape.firstTerm[function] + 1] < 0);
    }
}
