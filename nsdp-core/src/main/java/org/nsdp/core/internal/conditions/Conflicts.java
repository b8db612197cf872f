package org.nsdp.core.internal.conditions;

import java.util.Arrays;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.Vectors;

/** Reads from the first phase's multipliers which constraints cause an infeasibility. */
public final class Conflicts {
    /** An interior-point subsolver leaves multipliers below this share of the largest on innocent constraints. */
    private static final double NEGLIGIBLE = 1e-4;

    private Conflicts() {}

    /**
     * Returns the size of each constraint's multiplier, or 0 where it is negligible both as a number and in its pull
     * on x. The second test keeps a constraint that is written in much larger units than its rival.
     */
    public static double[] weights(Problem problem, Point point, Multipliers conflict) {
        int count = problem.constraints().size();
        double[] weights = new double[count];
        double[] pulls = new double[count];
        double[] rowSizes = Vectors.termsOf(point.jacobian(), point.scale());
        for (int k = 0; k < count; k++) {
            Constraint constraint = problem.constraints().get(k);
            int offset = problem.constraintOffset(k);
            weights[k] = size(constraint, conflict.y(), offset);
            for (int row = offset; row < offset + constraint.size(); row++) {
                pulls[k] += Math.abs(conflict.y()[row]) * rowSizes[row];
            }
        }
        double largestWeight = Vectors.maxAbs(weights);
        double largestPull = Math.max(Vectors.maxAbs(pulls), point.violation());
        for (int k = 0; k < count; k++) {
            if (weights[k] <= NEGLIGIBLE * largestWeight && pulls[k] <= NEGLIGIBLE * largestPull) {
                weights[k] = 0;
            }
        }
        return weights;
    }

    private static double size(Constraint constraint, double[] y, int offset) {
        if (constraint.kind() != Constraint.Kind.MATRIX) {
            return Vectors.maxAbs(Arrays.copyOfRange(y, offset, offset + constraint.size()));
        }
        double trace = 0;
        for (int i = 0; i < constraint.rows(); i++) {
            trace += y[offset + Cones.packedIndex(i, i)];
        }
        return Math.max(0, trace);
    }
}
