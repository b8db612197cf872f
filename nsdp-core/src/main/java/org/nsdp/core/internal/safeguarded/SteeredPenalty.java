package org.nsdp.core.internal.safeguarded;

import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Residuals;

/** The weight ρ of the objective. It falls only when the budget binds or a step would not descend, and may rise again. */
final class SteeredPenalty {
    /** Finitely many rises keep the convergence argument, which needs a ρ that settles or falls. */
    private static final int MOST_RISES = 100;

    private static final double LEAST = 1e-40;

    private double rho;
    private int rises;
    private double recent;

    /** Starts where the objective's pull is a small share of the constraints', or below known multipliers. */
    SteeredPenalty(Point start, double multiplierNorm, double factor) {
        rho = factor * 0.5 / Math.max(start.gradientSize(), Optimality.leastUnit(start));
        if (multiplierNorm > 0) {
            rho = Math.min(rho, 0.5 / multiplierNorm);
        }
    }

    double rho() {
        return rho;
    }

    /** Makes the penalty exact, with a margin, for the multipliers of a budgeted step. */
    void lowerFor(double multiplierNorm) {
        lowerTo(Math.max(1e-3 * rho, 0.5 / multiplierNorm));
    }

    void observe(double multiplierNorm) {
        recent = Math.max(multiplierNorm, 0.3 * recent);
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

    /** Raises a ρ far below what the multipliers need, which would reject every step along a curved constraint. */
    void raiseFor(double multiplierNorm, Point point) {
        double target = Math.min(10 * rho, 0.3 / Math.max(multiplierNorm, recent));
        if (rho * point.gradientSize() < 1e4 && rises++ < MOST_RISES && rho < 1e12) {
            rho = Math.max(rho, target);
        }
    }

    /** Ensures that the step's gain in violation outweighs its loss in objective, as (3.6) does. */
    void ensureDescent(double slope, double reduction, double resolution) {
        if (reduction > resolution && rho * slope > 0.9 * reduction) {
            lowerTo(0.5 * reduction / slope);
        }
    }

    private void lowerTo(double value) {
        rho = Math.max(LEAST, Math.min(rho, value));
    }
}
