package org.nsdp.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.nsdp.api.Problem;
import org.nsdp.model.ProblemFiles;
import org.nsdp.model.ReadOptions;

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
        HONEST,
        /** No verdict, or any that is true of the point and claims nothing false of all points. */
        LOCAL
    }

    String name() {
        return file.getFileName().toString().replaceFirst("\\.[^.]*(\\.gz)?$", "");
    }

    /** Returns the MAT file of the same name, from which a model takes its data. */
    Optional<Path> data() {
        return Optional.of(file.resolveSibling(file.getFileName().toString().replaceFirst("\\.[^.]*$", "") + ".mat"))
                .filter(Files::exists);
    }

    Problem read() {
        ReadOptions.Builder options = ReadOptions.builder();
        data().ifPresent(mat -> options.fields(mat, ""));
        return ProblemFiles.read(file, options.build());
    }

    /** Returns whether the known answer refutes that a point of this objective is the global minimum. */
    boolean refutesGlobal(double found) {
        return status.equals("UNBOUNDED")
                || (status.equals("OPTIMAL")
                        && mayBeUndecided()
                        && found - objective > tolerance * (1 + Math.abs(objective)));
    }

    boolean mayBeUndecided() {
        return match == Match.HONEST || match == Match.LOCAL;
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
