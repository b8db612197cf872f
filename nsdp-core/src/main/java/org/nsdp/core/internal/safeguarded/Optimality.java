package org.nsdp.core.internal.safeguarded;

import org.nsdp.api.PointKind;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Residuals;
import org.nsdp.core.internal.subproblem.LocalModel;

/** Assesses a point as a feasible minimum. */
final class Optimality implements Assessment {
    private final Run run;
    private final Point point;
    private final Multipliers multipliers;
    private final Residuals residuals;
    private final double leastUnit;
    private final double gradientUnit;
    private final double valueUnit;

    /** The least unit stands in for the gradient and the objective where they vanish. */
    Optimality(Run run, Point point, Multipliers multipliers, double leastUnit) {
        this.run = run;
        this.point = point;
        this.leastUnit = leastUnit;
        // A feasible point where f is flat needs no multipliers, and the subsolver's are noise.
        this.multipliers = point.gradientSize() == 0 ? multipliers.times(0) : multipliers;
        residuals = Residuals.ofOptimality(run.functions(), point, this.multipliers);
        gradientUnit = Math.max(leastUnit, residuals.gradient());
        valueUnit = Math.max(leastUnit, Math.abs(point.objective()));
    }

    /** Returns 1, or the objective's size at the start if that is less: a small objective must not pass for stationary. */
    static double leastUnit(Point start) {
        double size = Math.max(start.gradientSize(), Math.abs(start.objective()));
        return size > 0 ? Math.min(1, size) : 1;
    }

    /** Passes at a KKT point, or where the objective's share has vanished and the lenient test passes. */
    @Override
    public double strict() {
        return Math.max(point.violation(), Math.min(kkt(), Math.max(100 * objectiveShare(), lenient())));
    }

    private double kkt() {
        return Math.max(
                residuals.relativeStationarity(Math.min(gradientUnit, valueUnit), 1), residuals.gap() / valueUnit);
    }

    /** Forgives at most a factor 1000 in the gradient and 100 in the gap, however much cancels. */
    @Override
    public double lenient() {
        double slope = residuals.relativeStationarity(valueUnit, 1e3);
        double gap = residuals.gap() / Math.max(valueUnit, Math.min(residuals.terms(), 100 * valueUnit));
        return Math.max(point.violation(), Math.max(slope, gap));
    }

    /** The point is a Fritz John point if the KKT test fails and the constraints' gradients cancel without the objective's. */
    @Override
    public Outcome verdict() {
        double tolerance = run.job().tolerance();
        PointKind kind = objectiveShare() <= tolerance && kkt() > tolerance ? PointKind.FRITZ_JOHN : PointKind.KKT;
        return Outcome.optimal(
                kind, point, multipliers, 1 / (1 + run.functions().violation().dualNorm(multipliers.y())), residual());
    }

    /** Returns whether only the gradient's residual fails, as it does when the Hessian has distorted the multipliers. */
    boolean lacksOnlyMultipliers() {
        return run.isFeasible(point) && residuals.gap() <= 100 * run.job().tolerance() * valueUnit;
    }

    /** Returns the better of this assessment and one with multipliers from a subproblem that has no Hessian. */
    Optimality withFreshMultipliers(double rho) {
        LocalModel model = LocalModel.proximal(point, point.gradient(), gradientUnit);
        Optimality fresh = new Optimality(
                run,
                point,
                run.subproblems()
                        .elastic(model, 10 / rho, SubproblemTolerance.TIGHTEST)
                        .multipliers(),
                leastUnit);
        return fresh.residual() < residual() ? fresh : this;
    }

    double objectiveShare() {
        return gradientUnit / (gradientUnit + residuals.terms());
    }
}
