package org.nsdp.core.internal.sqp;

import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.problem.Point;

/** Notices a run whose steps are accepted but lead nowhere. */
final class Progress {
    /** Within so many steps, f or v must change by more than rounding. */
    private static final int PATIENCE = 10;

    private static final double RESOLUTION = 1e-11;

    private final double negligibleViolation;
    private @Nullable Point mark;
    private int idleSteps;

    Progress(double tolerance) {
        negligibleViolation = 1e-3 * tolerance;
    }

    /** Returns false once several steps in a row have left both f and v where they were. */
    boolean isMade(Point next, double rho) {
        if (mark == null || differs(mark, next, rho)) {
            mark = next;
            idleSteps = 0;
        }
        return idleSteps++ <= PATIENCE;
    }

    private boolean differs(Point from, Point to, double rho) {
        double noise = to.violationNoise();
        return Math.abs(to.objective() - from.objective()) > RESOLUTION * Math.abs(from.objective()) + noise / rho
                || Math.abs(to.violation() - from.violation())
                        > RESOLUTION * from.violation() + 10 * noise + negligibleViolation;
    }
}
