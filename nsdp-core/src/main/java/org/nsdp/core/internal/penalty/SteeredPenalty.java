package org.nsdp.core.internal.step;

/** The weight ρ of the objective. Its one update steers the load ρ‖y‖ towards a value at which the penalty is exact. */
final class SteeredPenalty {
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
    private static final double MEMORY = 0.3;

    /** Keeps the multipliers divided by ρ finite. */
    private static final double LEAST = 1e-40;

    private double rho;
    private double recentNorm;
    private int rises;

    /** Starts where one unit of the objective weighs less than one of violation, or below known multipliers. */
    SteeredPenalty(double objectiveUnit, double multiplierNorm, double factor) {
        rho = TARGET_LOAD / Math.max(objectiveUnit / factor, multiplierNorm);
    }

    double rho() {
        return rho;
    }

    /** Sees an estimate of ‖y‖. ρ falls if the load is above 1, and rises if it is idle. */
    void update(double multiplierNorm, double gradientSize) {
        double load = rho * multiplierNorm;
        if (load > 1) {
            rho = Math.max(LEAST, Math.max(STEEPEST_FALL * rho, TARGET_LOAD / multiplierNorm));
            return;
        }
        recentNorm = Math.max(multiplierNorm, MEMORY * recentNorm);
        if (load < IDLE_LOAD && gradientSize > 0 && rho * gradientSize < HEAVIEST_OBJECTIVE && rises++ < MOST_RISES) {
            rho = Math.max(rho, Math.min(STEEPEST_RISE * rho, TARGET_LOAD / recentNorm));
        }
    }
}
