package org.nsdp.core.internal.judge;

import org.nsdp.api.PointKind;
import org.nsdp.api.Status;
import org.nsdp.core.internal.conditions.Residuals;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.subproblem.LocalModel;
import org.nsdp.linalg.internal.Vectors;

/** Tells the paper's two infeasible outcomes apart. */
public final class ShiftedProblem {
    private static final double PROBE = 1e-3;

    private ShiftedProblem() {}

    /** Returns an outcome with its kind of point, if it is one of least violation. */
    public static Outcome classified(Run run, Outcome outcome) {
        return outcome.status() == Status.LEAST_VIOLATION
                ? outcome.withKind(kind(run, outcome.point(), outcome.conflict()))
                : outcome;
    }

    /**
     * Returns KKT if the point stays where it is when the objective gets a weight well above zero. At a Fritz John
     * point any weight w buys some objective with violation, of the order of w².
     */
    private static PointKind kind(Run run, Point point, Multipliers conflict) {
        double terms = Residuals.ofFeasibility(point, conflict).terms();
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
