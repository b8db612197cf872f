package org.nsdp.spi;

import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The line x + αd that a {@link LineSearch} explores. The solver implements this interface, which may gain methods. */
public interface SearchLine {
    /** Returns the trial at α = 0. */
    Trial origin();

    /** Evaluates the problem at x + αd, for 0 &lt; α ≤ 1. */
    Trial at(double length);

    /**
     * Returns a second-order correction of a trial of this line, or of an earlier correction, at the cost of one
     * subproblem. It has the same length. There is none where the constraints' curvature did not spoil the trial.
     */
    Optional<Trial> corrected(Trial trial);

    /**
     * Returns the merit of a trial at the current ρ. The trial may come from an earlier line of the run. The merit is
     * +∞ where the functions failed or the solver forbids the point.
     */
    double merit(Trial trial);

    /** Returns the reduction of the merit that the linear model predicts for α = 1. It is at least 0. */
    double predictedReduction();

    /**
     * Returns ∇f'd, the slope of the objective at α = 0. It is positive where the step gives up objective for
     * feasibility. The solver's lines return the exact value; this default takes a forward difference.
     */
    default double objectiveSlope() {
        return difference(Trial::objective);
    }

    /**
     * Returns l(d) − v, the change of the violation that the linearised constraints predict for α = 1. As l is convex,
     * v falls at least this steeply at α = 0. It is 0 at a feasible point and at a point of least violation, and never
     * positive. The solver's lines return the exact value; this default takes a forward difference.
     */
    default double violationSlope() {
        return Math.min(0, difference(Trial::violation));
    }

    private double difference(ToDoubleFunction<Trial> function) {
        double length = Math.sqrt(Math.ulp(1.0));
        return (function.applyAsDouble(at(length)) - function.applyAsDouble(origin())) / length;
    }
}
