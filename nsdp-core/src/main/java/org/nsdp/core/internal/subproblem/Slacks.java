package org.nsdp.core.internal.subproblem;

import org.nsdp.core.internal.problem.Violation;

/**
 * The variables (r, s, t) of (3.2), whose sum is the linearised violation. Each is counted from the value that it
 * needs at d = 0, so the subsolver sees the change of the violation, however large the violation itself is.
 * The pairs r and s come last, where a subsolver can eliminate them most easily.
 */
final class Slacks {
    private final Violation violation;
    private final int[] equalities;
    private final int[][] groups;
    private final double[] origins;
    private final double[] constants;

    private Slacks(Violation violation, int[] equalities, int[][] groups, double[] values) {
        this.violation = violation;
        this.equalities = equalities;
        this.groups = groups;
        origins = neededFor(values);
        constants = values.clone();
        for (int row : equalities) {
            constants[row] = 0;
        }
        for (int group = 0; group < groups.length; group++) {
            for (int cone : groups[group]) {
                violation.shift(constants, cone, -origins[group]);
            }
        }
    }

    /** Returns the least slacks with which a constraint vector is satisfied. */
    double[] neededFor(double[] values) {
        double[] needed = new double[2 * equalities.length + groups.length];
        int slack = 0;

        for (int[] group : groups) {
            for (int cone : group) {
                needed[slack] = Math.max(needed[slack], violation.extreme(values, cone));
            }
            slack++;
        }
        for (int row : equalities) {
            needed[slack++] = Math.max(0, values[row]);
            needed[slack++] = Math.max(0, -values[row]);
        }
        return needed;
    }

    /** Returns no slacks: every constraint holds as it is. */
    static Slacks none(Violation violation, double[] values) {
        return new Slacks(violation, new int[0], new int[0][], values);
    }

    /** Returns r and s for each equality that may give way, and one t for all such cones, or for each under SUM. */
    static Slacks of(Violation violation, double[] values) {
        return new Slacks(violation, violation.softEqualities(), violation.groups(), values);
    }

    int count() {
        return origins.length;
    }

    /** Returns the value of a slack at d = 0. */
    double origin(int slack) {
        return origins[slack];
    }

    /** Returns the constraint vector less the slacks' values at d = 0. */
    double[] constants() {
        return constants;
    }

    /** Returns the sign of a slack in its rows: h + Dh·d − r + s = 0 and G + DG·d − tI ⪯ 0. */
    double sign(int slack) {
        return slack >= groups.length && (slack - groups.length) % 2 == 1 ? 1 : -1;
    }

    /** Returns the rows in which a slack stands, in rising order. */
    int[] rows(int slack) {
        if (slack >= groups.length) {
            return new int[] {equalities[(slack - groups.length) / 2]};
        }
        return violation.diagonalRows(groups[slack]);
    }
}
