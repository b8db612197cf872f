package org.nsdp.core.internal.sqp.step;

import java.util.Optional;
import org.nsdp.core.internal.problem.Point;

/** Computes the steps of one run, and keeps what they learn: ρ, the multipliers and the curvature. */
public interface StepRule {
    /** Solves the subproblems at an iterate and updates ρ. */
    Step at(Point point);

    /** Returns the zero step with the multipliers at hand, if the last step was so short that they may be the answer. */
    default Optional<Step> standstill(Point point) {
        return Optional.empty();
    }

    /** Returns a trial of the step's line, moved back towards the linearised constraints. */
    Optional<double[]> corrected(Step step, double length, Point trial);

    /** Returns whether the line search may accept a point at all. */
    default boolean admits(Point trial) {
        return true;
    }

    /** Learns that a fraction of the step led to the next iterate. */
    void taken(Step step, double length, Point next);
}
