package org.nsdp.core.internal.sqp;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.EvaluationException;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.sqp.step.Prediction;
import org.nsdp.core.internal.sqp.step.Step;
import org.nsdp.core.internal.sqp.step.StepRule;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.MeritFunction;
import org.nsdp.spi.SearchLine;
import org.nsdp.spi.Trial;

/** The line of one step as a {@link LineSearch} sees it. A point where a function fails has infinite merit. */
final class Line implements SearchLine {
    private static final int MOST_RETRIES = 60;

    /** A trial, with no point where the evaluation failed. */
    record Sample(double length, @Nullable Point evaluated) implements Trial {
        Point point() {
            return Objects.requireNonNull(evaluated);
        }

        @Override
        public double objective() {
            return evaluated == null ? Double.NaN : evaluated.objective();
        }

        @Override
        public double violation() {
            return evaluated == null ? Double.NaN : evaluated.violation();
        }
    }

    private final Run run;
    private final StepRule steps;
    private final Step step;
    private final MeritFunction merit;
    private final Sample origin;
    private final double originMerit;
    private final double predictedReduction;
    private final double rounding;
    private double failingLength = Double.POSITIVE_INFINITY;

    Line(Run run, StepRule steps, Step step, MeritFunction merit) {
        this.run = run;
        this.steps = steps;
        this.step = step;
        this.merit = merit;
        Point point = step.point();
        origin = new Sample(0, point);
        originMerit = merit.value(point, step.rho());

        predictedReduction = Math.max(0, originMerit - merit.value(step.predicted(), step.rho()));
        // An exact subsolver would not raise l_v above v, so a slight excess measures its error.
        double inexact = Math.min(
                Math.max(0, step.linearizedViolation() - point.violation()),
                1e-3 * run.job().tolerance() + 1e3 * point.hardViolation());
        // Over a tiny step the model is surer than f itself, whose terms may cancel.
        double cancellation = step.relativeLength() < 1e-7 ? 1e-9 * step.rho() * Math.abs(point.objective()) : 0;
        rounding = 10 * Vectors.EPSILON * Math.abs(originMerit) + point.violationNoise() + 2 * inexact + cancellation;
    }

    /** Returns the accepted trial. One without finite derivatives is struck from the line, and the search repeated. */
    Optional<Sample> search(LineSearch lineSearch) {
        for (int retry = 0; retry < MOST_RETRIES && Double.isFinite(originMerit); retry++) {
            Optional<Sample> accepted = lineSearch.search(this).map(Sample.class::cast);
            try {
                accepted.ifPresent(sample -> sample.point().differentiated());
                return accepted;
            } catch (EvaluationException outsideDomain) {
                failingLength = accepted.orElseThrow().length();
            }
        }
        return Optional.empty();
    }

    @Override
    public Trial origin() {
        return origin;
    }

    @Override
    public Trial at(double length) {
        if (!(length > 0 && length <= 1)) {
            throw new IllegalArgumentException("a step length must lie in (0, 1], not " + length);
        }
        return sample(length, Vectors.plus(step.point().x(), length, step.d()));
    }

    private Sample sample(double length, double[] x) {
        if (length >= failingLength || run.job().shouldStop()) {
            return new Sample(length, null);
        }
        try {
            return new Sample(length, run.at(x));
        } catch (EvaluationException outsideDomain) {
            return new Sample(length, null);
        }
    }

    @Override
    public Optional<Trial> corrected(Trial trial) {
        Point point = ((Sample) trial).evaluated();
        if (point == null) {
            return Optional.empty();
        }
        // A correction at best undoes the linearisation's error e, which changes f by y'e. Is that enough?
        double length = trial.length();
        double modelled = (1 - length) * origin.violation() + length * step.linearizedViolation();
        double[] aim = step.point().linearized(Vectors.times(length, step.d()));
        double price = Vectors.dot(step.multipliers().y(), Vectors.plus(point.constraints(), -1, aim));
        double best = merit.value(
                new Prediction(point.objective() + Math.min(0, price), modelled, point.cones(), aim), step.rho());
        if (point.violation() <= modelled + rounding || best > originMerit + rounding) {
            return Optional.empty();
        }
        return steps.corrected(step, length, point).map(x -> sample(length, x));
    }

    @Override
    public double merit(Trial trial) {
        Point point = ((Sample) trial).evaluated();
        if (trial.equals(origin)) {
            return originMerit;
        }
        if (point == null || !steps.admits(point)) {
            return Double.POSITIVE_INFINITY;
        }
        // Near a solution the reduction drowns in rounding, which must not reject a good step.
        return merit.value(point, step.rho()) - rounding;
    }

    @Override
    public double predictedReduction() {
        return predictedReduction;
    }

    @Override
    public double objectiveSlope() {
        return Vectors.dot(step.point().gradient(), step.d());
    }

    @Override
    public double violationSlope() {
        return Math.min(0, step.linearizedViolation() - origin.violation());
    }
}
