package org.nsdp.core.internal.method;

import org.nsdp.api.PointKind;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Residuals;
import org.nsdp.core.internal.subproblem.LocalModel;
import org.nsdp.linalg.internal.Vectors;

/** Tells the paper's two infeasible outcomes apart. */
public final class ShiftedProblem {
    private static final double PROBE = 1e-3;

    private ShiftedProblem() {}

    /**
     * Returns KKT if the point stays where it is when the objective gets a weight well above zero. At a Fritz John
     * point any weight w buys some objective with violation, of the order of w².
     */
    public static PointKind kind(Run run, Point point, Multipliers conflict) {
        double terms = Residuals.ofFeasibility(run.functions(), point, conflict).terms();
        double size = Math.max(terms, point.violation());
        if (point.gradientSize() <= run.job().tolerance()) {
            return PointKind.KKT;
        }
        double weight = PROBE * size / point.gradientSize();
        LocalModel probe = LocalModel.proximal(point, Vectors.times(weight, point.gradient()), size);
        double[] d = run.subproblems().elastic(probe, 1, 1e-12).d();
        return Vectors.maxAbs(Vectors.over(d, point.scale())) < 1e-2 * PROBE ? PointKind.KKT : PointKind.FRITZ_JOHN;
    }
}
