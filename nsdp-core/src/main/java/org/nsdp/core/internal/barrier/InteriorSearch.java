package org.nsdp.core.internal.barrier;

import java.util.Optional;
import java.util.stream.IntStream;
import org.nsdp.api.Cones;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.SchurSystem;

/**
 * Looks for a strictly feasible point: shifts the cones that a point does not satisfy strictly by a multiple of t, and
 * lowers t by barrier steps until it is negative.
 *
 * <p>The other affine blocks keep half of their slack. Otherwise the cheapest way to lower t is to let a matrix such as
 * P ⪰ 0 collapse to 0, which takes the influence of every variable that it multiplies with it.
 */
final class InteriorSearch {
    private static final double KEPT_SLACK = 0.5;

    /** At t = 1 the start is on the boundary of the shifted cones. */
    private static final double FIRST_SHIFT = 2;

    /** A cone is shifted by its violation, or by this share of its terms if that is more. */
    private static final double LEAST_SHIFT = 1e-3;

    /** A deep search aims at this t, with at most so many values of μ after t has become negative. */
    private static final double DEEP = -0.5;

    private static final int MOST_DEEPENINGS = 3;

    /** An equality whose error is this share of its terms no longer holds the steps back. */
    private static final double MET = 1e-3;

    /** A slack below this share of its terms is rounding. */
    private static final double ON_BOUNDARY = 1e-12;

    private static final double MU_FACTOR = 0.5;

    /** With each μ, the slack may grow by about this factor. Much more leads away from the feasible set. */
    private static final double GROWTH = 1;

    /** μ falls at this squared decrement, or after so many steps. */
    private static final double CENTRED = 0.3;

    private static final int MOST_CENTRING_STEPS = 30;
    private static final int MOST_STEPS = 200;

    /** The search has failed once t exceeds the duality gap by this factor, or has all but vanished. */
    private static final double HOPELESS = 100;

    private static final double VANISHED = 1e-14;

    private final Run run;
    private final InteriorProblem problem;
    private final SchurSystem schur;

    InteriorSearch(Run run, InteriorProblem problem, SchurSystem schur) {
        this.run = run;
        this.problem = problem;
        this.schur = schur;
    }

    /**
     * Returns a point strictly inside the cones, from one strictly inside the bounds and the hard constraints. It need
     * not meet the equalities. A deep search leaves, where it can, a slack as large as the terms of each shifted cone.
     */
    Optional<Point> from(Point start, boolean deep) {
        Sample sample = problem.at(start, 0);
        return sample.isInterior() && (!deep || meetsEqualities(start))
                ? Optional.of(start)
                : lowerShift(relaxed(start, deep), start, deep);
    }

    private static boolean meetsEqualities(Point point) {
        int equalities = point.cones().equalities();
        double[] terms = equalities == 0 ? new double[0] : Vectors.termsOf(point.jacobian(), point.scale());
        return IntStream.range(0, equalities).allMatch(row -> Math.abs(point.constraints()[row]) <= MET * terms[row]);
    }

    private InteriorProblem relaxed(Point point, boolean deep) {
        Violation violation = run.functions().violation();
        double[] terms = Vectors.termsOf(point.jacobian(), point.scale());
        double[] shifts = new double[terms.length];
        double[] margins = new double[terms.length];
        for (int cone = 0; cone < violation.coneCount(); cone++) {
            int from = violation.firstRow(cone);
            int to = from + Cones.packedSize(violation.order(cone));
            double size = Math.max(Vectors.maxAbs(terms, from, to), Vectors.maxAbs(point.constraints(), from, to));
            double excess = point.extremes()[cone];
            if (excess >= -ON_BOUNDARY * size && !violation.isHardCone(cone)) {
                double shift = size > 0 ? Math.max(excess, (deep ? 1 : LEAST_SHIFT) * size) : 1;
                for (int i = 0; i < violation.order(cone); i++) {
                    shifts[from + Cones.packedIndex(i, i)] = shift;
                }
            } else if (violation.order(cone) > 1 && !deep) {
                for (int row = from; row < to; row++) {
                    margins[row] = -KEPT_SLACK * point.constraints()[row];
                }
            }
        }
        return problem.with(new InteriorProblem.Elastic(shifts, margins));
    }

    private Optional<Point> lowerShift(InteriorProblem elastic, Point start, boolean deep) {
        Sample sample = elastic.at(start, FIRST_SHIFT);
        if (!sample.isInterior()) {
            return Optional.empty();
        }
        int degree = elastic.diagonalRows().length;
        double mu = FIRST_SHIFT / degree;
        BarrierFunction barrier = BarrierFunction.anchoredAt(elastic, sample, mu, degree * mu, GROWTH);
        BarrierSteps steps = new BarrierSteps(elastic, schur, run.control(), barrier, sample);
        for (int count = 0, centring = 0, deepenings = 0;
                count < MOST_STEPS && run.limitAt(sample.point()).isEmpty();
                count++) {
            Optional<BarrierSteps.Taken> taken = steps.take(barrier);
            if (taken.isPresent()) {
                run.record(taken.get().recordedAt(run, sample.point()));
            }
            sample = steps.sample();
            run.incumbent().offer(sample.point());
            if (deep
                    ? sample.objective() < DEEP && meetsEqualities(sample.point())
                    : problem.at(sample.point(), 0).isInterior()) {
                break;
            }
            if (taken.isEmpty() || taken.get().decrement() < CENTRED || ++centring == MOST_CENTRING_STEPS) {
                if (sample.objective() > HOPELESS * degree * mu
                        || mu < VANISHED
                        || (sample.objective() < 0
                                && meetsEqualities(sample.point())
                                && ++deepenings > MOST_DEEPENINGS)) {
                    break;
                }
                centring = 0;
                mu *= MU_FACTOR;
                barrier = BarrierFunction.anchoredAt(elastic, sample, mu, degree * mu, GROWTH);
            }
        }
        return Optional.of(sample.point()).filter(point -> problem.at(point, 0).isInterior());
    }
}
