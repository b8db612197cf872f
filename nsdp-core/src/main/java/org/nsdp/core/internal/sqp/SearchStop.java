package org.nsdp.core.internal.sqp;

import org.nsdp.core.internal.sqp.step.Step;

/** Ends a descent that minimises the violation alone, once the steps promise next to nothing. */
final class SearchStop implements StoppingRule {
    /** A promise that grows is the way off a saddle, so two small ones in a row are needed. */
    private static final int PATIENCE = 2;

    /** A step that promises a smaller share of the violation than this has reached a stationary point of it. */
    private static final double NEGLIGIBLE = 1e-4;

    /** A promise this small is rounding, so its growth means nothing. */
    private static final double ROUNDING = 1e-11;

    private double previousPromise;
    private int idleSteps;

    @Override
    public boolean isMet(Step step) {
        double now = residual(step);
        idleSteps = now <= 1 && now <= Math.max(previousPromise, ROUNDING) ? idleSteps + 1 : 0;
        previousPromise = now;
        return idleSteps >= PATIENCE;
    }

    /** Returns what the step promises, in multiples of the least that is worth a step. */
    @Override
    public double residual(Step step) {
        return (1 - step.linearizedViolation() / step.point().violation()) / NEGLIGIBLE;
    }
}
