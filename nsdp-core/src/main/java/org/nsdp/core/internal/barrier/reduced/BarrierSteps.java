package org.nsdp.core.internal.barrier.reduced;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.nsdp.core.internal.newton.ConicForm;
import org.nsdp.core.internal.newton.Definite;
import org.nsdp.core.internal.problem.Split;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.SchurSystem;

/**
 * Newton steps on a barrier function, at one factorisation each. The nonlinear variables move only while the affine
 * ones are near their centre, because the reduced Hessian means nothing elsewhere.
 */
final class BarrierSteps {
    /** Above this squared decrement, the affine variables move alone. */
    private static final double OFF_CENTRE = 1;

    /** The share of the predicted gain that a step must realise. */
    private static final double SUFFICIENT = 0.02;

    /** Below this share the radius shrinks. */
    private static final double POOR = 0.25;

    /** Above this share the radius grows, and no more corrections are tried. */
    private static final double GOOD = 0.65;

    private static final double FIRST_RADIUS = 0.3;
    private static final double LARGEST_RADIUS = 1;
    private static final double SHRINK_AFTER_FAILURE = 0.4;
    private static final double SHRINK_AFTER_POOR = 0.6;

    /** A step goes at most this share of the way to the boundary. */
    private static final double TO_BOUNDARY = 0.8;

    /** So many trials shorten a step a millionfold. */
    private static final int MOST_TRIALS = 15;

    /** Corrections converge linearly, and seldom repay more than so many evaluations. */
    private static final int MOST_CORRECTIONS = 4;

    /** A whole step leaves at most this share of the affine variables' squared decrement. */
    private static final double AFFINE_LEFT = 0.1;

    /** A decrement of this share of the rounding error in φ counts as 0. */
    private static final double BELOW_NOISE = 0.01;

    private final ConicForm problem;
    private final Split split;
    private final SchurSystem schur;
    private final QsdpControl control;
    private Sample sample;
    private boolean misjudged;
    private Definite y;
    private double radius = FIRST_RADIUS;
    private double leastCurvature = Double.NEGATIVE_INFINITY;

    /**
     * A step that was taken.
     *
     * @param decrement the squared Newton decrement before it, which is 0 if it is lost in rounding
     * @param norm the Euclidean norm of the whole step
     * @param length the share of it that was taken
     */
    record Taken(double decrement, double norm, double length) {}

    BarrierSteps(
            ConicForm problem,
            Split split,
            SchurSystem schur,
            QsdpControl control,
            BarrierFunction barrier,
            Sample start) {
        this.problem = problem;
        this.split = split;
        this.schur = schur;
        this.control = control;
        sample = start;
        y = implied(barrier);
    }

    Sample sample() {
        return sample;
    }

    double leastCurvature() {
        return leastCurvature;
    }

    double[] multipliers() {
        return y.vector();
    }

    /** Goes on from another sample, with these multipliers if they are definite. */
    void moveTo(Sample next, double[] multipliers, BarrierFunction barrier) {
        sample = next;
        y = problem.definite(multipliers).orElseGet(() -> implied(barrier));
    }

    /** Rounding can leave the inverse of a nearly singular slack indefinite, and the slack itself then stands in. */
    private Definite implied(BarrierFunction barrier) {
        return problem.definite(Vectors.times(barrier.mu(), sample.inside().inverse()))
                .orElseGet(sample::inside);
    }

    /** Returns whether the Hessian has shown an entry among the variables that the split calls affine. */
    boolean isSplitWrong() {
        return misjudged;
    }

    /** Takes one step, and returns nothing if none lowers the function. */
    Optional<Taken> take(BarrierFunction barrier) {
        NewtonSystem system = new NewtonSystem(problem, split, barrier, sample, y, schur);
        if (!system.factor(control)) {
            return Optional.empty();
        }
        double[] affine = system.affineStep();
        double decrement = system.squaredLength(affine);
        if (!Double.isFinite(decrement)) {
            return Optional.empty();
        }
        return decrement > OFF_CENTRE
                ? affineStep(system, affine, decrement)
                : fullStep(system, affine, Math.max(0, decrement));
    }

    /** The constraints are affine along this step, so it needs no correction. */
    private Optional<Taken> affineStep(NewtonSystem system, double[] d, double decrement) {
        double[] multipliers = system.multipliersAfter(d);
        ToDoubleFunction<Sample> merit = merit(system, multipliers, system.linearGain(d, multipliers) >= decrement / 2);
        double bar = merit.applyAsDouble(sample) + system.noise();
        double length = sample.inside().room(Vectors.times(-1, Vectors.times(system.jacobian, d)), TO_BOUNDARY);
        for (int trial = 0; trial < MOST_TRIALS; trial++, length /= 2) {
            Sample next =
                    sample.near(problem, Vectors.plus(sample.x(), length, d)).orElse(null);
            if (next != null
                    && merit.applyAsDouble(next) <= bar - SUFFICIENT * length * decrement / 2
                    && next.isSmooth()) {
                accept(system.barrier, next, multipliers);
                return Optional.of(new Taken(decrement, Vectors.norm(d), length));
            }
        }
        return Optional.empty();
    }

    private Optional<Taken> fullStep(NewtonSystem system, double[] affine, double affineDecrement) {
        ReducedModel model = new ReducedModel(system, affine);
        if (!model.isValid()) {
            misjudged = true;
            return Optional.empty();
        }
        leastCurvature = model.leastCurvature();
        double noise = system.noise();
        for (int trial = 0; trial < MOST_TRIALS && !control.shouldStop(); trial++) {
            ReducedModel.Move move = model.within(radius);
            // If a smaller radius does not help, the fault may be in the affine part.
            double share = Math.min(1, Math.scalb(1.0, 1 - trial));
            double[] d = Vectors.plus(move.d(), share, affine);
            double[] multipliers = system.multipliersAfter(d);
            double modelled = move.gain() + affineDecrement * share * (1 - share / 2);
            double penalised = problem.cones().equalities() == 0
                    ? modelled
                    : system.linearGain(d, multipliers) - model.curvatureAlong(d) / 2;
            boolean descends = penalised > SUFFICIENT * modelled;
            double predicted = descends ? penalised : modelled;
            ToDoubleFunction<Sample> merit = merit(system, multipliers, descends);
            double before = merit.applyAsDouble(sample);
            ToDoubleFunction<Sample> realised =
                    tried -> (before - merit.applyAsDouble(tried) + noise) / (predicted + noise);
            Sample next = corrected(system, model, move, d, realised).orElse(null);
            double ratio = next == null ? 0 : realised.applyAsDouble(next);
            if (next == null || !(ratio > SUFFICIENT) || !next.isSmooth()) {
                radius = SHRINK_AFTER_FAILURE * move.length();
                continue;
            }
            if (ratio > GOOD && move.shift() > 0 && trial == 0) {
                radius = Math.min(LARGEST_RADIUS, 2 * radius);
            } else if (ratio < POOR && move.gain() > predicted / 2) {
                radius = SHRINK_AFTER_POOR * move.length();
            }

            radius = radius > 0 ? radius : FIRST_RADIUS;
            accept(system.barrier, next, multipliers);
            double decrement = model.decrement() + AFFINE_LEFT * affineDecrement;
            return Optional.of(new Taken(decrement < BELOW_NOISE * noise ? 0 : decrement, Vectors.norm(d), 1));
        }
        radius = FIRST_RADIUS;
        return Optional.empty();
    }

    /** The penalty allows longer steps. But a step that cannot meet the equalities may not descend on it. */
    private ToDoubleFunction<Sample> merit(NewtonSystem system, double[] multipliers, boolean descendsOnPenalty) {
        double[] current = y.vector();
        return descendsOnPenalty
                ? tried -> system.barrier.merit(tried, multipliers)
                : tried -> system.barrier.augmented(tried, current);
    }

    /** Moves x + d towards the slack that the linearisation promised, and returns the best interior sample on the way. */
    private Optional<Sample> corrected(
            NewtonSystem system,
            ReducedModel model,
            ReducedModel.Move move,
            double[] d,
            ToDoubleFunction<Sample> realised) {
        Definite promised =
                sample.inside().plus(-1, Vectors.times(system.jacobian, d)).orElse(null);
        double[] x = Vectors.plus(sample.x(), 1, d);
        Sample best = null;
        double most = Double.NEGATIVE_INFINITY;
        double lastError = Double.POSITIVE_INFINITY;
        for (int count = 0; promised != null; count++) {
            Sample trial = sample.near(problem, x).orElse(null);
            double ratio = trial == null ? 0 : realised.applyAsDouble(trial);
            if (trial == null || (best != null && ratio <= most)) {
                break;
            }
            if (ratio > most) {
                best = trial;
                most = ratio;
            }
            if (ratio > GOOD || count == MOST_CORRECTIONS) {
                break;
            }
            double[] change = system.reaction(Vectors.plus(promised.vector(), -1, trial.slack()));
            double[] correction = model.correction(change, move);
            double error = -Vectors.dot(change, correction);
            if (!(error < lastError)) {
                break;
            }
            lastError = error;
            x = Vectors.plus(x, 1, correction);
        }
        return Optional.ofNullable(best);
    }

    /** The multipliers go as far towards those of the step as keeps them definite. */
    private void accept(BarrierFunction barrier, Sample next, double[] multipliers) {
        double[] change = Vectors.plus(multipliers, -1, y.vector());
        moveTo(next, Vectors.plus(y.vector(), y.room(change, TO_BOUNDARY), change), barrier);
    }
}
