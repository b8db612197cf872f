package org.nsdp.core.internal.safeguarded;

import org.nsdp.api.PointKind;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Residuals;

/** The relative residuals of a feasible point, to be compared with the tolerance. */
final class Optimality {
    private final Residuals residuals;
    private final double tolerance;
    private final double gradientUnit;
    private final double valueUnit;

    /** The least unit stands in for the gradient and the objective where they vanish. */
    Optimality(Run run, Point point, Multipliers multipliers, double leastUnit) {
        residuals = Residuals.ofOptimality(run.functions(), point, multipliers);
        tolerance = run.job().tolerance();
        gradientUnit = Math.max(leastUnit, residuals.gradient());
        valueUnit = Math.max(leastUnit, Math.abs(point.objective()));
    }

    /** Returns the residual against the objective's gradient and value, or a vanishing share of the objective. */
    double strict() {
        double kkt = Math.max(residuals.stationarity() / gradientUnit, residuals.gap() / valueUnit);
        return Math.min(kkt, Math.max(100 * share(), lenient()));
    }

    /** Returns the residual against the terms that cancel in it, and with up to 100 times the gap. */
    double lenient() {
        double unit = Math.max(gradientUnit, valueUnit);
        double terms = Math.max(unit, Math.min(residuals.terms(), 1e3 * unit));
        double room = Math.max(1, Math.min(100, residuals.terms() / valueUnit));
        return Math.max(residuals.stationarity() / terms, residuals.gap() / (room * valueUnit));
    }

    /** Returns FRITZ_JOHN if the constraints' gradients cancel to the tolerance without the objective's. */
    PointKind kind() {
        return share() <= tolerance ? PointKind.FRITZ_JOHN : PointKind.KKT;
    }

    private double share() {
        return gradientUnit / (gradientUnit + residuals.terms());
    }
}
