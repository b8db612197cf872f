package org.nsdp.core.internal.problem;

import org.nsdp.api.Cones;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;

/** The size of each variable at a point. */
final class VariableScale {
    private VariableScale() {}

    /**
     * Returns max(|x|, 1), where the 1 shrinks to the width of a narrower box. An entry of a symmetric matrix is at
     * least as large as the geometric mean of its two diagonal entries, so that the scaling is a congruence.
     */
    static double[] at(Functions functions, double[] x) {
        double[] scale = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double width = functions.upper()[i] - functions.lower()[i];
            scale[i] = Math.max(Math.abs(x[i]), width > 0 ? Math.min(1, width) : 1);
        }
        Problem problem = functions.problem();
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
