package org.nsdp.core.internal.sqp;

import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.conditions.Assessment;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.sqp.step.Step;
import org.nsdp.core.internal.state.Run;

/**
 * Stops by residuals. Each verdict has a strict test, which ends the descent, and a lenient one, relative to the terms
 * that cancel in the residual, which counts only when the iterates no longer improve.
 */
final class ResidualStop implements StoppingRule {
    /** On a curved block the gap is of second order in the error of x, so a long step is still taken, this often. */
    private static final int EXTRA_STEPS = 2;

    /** A step of at most so many tolerances is not worth taking. */
    private static final double SHORT_STEP = 10;

    /** A step of so many scales from a point that passes does not refine it, but drifts along a flat direction. */
    private static final double DRIFT = 1;

    /** With no step computed, the residual must be this share of the tolerance. */
    private static final double CLEAR_PASS = 0.1;

    /** One more step mends the constraints to many digits, so it is taken while they use more of their tolerance. */
    private static final double CLEARLY_FEASIBLE = 1e-3;

    private final Run run;
    private final double tolerance;
    private int passes;
    private int lenientPasses;
    private @Nullable Step assessed;
    private @Nullable Assessment assessment;

    ResidualStop(Run run) {
        this.run = run;
        tolerance = run.job().tolerance();
    }

    @Override
    public boolean isMetUnmoved(Step none) {
        return assess(none).strict() <= CLEAR_PASS * tolerance && isClear(none.point());
    }

    @Override
    public boolean isMet(Step step) {
        passes = assess(step).strict() <= tolerance ? passes + 1 : 0;
        lenientPasses += assess(step).lenient() <= tolerance ? 1 : 0;
        boolean settled = (step.relativeLength() <= SHORT_STEP * tolerance && isClear(step.point()))
                || step.relativeLength() >= DRIFT
                || step.point().gradientSize() == 0;
        return (passes > (settled ? 0 : EXTRA_STEPS) || lenientPasses > EXTRA_STEPS) && residual(step) <= tolerance;
    }

    private boolean isClear(Point point) {
        return !run.isFeasible(point) || point.infeasibility(tolerance) <= CLEARLY_FEASIBLE * tolerance;
    }

    @Override
    public double residual(Step step) {
        return assess(step).residual();
    }

    private Assessment assess(Step step) {
        if (assessment == null || !step.equals(assessed)) {

            assessed = step;
            assessment = step.ending(Ending.Reason.CONVERGED, "").assessed(run.tolerance());
        }
        return assessment;
    }
}
