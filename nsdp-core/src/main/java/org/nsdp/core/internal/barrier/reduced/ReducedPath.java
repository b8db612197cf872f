package org.nsdp.core.internal.barrier.reduced;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.barrier.path.Path;
import org.nsdp.core.internal.barrier.path.PathOptions;
import org.nsdp.core.internal.method.Descent;
import org.nsdp.core.internal.newton.ConicForm;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Split;
import org.nsdp.core.internal.state.Run;
import org.nsdp.spi.SchurSystem;

/**
 * Follows the minimisers of the barrier function as μ falls. It centres loosely and cuts μ hard while that is quick.
 * Once a centring is slow, it centres tightly and lets the {@link Predictor} lead, for as long as that pays.
 */
public final class ReducedPath implements Path {
    /** The squared decrements of a loose and of a tight centring. */
    private static final double LOOSE = 0.3;

    private static final double TIGHT = 1e-6;

    /** A tight centring is given up after so many steps within the loose limit. */
    private static final int MOST_TIGHTENING_STEPS = 20;

    /** A centring of at most so many steps is quick, and one of more than so many is slow. */
    private static final int QUICK = 3;

    private static final int SLOW = 8;
    /** A centring that is held back does not wait for more than so many steps. */
    private static final int STUCK = 15;

    /** After a quick centring, μ falls by this factor more than after a slow one. */
    private static final double QUICK_CUT = 1 / 3.0;

    /** Above this relative gap the slack is still finding its size, so the damping follows it both ways. */
    private static final double EARLY_GAP = 0.1;

    /** Early on the damping shrinks the slack, which the search for an interior point leaves too large. */
    private static final double EARLY_GROWTH = 0.5;

    /** The pressure is ⟨K, S⟩ over the degree. Above this one the damping holds f back, so it falls and μ stays. */
    private static final double HELD_BACK = 1.5;

    /** The slack may grow by this power of the pressure. */
    private static final double RELIEF = 4;

    private static final double MOST_GROWTH = 50;

    /** A step gains about μ, so a pressure above this raises μ in proportion. */
    private static final double RAISE = 2;

    /** Below this relative gap K falls by this factor with each μ, since μK is the error in the multipliers. */
    private static final double LATE_GAP = 1e-4;

    private static final double LATE_DAMPING = 0.1;

    /** The relative gap at which a path begins near a minimum. A smaller one starts in a narrow valley. */
    private static final double NEARBY_GAP = 0.1;

    /** The path ends at a gap of this many tolerances. On a badly scaled problem, the residual lags far behind the gap. */
    private static final double LAST_GAP = 1e-7;

    /** So many loose centrings may fail before the path is given up. */
    private static final int MOST_FAILURES = 3;

    private final Run run;
    private final ConicForm problem;
    private final BarrierSteps steps;
    private final boolean searches;
    private final double slowCut;
    private final int degree;
    private BarrierFunction barrier;
    private @Nullable Predictor predictor;
    private boolean mayPredict = true;
    private int stepsAtThisMu;
    private int tighteningSteps;
    private int failures;
    private double greatestLeastCurvature = Double.NEGATIVE_INFINITY;
    private boolean over;

    /** The descent's start is strictly inside the cones and bounds. */
    public ReducedPath(Descent descent, ConicForm problem, Split split, SchurSystem schur, PathOptions options) {
        this.problem = problem;
        run = descent.run();
        searches = descent.aim() == Descent.Aim.FEASIBLE_POINT;
        slowCut = options.cut();
        degree = problem.diagonalRows().length;
        Point start = descent.start();
        Sample sample = Sample.at(problem, start);
        double size = Math.max(run.valueUnit(start), start.gradientSize());
        double mu = options.mu() * (descent.nearby() ? NEARBY_GAP : 1) * size / degree;
        barrier = BarrierFunction.anchoredAt(problem, sample, mu, size, searches ? 1 : EARLY_GROWTH);
        steps = new BarrierSteps(problem, split, schur, run.control(), barrier, sample);
    }

    @Override
    public Point point() {
        return steps.sample().point();
    }

    @Override
    public double[] multipliers() {
        return steps.multipliers();
    }

    @Override
    public double gap() {
        return degree * barrier.mu();
    }

    @Override
    public boolean bendsUp(double curvature) {
        return greatestLeastCurvature >= -curvature;
    }

    /** Returns whether the path has ended because its split does not hold. */
    public boolean isSplitWrong() {
        return steps.isSplitWrong();
    }

    @Override
    public Optional<Move> advance() {
        while (!over && !run.job().shouldStop()) {
            Optional<BarrierSteps.Taken> taken = steps.take(barrier);

            // Rounding swamps the curvature at the very end, so any step near it may vouch.
            greatestLeastCurvature = relativeGap() < LATE_GAP
                    ? Math.max(greatestLeastCurvature, steps.leastCurvature())
                    : Double.NEGATIVE_INFINITY;

            over = steps.isSplitWrong()
                    || !goesOn(taken.map(BarrierSteps.Taken::decrement).orElse(Double.NaN));
            if (taken.isPresent()) {
                return taken.map(step -> new Move(step.norm(), step.length()));
            }
        }
        return Optional.empty();
    }

    private double relativeGap() {
        return degree * barrier.mu() / run.valueUnit(steps.sample().point());
    }

    /** Lowers μ if the centring is over, and returns whether the path goes on. The decrement is NaN after a failure. */
    private boolean goesOn(double decrement) {
        stepsAtThisMu++;

        tighteningSteps += decrement < LOOSE ? 1 : 0;
        boolean tight = predictor != null || relativeGap() < run.job().tolerance();
        boolean centred = decrement < (tight ? TIGHT : LOOSE);
        if (!centred
                && !Double.isNaN(decrement)
                && predictor == null
                && stepsAtThisMu >= STUCK
                && pressure() > HELD_BACK) {
            renew(Math.max(1, pressure() / RAISE));
            stepsAtThisMu = 0;
            tighteningSteps = 0;
            return true;
        }
        if (!centred && !Double.isNaN(decrement) && tighteningSteps <= MOST_TIGHTENING_STEPS) {
            if (predictor == null && mayPredict && stepsAtThisMu > SLOW && relativeGap() < EARLY_GAP) {

                predictor = new Predictor(problem);
            }
            return true;
        }
        failures += Double.isNaN(decrement) && predictor == null ? 1 : 0;
        if (failures == MOST_FAILURES || relativeGap() < LAST_GAP * run.job().tolerance()) {
            return false;
        }
        lowerMu(Double.isNaN(decrement));
        stepsAtThisMu = 0;
        tighteningSteps = 0;
        return true;
    }

    private void lowerMu(boolean failed) {
        double pressure = pressure();
        if (predictor != null && !failed && predictor.isWorthwhile()) {
            barrier = predictor.advance(steps, barrier, stepsAtThisMu);
            return;
        }
        // A predictor that has failed sits out one centring.
        mayPredict = predictor == null;
        predictor = null;

        double cut = pressure > HELD_BACK && !failed
                ? Math.max(1, pressure / RAISE)
                : stepsAtThisMu <= QUICK ? QUICK_CUT * slowCut : slowCut;
        renew(cut);
    }

    private double pressure() {
        return Math.max(1, barrier.pressure(steps.sample()) / degree);
    }

    private void renew(double cut) {
        Sample sample = steps.sample();
        double pressure = pressure();
        boolean early = relativeGap() > EARLY_GAP;
        double growth = (early && !searches ? EARLY_GROWTH : 1) * Math.min(MOST_GROWTH, Math.pow(pressure, RELIEF));
        BarrierFunction next =
                BarrierFunction.anchoredAt(problem, sample, cut * barrier.mu(), run.valueUnit(sample.point()), growth);
        barrier = early ? next : next.dampedAtMost(relativeGap() < LATE_GAP && cut < 1 ? LATE_DAMPING : 1, barrier);
    }
}
