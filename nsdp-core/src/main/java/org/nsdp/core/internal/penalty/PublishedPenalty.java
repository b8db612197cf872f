package org.nsdp.core.internal.paper;

/** The two updates of ρ, (3.5) and (3.6). */
final class PublishedPenalty {
    /** Keeps the multipliers divided by ρ finite. */
    private static final double LEAST = 1e-30;

    private final double epsilon;
    private final double delta;
    private double rho;

    PublishedPenalty(double rho, double epsilon, double delta) {
        this.rho = rho;
        this.epsilon = epsilon;
        this.delta = delta;
    }

    double rho() {
        return rho;
    }

    /** Applies (3.5), given ‖μ‖∞ + tr Y of each phase. */
    void boundByMultipliers(double first, double second) {
        if (rho * first > 1 || rho * second > 1) {
            rho = Math.max(LEAST, Math.min(delta * rho, (1 - epsilon) / (first + second)));
        }
    }

    /** Applies (3.6), given g'd, d'Bd and the reduction of the linearised violation. */
    void ensureDescent(double slope, double curvature, double reduction) {
        if (-rho * slope + reduction < epsilon * reduction) {
            // Rounding can make the reduction, and with it ζ, slightly negative.
            double zeta = (1 - epsilon) * reduction / (slope + 0.5 * curvature);
            rho = Math.max(LEAST, zeta > 0 ? Math.min(delta * rho, zeta) : delta * rho);
        }
    }
}
