package org.nsdp.core.internal.sqp.step;

import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.subproblem.Direction;
import org.nsdp.core.internal.subproblem.LocalModel;
import org.nsdp.linalg.internal.Vectors;

/** The second-order correction: the subproblem once more, with the error of the linearisation in its constants. */
public final class Correction {
    private Correction() {}

    /**
     * Returns the model whose solution is d + e, where e moves a trial back to the constraint values that the step
     * aims at. Without curvature in the constraints it is the step's own model.
     */
    public static LocalModel model(Step step, Point trial) {
        Point point = step.point();
        double[] moved = Vectors.times(point.jacobian(), Vectors.plus(trial.x(), -1, point.x()));
        return step.model()
                .withConstants(Vectors.plus(
                        Vectors.plus(step.model().constants(), -1, point.constraints()),
                        1,
                        Vectors.plus(trial.constraints(), -1, moved)))
                .withGuess(step.d(), step.multipliers().y());
    }

    /** Returns x + αd + e, from the solution d + e of {@link #model}. */
    public static double[] point(Step step, double length, Direction corrected) {
        return Vectors.plus(Vectors.plus(step.point().x(), length - 1, step.d()), 1, corrected.d());
    }
}
