package org.nsdp.core.internal.barrier.full;

import java.util.ArrayList;
import java.util.List;

/**
 * Decides whether a trial improves on an iterate, by its infeasibility θ and its barrier function φ (Wächter and
 * Biegler, 2006, section 2.3). The constants are theirs.
 */
final class Filter {
    private static final double THETA_MARGIN = 1e-5;
    private static final double PHI_MARGIN = 1e-8;
    private static final double ARMIJO = 1e-8;
    private static final double SLOPE_POWER = 2.3;
    private static final double THETA_POWER = 1.1;

    /** The most θ, and the θ below which φ may have to fall, as multiples of the first. */
    private static final double MOST_THETA = 1e4;

    private static final double SMALL_THETA = 1e-4;

    /** θ, and φ in the objective's unit. */
    record Pair(double theta, double phi) {}

    private final List<Pair> entries = new ArrayList<>();
    private final double unit;

    Filter(double firstTheta) {
        unit = Math.max(1, firstTheta);
    }

    /** Forgets the entries, which belong to one μ. */
    void clear() {
        entries.clear();
    }

    /**
     * Returns whether a trial is accepted, and then takes note of it.
     *
     * @param slope that of φ along the whole step
     * @param noise the rounding errors in θ and φ
     */
    boolean accepts(Pair from, Pair trial, double length, double slope, Pair noise) {
        double theta = trial.theta - noise.theta;
        double phi = trial.phi - noise.phi;
        if (!(theta <= MOST_THETA * unit)
                || entries.stream().anyMatch(entry -> theta >= entry.theta && phi >= entry.phi)) {
            return false;
        }
        boolean switching = slope < 0 && length * Math.pow(-slope, SLOPE_POWER) > Math.pow(from.theta, THETA_POWER);
        boolean armijo = phi <= from.phi + ARMIJO * length * slope;
        Pair corner = new Pair((1 - THETA_MARGIN) * from.theta, from.phi - PHI_MARGIN * from.theta);
        boolean accepted =
                (switching && from.theta <= SMALL_THETA * unit) ? armijo : (theta <= corner.theta || phi <= corner.phi);
        if (accepted && !(switching && armijo)) {
            entries.add(corner);
        }
        return accepted;
    }
}
