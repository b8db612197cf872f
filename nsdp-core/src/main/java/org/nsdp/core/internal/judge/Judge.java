package org.nsdp.core.internal.judge;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.nsdp.api.Cones;
import org.nsdp.api.PointKind;
import org.nsdp.core.internal.conditions.Assessment;
import org.nsdp.core.internal.conditions.FirstPhase;
import org.nsdp.core.internal.conditions.Optimality;
import org.nsdp.core.internal.judge.global.Certificates;
import org.nsdp.core.internal.judge.global.WeakVariables;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Units;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;

/** Tests the point at which a descent ended. It believes nothing that the method says of it. */
public final class Judge {
    private Judge() {}

    /** Returns the verdict that the residuals support, marked as proven if it holds for all points. */
    public static Optional<Outcome> verdict(Run run, Ending ending) {
        Point point = ending.point();
        double tolerance = run.job().tolerance();
        FirstPhase first = ending.firstPhase();
        Assessment assessment = ending.assessed(run.tolerance());
        if (!(assessment.residual() <= tolerance) || point.hardViolation() > tolerance || isBeyondChecking(point)) {
            return Optional.empty();
        }
        Outcome outcome = assessment instanceof Optimality optimality
                ? Outcome.optimal(optimality.kind(), point, optimality.multipliers(), optimality.residual())
                : Outcome.leastViolation(
                        PointKind.KKT,
                        point,
                        ending.multipliers(),
                        Objects.requireNonNull(first),
                        assessment.residual());
        return Optional.of(Certificates.checked(run, outcome));
    }

    /** Returns a feasible point with each helper variable on its function, which is the point of the model as written. */
    public static Point asWritten(Run run, Point point) {
        double[] tight = Helpers.tightened(
                run.functions()
                        .in(Units.own(run.functions().lower(), run.functions().upper())),
                point.x());
        return Arrays.equals(tight, point.x()) || !run.isFeasible(point)
                ? point
                : run.tryAt(tight).filter(run::isFeasible).orElse(point);
    }

    /** Returns whether a run has seen a point with significantly less violation than one that is said to have the least. */
    public static boolean isRefuted(Run run, Point least) {
        Point best = run.incumbent().offer(least);
        return run.isFeasible(best)
                || best.ownViolation()
                        < (1 - WeakVariables.SIGNIFICANT * run.job().tolerance()) * least.ownViolation();
    }

    /** Where x has outgrown its units so far, the usual eigenvalues of a block are rounding, and no user could confirm them. */
    private static boolean isBeyondChecking(Point point) {
        Cones cones = point.cones();
        Units units = point.functions().units();
        double[] values = units.over(point.constraints());
        return Vectors.EPSILON * Vectors.maxAbs(Vectors.over(point.x(), units.leastScale())) > 1
                && Vectors.EPSILON * Vectors.maxAbs(values, cones.scalarRows(), cones.rows()) > 1;
    }
}
