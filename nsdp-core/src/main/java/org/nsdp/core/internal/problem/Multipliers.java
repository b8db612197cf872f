package org.nsdp.core.internal.problem;

import org.nsdp.api.Problem;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.QsdpSolution;

/**
 * Multipliers of the constraints and of the bounds, with the signs of {@link QsdpSolution}.
 *
 * @param y one for each row of the constraint vector
 * @param z one for each variable
 */
@SuppressWarnings("ArrayRecordComponent")
public record Multipliers(double[] y, double[] z) {
    public static Multipliers zero(Problem problem) {
        return new Multipliers(new double[problem.cones().rows()], new double[problem.size()]);
    }

    public Multipliers times(double factor) {
        return new Multipliers(Vectors.times(factor, y), Vectors.times(factor, z));
    }
}
