package org.nsdp.core.internal.barrier;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.spi.SchurSystem;

/**
 * Follows the minimisers of the barrier function as μ falls. It centres loosely and cuts μ hard while that is quick.
 * Once a centring is slow, it centres tightly and lets the {@link Predictor} lead, for as long as that pays.
 */
final class CentralPath {
    /** The squared decrements of a loose and of a tight centring. */
    private static final double LOOSE = 0.3;

    private static final double TIGHT = 1e-6;

    /** A tight centring is given up after so many steps within the loose limit. */
    private static final int MOST_TIGHTENING_STEPS = 20;

    /** A centring of at most so many steps is quick, and one of more than so many is slow. */
    private static final int QUICK = 3;

    private static final int SLOW = 8;
    private static final double QUICK_CUT = 0.1;
    private static final double CUT = 0.3;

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

    /** The path ends at a gap of this many tolerances. On a badly scaled problem, the residual lags far behind the gap. */
    private static final double LAST_GAP = 1e-7;

    /** So many loose centrings may fail before the path is given up. */
    private static final int MOST_FAILURES = 3;

    private final Run run;
    private final InteriorProblem problem;
    private final BarrierSteps steps;
    private final PathStop stop;
    private final int degree;
    private BarrierFunction barrier;
    private @Nullable Predictor predictor;
    private boolean mayPredict = true;
    private int stepsAtThisMu;
    private int tighteningSteps;
    private int failures;

    CentralPath(Run run, InteriorProblem problem, SchurSystem schur, Point start, double firstGap) {
        this.run = run;
        this.problem = problem;
        degree = problem.diagonalRows().length;
        Sample sample = problem.at(start, 0);
        double size = Math.max(run.valueUnit(start), start.gradientSize());
        barrier = BarrierFunction.anchoredAt(problem, sample, firstGap * size / degree, size, EARLY_GROWTH);
        steps = new BarrierSteps(problem, schur, run.control(), barrier, sample);
        stop = new PathStop(run, start);
    }

    /** Steps until there is a verdict, a limit or a stall. */
    PathEnd follow() {
        while (true) {
            Point point = steps.sample().point();
            Multipliers multipliers = problem.multipliers(steps.multipliers());
            Optional<PathEnd> end = stop.judge(point, multipliers, gap());
            if (end.isPresent()) {
                return end.get();
            }
            Optional<BarrierSteps.Taken> taken = steps.take(barrier);
            taken.ifPresent(step -> run.record(step.recordedAt(run, point).residual(stop.residual())));
            if (!goesOn(taken.map(BarrierSteps.Taken::decrement).orElse(Double.NaN))) {
                return stop.atEnd(steps.sample().point(), problem.multipliers(steps.multipliers()), gap());
            }
        }
    }

    /** Returns the duality gap on the path, relative to the objective. */
    private double gap() {
        return degree * barrier.mu() / run.valueUnit(steps.sample().point());
    }

    /** Lowers μ if the centring is over, and returns whether the path goes on. The decrement is NaN after a failure. */
    private boolean goesOn(double decrement) {
        stepsAtThisMu++;
        tighteningSteps += decrement < LOOSE ? 1 : 0;
        boolean tight = predictor != null || gap() < run.job().tolerance();
        boolean centred = decrement < (tight ? TIGHT : LOOSE);
        if (!centred && !Double.isNaN(decrement) && tighteningSteps <= MOST_TIGHTENING_STEPS) {
            if (predictor == null && mayPredict && stepsAtThisMu > SLOW && gap() < EARLY_GAP) {
                predictor = new Predictor(problem);
            }
            return true;
        }
        failures += Double.isNaN(decrement) && predictor == null ? 1 : 0;
        if (failures == MOST_FAILURES || gap() < LAST_GAP * run.job().tolerance()) {
            return false;
        }
        lowerMu(Double.isNaN(decrement));
        stepsAtThisMu = 0;
        tighteningSteps = 0;
        return true;
    }

    private void lowerMu(boolean failed) {
        Sample sample = steps.sample();
        double pressure = Math.max(1, barrier.pressure(sample) / degree);
        if (predictor != null && !failed && predictor.isWorthwhile()) {
            barrier = predictor.advance(steps, barrier, stepsAtThisMu);
            return;
        }
        // A predictor that has failed sits out one centring.
        mayPredict = predictor == null;
        predictor = null;
        boolean early = gap() > EARLY_GAP;
        double cut = pressure > HELD_BACK && !failed
                ? Math.max(1, pressure / RAISE)
                : stepsAtThisMu <= QUICK ? QUICK_CUT : CUT;
        double growth = (early ? EARLY_GROWTH : 1) * Math.min(MOST_GROWTH, Math.pow(pressure, RELIEF));
        BarrierFunction next =
                BarrierFunction.anchoredAt(problem, sample, cut * barrier.mu(), run.valueUnit(sample.point()), growth);
        barrier = early ? next : next.dampedAtMost(gap() < LATE_GAP ? LATE_DAMPING : 1, barrier);
    }
}
