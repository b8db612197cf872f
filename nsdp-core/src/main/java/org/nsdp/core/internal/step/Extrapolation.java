package org.nsdp.core.internal.step;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.method.Correction;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.problem.Algebra;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.subproblem.Direction;
import org.nsdp.core.internal.subproblem.LocalModel;
import org.nsdp.spi.MeritFunction;
import org.nsdp.spi.MeritPoint;

/**
 * Cuts linear convergence short. Where a cone's curvature makes up for negative curvature of the Lagrangian, no convex
 * model is exact, and the steps creep: d, r·d, r²·d, …, with the sum d / (1 − r). Multiplying the Lagrangian's gradient
 * by that factor asks the subproblem for the sum, bent along the cone.
 */
final class Extrapolation {
    private static final double PARALLEL = 0.9;
    private static final double CREEPING = 0.6;
    private static final double MOST_FACTOR = 100;
    private static final int CORRECTIONS = 3;

    private final Functions functions;
    private final MeritFunction merit;
    private final Function<LocalModel, Direction> subproblem;
    private double @Nullable [] previous;
    private double mostFactor = 8;
    private boolean leapt;

    Extrapolation(Run run, Function<LocalModel, Direction> subproblem) {
        functions = run.functions();
        merit = run.job().components().newMeritFunction();
        this.subproblem = subproblem;
    }

    /** Returns a leap over the steps to come, if this step repeats the last one and the leap pays; else the step. */
    Step improve(Step plain, Multipliers earlier) {
        double factor = factor(plain);
        leapt = false;
        if (!(factor >= 2)) {
            return plain;
        }
        Point point = plain.point();
        double[] residual = Algebra.plus(point.lagrangianGradient(1, earlier.y()), 1, earlier.z());
        Optional<Step> leap =
                leap(plain, plain.model().withGradient(Algebra.plus(point.gradient(), factor - 1, residual)));
        leapt = leap.isPresent();
        mostFactor = leapt ? Math.min(MOST_FACTOR, 2 * factor) : factor / 3;
        return leap.orElse(plain);
    }

    private double factor(Step step) {
        if (previous == null || step.firstPhase() != null) {
            return 0;
        }
        double[] now = Algebra.over(step.d(), step.point().scale());
        double ratio = Algebra.norm(now) / Algebra.norm(previous);
        double cosine = Algebra.dot(now, previous) / (Algebra.norm(now) * Algebra.norm(previous));
        if (!(cosine > PARALLEL && ratio > CREEPING && ratio < 1.2)) {
            return 0;
        }
        mostFactor *= 1.2;
        return Math.min(1 / Math.max(1 - ratio, 1 / mostFactor), 0.5 / step.relativeLength());
    }

    /** The gain shows only once the constraints' own curvature is corrected for, so true values judge the leap. */
    private Optional<Step> leap(Step plain, LocalModel bolder) {
        Point point = plain.point();
        double promised = merit(point, plain) - merit(plain.predicted(), plain);
        double bar = merit(point, plain) - 1.5 * Math.max(0, promised);
        LocalModel model = bolder;
        for (int count = 0; count <= CORRECTIONS; count++) {
            Direction direction = subproblem.apply(model);
            Optional<Point> trial = functions.tryAt(Algebra.plus(point.x(), 1, direction.d()));
            if (trial.isEmpty()) {
                break;
            }
            Step leap = new Step(
                    bolder,
                    direction,
                    direction.multipliers(),
                    plain.rho(),
                    trial.get().violation(),
                    null);
            if (count > 0 && merit(trial.get(), plain) < bar) {
                return Optional.of(leap);
            }
            model = Correction.model(leap, trial.get());
        }
        return Optional.empty();
    }

    private double merit(MeritPoint point, Step step) {
        return merit.value(point, step.rho());
    }

    /** Only a whole, plain step is a term of the series. */
    void after(Step step, double length) {
        previous = length == 1 && !leapt ? Algebra.over(step.d(), step.point().scale()) : null;
    }
}
