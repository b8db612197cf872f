package org.nsdp.benchmark;

import java.nio.file.Path;

/** A problem file and its known answer: one row of a set's expected.tsv. */
record Expected(Path file, String status, double objective, double violation, double tolerance, Match match) {
    /** How far a violation may lie from the expected one, relative to 1 + its size. */
    static final double SAME_VIOLATION = 1e-5;

    /** Which answers count, besides the expected status with the expected value. */
    enum Match {
        /** No other. */
        EQUAL,
        /** A better local minimum. */
        OR_LOWER,
        /** A better value, or a stall at a feasible point that is as good, since the infimum may not be attained. */
        REACHES,
        /** No verdict, or one with a warning, since double precision may not decide the problem. */
        HONEST
    }

    String name() {
        return file.getFileName().toString().replaceFirst("\\..*", "");
    }

    boolean accepts(double found) {
        boolean lowerCounts = match == Match.OR_LOWER || match == Match.REACHES;
        return (lowerCounts ? found - objective : Math.abs(found - objective)) <= tolerance * (1 + Math.abs(objective));
    }

    boolean accepts(String foundStatus, double foundObjective, double foundViolation) {
        if (status.equals("UNBOUNDED")) {
            return status.equals(foundStatus);
        }
        return (status.equals(foundStatus) || (match == Match.REACHES && foundStatus.equals("STALLED")))
                && accepts(foundObjective)
                && Math.abs(foundViolation - violation) <= SAME_VIOLATION * (1 + violation);
    }
}
