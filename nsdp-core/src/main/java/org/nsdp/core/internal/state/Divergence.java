package org.nsdp.core.internal.state;

import java.util.Arrays;
import org.nsdp.core.internal.problem.Blocks;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.Vectors;

/** Recognises iterates that run away. That is only a suspicion, until a feasible point that far out is found. */
public final class Divergence {
    /** No bound lies this far out, in a variable's own units or in multiples of its start. */
    public static final double HORIZON = 1e20;

    /** An objective that has improved by this factor is about to overflow the products of the linear algebra. */
    private static final double OVERFLOW = 1e100;

    /** The objective must have improved by so many times its size at the start. */
    private static final double LEAST_GAIN = 10;

    /** This share of the gain must come from beyond √horizon. A logarithm has half there, and an infimum none. */
    private static final double LATE_SHARE = 0.1;

    private final Point start;
    private final double size;
    private double midway;
    private Point previous;

    public Divergence(Point start) {
        this.start = start;
        previous = start;
        size = Math.max(start.objectiveUnit(), Math.max(start.gradientSize(), Math.abs(start.objective())));
        midway = start.objective();
    }

    /** Sees the next iterate, feasible or not. */
    public boolean isShownBy(Point point) {
        double distance = Math.min(Vectors.maxAbs(point.x()), Vectors.maxAbs(Vectors.over(point.x(), start.scale())));
        if (distance <= Math.sqrt(HORIZON)) {
            midway = point.objective();
        }
        double gain = gain(point);
        boolean improving = gain > LEAST_GAIN && midway - point.objective() > LATE_SHARE * gain * size;
        boolean overflows = gain > OVERFLOW && isOpenAhead(point, Vectors.plus(point.x(), -1, previous.x()));
        previous = point;
        return overflows || (distance > HORIZON && improving);
    }

    /** Returns whether most of a step's gain goes on for ever, with no bound and no linearised constraint in its way. */
    private static boolean isOpenAhead(Point point, double[] step) {
        Functions functions = point.functions();
        double[] open = new double[step.length];
        Arrays.setAll(
                open, i -> Double.isFinite((step[i] > 0 ? functions.upper() : functions.lower())[i]) ? 0 : step[i]);
        return Vectors.dot(point.gradient(), open) < Math.min(0, Vectors.dot(point.gradient(), step) / 2)
                && Blocks.allAtMost(point.cones(), Vectors.times(point.jacobian(), open), 0);
    }

    /** Returns by how many times its size at the start the objective has improved. */
    public double gain(Point point) {
        return (start.objective() - point.objective()) / size;
    }
}
