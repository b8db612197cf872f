package org.nsdp.core.internal.feasibility;

import java.util.SplittableRandom;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;

/** Draws points around another one. */
public final class RandomPoints {
    private RandomPoints() {}

    /**
     * Returns a point within the bounds, about a radius away in each variable's scale.  With the same random numbers, a negative radius gives the
     * opposite move.
     */
    public static double[] near(Functions functions, Point centre, double radius, SplittableRandom random) {
        double[] x = centre.x().clone();
        for (int i = 0; i < x.length; i++) {
            double lower = functions.lower()[i];
            double upper = functions.upper()[i];
            double moved = x[i] + radius * centre.scale()[i] * random.nextGaussian();
            if (Math.abs(radius) >= 1 && Double.isFinite(upper - lower)) {
                moved = lower + (0.5 + Math.signum(radius) * (random.nextDouble() - 0.5)) * (upper - lower);
            }
            x[i] = moved < lower ? 2 * lower - moved : moved > upper ? 2 * upper - moved : moved;
        }
        return functions.clipped(x);
    }
}
