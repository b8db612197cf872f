package org.nsdp.core.internal.safeguarded;

import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Residuals;

/** The weight ρ of the objective. It falls only when the budget binds or a step would not descend, and may rise again. */
final class SteeredPenalty {
    /** Finitely many rises keep the convergence argument, which needs a ρ that settles or falls. */
    private static final int MOST_RISES = 100;

    /** A fall aims at this load ρ‖y‖; the penalty is exact below 1. */
    private static final double SAFE_LOAD = 0.5;

    private static final double IDLE_LOAD = 0.1;
    private static final double RAISED_LOAD = 0.3;
    private static final double LEAST = 1e-40;

    /** How far the objective's unit may shrink before ρ follows it. */
    private static final double SHRUNK = 1e3;

    private double rho;
    private double unit;
    private double recentNorm;
    private int rises;

    /** Starts where one unit of the objective weighs less than one of violation, or below known multipliers. */
    SteeredPenalty(double objectiveUnit, double multiplierNorm, double factor) {
        unit = objectiveUnit;
        rho = Math.min(factor * SAFE_LOAD / objectiveUnit, SAFE_LOAD / Math.abs(multiplierNorm));
    }

    double rho() {
        return rho;
    }

    /**
     * Sees the multipliers of an elastic step. A ρ far below what they have lately needed rises, at most tenfold, since
     * it would reject every long step along a curved constraint.
     */
    void observe(double multiplierNorm, double gradientSize) {
        recentNorm = Math.max(multiplierNorm, 0.3 * recentNorm);
        if (rho * multiplierNorm < IDLE_LOAD && rho * gradientSize < 1e4 && gradientSize > 0 && rises++ < MOST_RISES) {
            rho = Math.max(rho, Math.min(10 * rho, RAISED_LOAD / recentNorm));
        }
    }

    /** At full load {@link #observe} never raises ρ, and one fit for a far start would leave the objective no weight. */
    void follow(double objectiveUnit) {
        if (SHRUNK * objectiveUnit < unit && rises++ < MOST_RISES) {
            rho = Math.max(rho, Math.min(rho * unit / (SHRUNK * objectiveUnit), 1 / (SHRUNK * objectiveUnit)));
            unit = SHRUNK * objectiveUnit;
        }
    }

    /** Makes the penalty exact for the multipliers of a budgeted step. One step cannot collapse it. */
    void lowerFor(double multiplierNorm) {
        lowerTo(Math.max(1e-3 * rho, SAFE_LOAD / multiplierNorm));
    }

    void cut() {
        lowerTo(0.2 * rho);
    }

    /** Lets go of the objective's pull while it keeps the point off the stationary points of v. */
    void lowerTowardsLeastViolation(Run run, Point point, Step.FirstPhase first) {
        Residuals residuals = Residuals.ofFeasibility(run.functions(), point, first.multipliers());
        double size = Math.max(point.violation(), Math.min(1, residuals.terms()));
        if (residuals.stationarity() > 0.5 * run.job().tolerance() * size
                && rho * point.gradientSize() > 1e-12 * size) {
            lowerTo(0.1 * rho);
        }
    }

    /** Ensures that a step's gain in violation outweighs its loss in objective, as (3.6) does, unless it is noise. */
    void ensureDescent(double slope, double reduction, double resolution) {
        if (reduction > resolution && rho * slope > 0.9 * reduction) {
            lowerTo(0.5 * reduction / slope);
        }
    }

    private void lowerTo(double value) {
        rho = Math.max(LEAST, Math.min(rho, value));
    }
}
