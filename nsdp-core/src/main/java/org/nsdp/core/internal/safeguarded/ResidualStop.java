package org.nsdp.core.internal.safeguarded;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.method.StoppingRule;
import org.nsdp.core.internal.problem.Point;

/**
 * Verdicts from residuals. Each has a strict test, which ends the run, and a lenient one, relative to the terms that
 * cancel in the residual, which counts when the iterates no longer improve.
 */
final class ResidualStop implements StoppingRule {
    private static final int LENIENT_PATIENCE = 8;
    private static final int STRICT_PATIENCE = 2;

    /** A step this short changes no digit of x. */
    private static final double STANDSTILL = 1e-15;

    private final Run run;
    private final double tolerance;
    private final Divergence divergence;
    private final double leastUnit;
    private int lenientPasses;
    private int strictPasses;
    private @Nullable Step assessed;
    private @Nullable Assessment assessment;

    ResidualStop(Run run, Point start) {
        this.run = run;
        tolerance = run.job().tolerance();
        divergence = new Divergence(run, run.first().orElse(start));
        leastUnit = Optimality.leastUnit(start);
    }

    @Override
    public Optional<Outcome> judge(Step step) {
        Point point = step.point();
        if (divergence.isShownBy(point)) {
            return Optional.of(divergence.examined(point));
        }
        if (assess(step) instanceof Optimality optimality && optimality.objectiveShare() <= tolerance) {
            refine(step);
        }
        Assessment now = assess(step);
        lenientPasses = now.lenient() <= tolerance ? lenientPasses + 1 : 0;
        strictPasses = now.strict() <= tolerance ? strictPasses + 1 : 0;
        // On a curved block the gap is of second order in the error of x, so a long step is still worth taking.
        boolean settled = step.relativeLength() <= 10 * tolerance || point.gradientSize() == 0;
        boolean done = strictPasses > (settled ? 0 : STRICT_PATIENCE)
                || lenientPasses > (step.relativeLength() <= STANDSTILL ? 0 : LENIENT_PATIENCE);
        return done ? judgeAtStall(step) : Optional.empty();
    }

    @Override
    public Optional<Outcome> judgeAtStall(Step step) {
        refine(step);
        return residual(step) <= tolerance ? Optional.of(assess(step).verdict()) : Optional.empty();
    }

    private void refine(Step step) {
        if (assess(step) instanceof Optimality optimality
                && optimality.residual() > tolerance
                && optimality.lacksOnlyMultipliers()) {
            assessment = optimality.withFreshMultipliers(step.rho());
        }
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
                    ? new Optimality(run, step.point(), step.multipliers(), leastUnit)
                    : new LeastViolation(run, step, first.multipliers(), leastUnit);
        }
        return assessment;
    }
}
