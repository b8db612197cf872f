package org.nsdp.spi;

/**
 * Ranks the points of a line search. The solver also applies it to the linear model of a step, to predict the
 * reduction. Every step lowers the model of ρf + v and does not raise the model of v, and such a step must lower the
 * merit too.
 */
@FunctionalInterface
public interface MeritFunction {
    /** Returns the merit of a point, lower being better, where ρ &gt; 0 is the weight of the objective. */
    double value(MeritPoint point, double rho);
}
