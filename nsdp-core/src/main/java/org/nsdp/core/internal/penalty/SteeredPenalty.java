package org.nsdp.core.internal.penalty;

import org.nsdp.spi.PenaltyContext;
import org.nsdp.spi.PenaltyRule;

/** Steers the load ρ‖y‖ towards a value at which the penalty is exact. */
final class SteeredPenalty implements PenaltyRule {
    /** The penalty is exact below the load 1. Half of that leaves the multipliers room to grow. */
    private static final double TARGET_LOAD = 0.5;

    /** Below this load, ρ is so small that it rejects long steps along a curved constraint. */
    private static final double IDLE_LOAD = 0.1;

    /** A subproblem without interior has multipliers of any size, and one such estimate must not collapse ρ. */
    private static final double STEEPEST_FALL = 1e-3;

    private static final double STEEPEST_RISE = 10;

    /** Finitely many rises keep the convergence argument, which needs a ρ that settles or falls. */
    private static final int MOST_RISES = 100;

    /** A unit of the objective never outweighs more violation than this, even where no constraint is active. */
    private static final double HEAVIEST_OBJECTIVE = 1e4;

    /** The share of ‖y‖ that is remembered for one step, so that one small estimate does not raise ρ. */
    private static final double MEMORY = 0.5;

    /** Keeps the multipliers divided by ρ finite. */
    private static final double LEAST = 1e-40;

    private double recentNorm;
    private int rises;

    /** ρ falls if the load is above 1, and rises if it is idle. */
    @Override
    public double next(PenaltyContext context) {
        double rho = context.rho();
        double norm = context.multiplierNorm();
        if (rho * norm > 1) {
            return Math.max(LEAST, Math.max(STEEPEST_FALL * rho, TARGET_LOAD / norm));
        }
        recentNorm = Math.max(norm, MEMORY * recentNorm);
        double gradientSize = context.gradientSize();
        if (rho * norm < IDLE_LOAD
                && gradientSize > 0
                && rho * gradientSize < HEAVIEST_OBJECTIVE
                && rises++ < MOST_RISES) {
            return Math.max(rho, Math.min(STEEPEST_RISE * rho, TARGET_LOAD / recentNorm));
        }
        return rho;
    }
}
