package org.nsdp.core.internal.sqp.step;

import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.Vectors;

/** The most violation that an iterate may have. Without it, the objective can buy its way out of the feasible set. */
public final class Funnel {
    /** How much the violation may grow from the start's, or from 1. Less would cut long steps on curved constraints. */
    private static final double GROWTH = 10;

    /** The share of the constraints' terms at the start that may be violation, if that is more. */
    private static final double SHARE_OF_FIRST_TERMS = 0.1;

    /** The same at later iterates. It is smaller, or a runaway would widen its own funnel. */
    private static final double SHARE_OF_LATER_TERMS = 1e-2;

    private final boolean widens;
    private double width;

    private Funnel(double width, boolean widens) {
        this.width = width;
        this.widens = widens;
    }

    /** Returns the funnel of a width or, for ∞, one that allows not much more violation than the start has. */
    public static Funnel of(Point start, double width) {
        if (Double.isFinite(width)) {
            return new Funnel(width, false);
        }
        return new Funnel(Math.max(GROWTH * Math.max(1, start.violation()), SHARE_OF_FIRST_TERMS * terms(start)), true);
    }

    boolean admits(Point trial) {
        return trial.violation() <= width;
    }

    /** As the terms grow, a fixed width would allow only ever shorter steps along a curved constraint. */
    void follow(Point iterate) {
        if (widens) {
            width = Math.max(width, SHARE_OF_LATER_TERMS * terms(iterate));
        }
    }

    private static double terms(Point point) {
        return Vectors.maxAbs(Vectors.termsOf(point.jacobian(), point.scale()));
    }
}
