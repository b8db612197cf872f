package org.nsdp.qsdp.ojalgo;

/** Keeps the best iterate, and tells when further outer steps are in vain. */
final class Progress {
    private static final int MOST_FAILURES = 12;

    private Residuals best;
    private double leastPrimal = Double.POSITIVE_INFINITY;
    private double leastDual = Double.POSITIVE_INFINITY;
    private int idle;
    private int failures;

    Progress(Residuals start) {
        best = start;
    }

    Residuals best() {
        return best;
    }

    /** Records the end of an inner problem, which may have been left unsolved. */
    void record(Residuals residuals, boolean solved) {
        boolean gained = residuals.error() < 0.7 * best.error()
                || gains(residuals.primal, leastPrimal)
                || gains(residuals.dual, leastDual);
        idle = gained ? 0 : solved ? idle + 1 : idle;
        failures += solved || gained ? 0 : 1;
        leastPrimal = Math.min(leastPrimal, residuals.primal);
        leastDual = Math.min(leastDual, residuals.dual);
        if (residuals.error() < best.error()) {
            best = residuals;
        }
    }

    private static boolean gains(double residual, double least) {
        return least > 10 * Vectors.EPSILON && residual < 0.3 * least;
    }

    /** The better the best iterate is, the less there is to wait for. */
    boolean hasEnded() {
        // Nearly parallel constraints leave a small violation unchanged until σ has grown by many powers of ten.
        boolean violated = best.primal > 1e-14;
        int patience = violated || best.error() > 1e-8 ? 15 : best.error() > 1e-13 ? 6 : 2;
        return idle >= patience || failures >= MOST_FAILURES;
    }
}
