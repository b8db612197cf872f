package org.nsdp.core.internal.problem;

import org.nsdp.api.Cones;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;

/** The size of each variable at a point. */
public final class VariableScale {
    private VariableScale() {}

    /**
     * Returns |x|, or the least scale that the units give if that is more. An entry of a symmetric matrix is at
     * least as large as the geometric mean of its two diagonal entries, so that the scaling is a congruence.
     */
    public static double[] at(Problem problem, double[] least, double[] x) {
        double[] scale = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            scale[i] = Math.max(Math.abs(x[i]), least[i]);
        }

        for (int k = 0; k < problem.variables().size(); k++) {
            Variable variable = problem.variables().get(k);
            if (variable.shape() == Variable.Shape.SYMMETRIC) {
                spreadDiagonal(scale, problem.variableOffset(k), variable.rows());
            }
        }
        return scale;
    }

    private static void spreadDiagonal(double[] scale, int offset, int order) {
        for (int j = 0; j < order; j++) {
            for (int i = 0; i < j; i++) {
                double mean =
                        Math.sqrt(scale[offset + Cones.packedIndex(i, i)] * scale[offset + Cones.packedIndex(j, j)]);
                int entry = offset + Cones.packedIndex(i, j);
                scale[entry] = Math.max(scale[entry], mean);
            }
        }
    }
}
