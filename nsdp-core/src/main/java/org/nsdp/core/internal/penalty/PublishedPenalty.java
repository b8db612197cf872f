package org.nsdp.core.internal.penalty;

import org.nsdp.spi.PenaltyContext;
import org.nsdp.spi.PenaltyRule;

/**
 * The paper's two updates of ρ, (3.5) and (3.6).
 *
 * @param weighted whether the second phase's multipliers are taken for ρf, as (3.3) gives them. The test (3.4) then
 *     misses a load above 1 once ρ is small, which only the paper's fixed shift can afford.
 */
record PublishedPenalty(double epsilon, double delta, boolean weighted) implements PenaltyRule {
    /** Keeps the multipliers divided by ρ finite. */
    private static final double LEAST = 1e-30;

    @Override
    public double next(PenaltyContext context) {
        return Math.max(LEAST, descending(boundedByMultipliers(context), context));
    }

    /** Applies (3.5). */
    private double boundedByMultipliers(PenaltyContext context) {
        double rho = context.rho();
        double first = context.firstPhaseMultiplierNorm();
        double second = (weighted ? rho : 1) * context.multiplierNorm();
        return rho * Math.max(first, second) > 1 ? Math.min(delta * rho, (1 - epsilon) / (first + second)) : rho;
    }

    /** Applies (3.6). */
    private double descending(double rho, PenaltyContext context) {
        double slope = context.objectiveSlope();
        double reduction = context.violationReduction();
        if (-rho * slope + reduction >= epsilon * reduction) {
            return rho;
        }
        // Rounding can make the reduction, and with it ζ, slightly negative.
        double zeta = (1 - epsilon) * reduction / (slope + 0.5 * context.curvature());
        return zeta > 0 ? Math.min(delta * rho, zeta) : delta * rho;
    }
}
