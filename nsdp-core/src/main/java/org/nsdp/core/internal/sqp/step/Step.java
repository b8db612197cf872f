package org.nsdp.core.internal.sqp.step;

import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.conditions.FirstPhase;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.subproblem.Direction;
import org.nsdp.core.internal.subproblem.LocalModel;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.MeritPoint;
import org.nsdp.spi.QsdpStatus;

/**
 * What the two phases decide at an iterate.
 *
 * @param model the model that the direction minimises
 * @param direction the second phase's answer
 * @param multipliers its multipliers, for the Lagrangian f + y'c
 * @param rho the updated weight of the objective, with which the direction descends
 * @param linearizedViolation l_v(d)
 * @param firstPhase the first phase's answer, unless it was skipped
 */
public record Step(
        LocalModel model,
        Direction direction,
        Multipliers multipliers,
        double rho,
        double linearizedViolation,
        @Nullable Feasibility firstPhase) {

    /** A step whose linearisation leaves at most this share of v is on its way to a feasible point. */
    private static final double CONSISTENT = 0.1;

    /**
     * The answer of the first phase.
     *
     * @param multipliers for the Lagrangian of v
     * @param leastViolation l*, the linearised violation after its step
     */
    public record Feasibility(Multipliers multipliers, double leastViolation) {}

    /** Returns the zero step, for a point that the multipliers at hand already show to be a solution. */
    public static Step none(Point point, Multipliers multipliers, double rho) {
        Direction zero =
                new Direction(QsdpStatus.SOLVED, new double[point.x().length], multipliers, point.constraints());
        return new Step(
                LocalModel.proximal(point, point.gradient(), 0), zero, multipliers, rho, point.violation(), null);
    }

    /** Returns the point that the model predicts at the end of the step, for a merit function to judge. */
    public MeritPoint predicted() {
        Point point = point();
        return new Prediction(
                point.objective() + Vectors.dot(point.gradient(), d()),
                linearizedViolation,
                point.cones(),
                direction.linearized());
    }

    /** Returns whether the iterate is feasible, or on its way to a feasible point. */
    public boolean isConsistent(double tolerance) {
        return point().isFeasible(tolerance) || linearizedViolation <= CONSISTENT * point().violation();
    }

    /** Returns the end of a descent at this iterate. */
    public Ending ending(Ending.Reason reason, String message) {
        Ending ending = Ending.of(reason, message, point(), multipliers);
        return firstPhase == null
                ? ending
                : ending.withFirstPhase(
                        new FirstPhase(firstPhase.multipliers(), rho, -Vectors.dot(point().gradient(), d())));
    }

    public Step withRho(double other) {
        return new Step(model, direction, multipliers, other, linearizedViolation, firstPhase);
    }

    public Point point() {
        return model.point();
    }

    /** Returns the largest entry of d in the variables' scale. */
    public double relativeLength() {
        return Vectors.maxAbs(Vectors.over(d(), point().scale()));
    }

    public double[] d() {
        return direction.d();
    }
}
