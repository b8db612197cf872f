package org.nsdp.qsdp.ipm.internal.path;

/** Decides when more iterations are of no use. */
final class Progress {
    private static final double GAIN = 0.9;
    private static final int MOST_TROUBLED = 3;
    private static final int MOST_IDLE = 12;
    /** With an error above this there is little to lose, and patience doubles. */
    private static final double GOOD = 1e-5;

    private double error;
    private double defect;
    private int idle;
    private int troubled;

    void reset() {
        error = Double.POSITIVE_INFINITY;
        defect = 1e-2;
        idle = 0;
        troubled = 0;
    }

    /**
     * Records an iterate, and returns whether to give up. Sound steps get much patience, because the relative error stays
     * flat while the method travels to a far solution.
     *
     * @param sound whether the step to it was accurate and not tiny
     * @param costly whether an iteration takes too long to be spent on a slim chance
     */
    boolean isStalled(Residuals residuals, double newDefect, boolean sound, boolean costly) {
        double newError = residuals.error();
        boolean gained = newError < GAIN * error || newDefect < GAIN * defect;
        error = newError < GAIN * error ? newError : error;
        defect = newDefect < GAIN * defect ? newDefect : defect;
        // Either the gap has run far ahead of residuals that do not follow, or rounding has spoilt a good point.
        boolean good = error < GOOD;
        boolean exhausted =
                good && (residuals.relativeComplementarity < 1e-3 * error || residuals.infeasibility > 1e3 * error);
        idle = gained ? 0 : idle + 1;
        troubled = gained ? 0 : troubled + (sound && !exhausted ? 0 : 1);
        return Double.isNaN(newError)
                || idle >= (good ? 1 : 2) * MOST_IDLE
                || troubled >= (good ? (costly ? 1 : MOST_TROUBLED) : 2 * MOST_TROUBLED);
    }
}
