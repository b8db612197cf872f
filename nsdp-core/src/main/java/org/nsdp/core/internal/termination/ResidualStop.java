package org.nsdp.core.internal.termination;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.method.StoppingRule;
import org.nsdp.core.internal.problem.Point;

/**
 * Verdicts from residuals. Each has a strict test, which ends the descent, and a lenient one, relative to the terms
 * that cancel in the residual, which counts only when the iterates no longer improve.
 */
public final class ResidualStop implements StoppingRule {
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

    public ResidualStop(Run run) {
        this.run = run;
        tolerance = run.job().tolerance();
    }

    @Override
    public Optional<Outcome> judgeUnmoved(Step none) {
        return assess(none).strict() <= CLEAR_PASS * tolerance && isClear(none.point())
                ? judgeAtStall(none)
                : Optional.empty();
    }

    @Override
    public Optional<Outcome> judge(Step step) {
        passes = assess(step).strict() <= tolerance ? passes + 1 : 0;
        lenientPasses += assess(step).lenient() <= tolerance ? 1 : 0;
        boolean settled = (step.relativeLength() <= SHORT_STEP * tolerance && isClear(step.point()))
                || step.relativeLength() >= DRIFT
                || step.point().gradientSize() == 0;
        return passes > (settled ? 0 : EXTRA_STEPS) || lenientPasses > EXTRA_STEPS
                ? judgeAtStall(step)
                : Optional.empty();
    }

    private boolean isClear(Point point) {
        return !run.isFeasible(point) || point.infeasibility(tolerance) <= CLEARLY_FEASIBLE * tolerance;
    }

    @Override
    public Optional<Outcome> judgeAtStall(Step step) {
        return residual(step) <= tolerance ? Optional.of(assess(step).verdict()) : Optional.empty();
    }

    @Override
    public double residual(Step step) {
        return assess(step).residual();
    }

    private Assessment assess(Step step) {
        if (assessment == null || !step.equals(assessed)) {
            Step.FirstPhase first = step.firstPhase();
            assessed = step;
            assessment = run.isFeasible(step.point()) || first == null
                    ? new Optimality(run, step.point(), step.multipliers())
                    : new LeastViolation(run, step, first.multipliers());
        }
        return assessment;
    }
}
