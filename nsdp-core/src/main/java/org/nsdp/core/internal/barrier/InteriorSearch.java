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

    /** A deep search aims at this t. */
    private static final double DEEP = -0.5;

    /** An equality whose error is this share of its terms no longer holds the steps back. */
    private static final double MET = 1e-3;

    /** A slack below this share of its terms is rounding. */
    private static final double ON_BOUNDARY = 1e-12;

    /** μ falls at this squared decrement, or after so many steps. */
    private static final double CENTRED = 0.3;

    private static final int MOST_CENTRING_STEPS = 30;
    private static final int MOST_STEPS = 200;

    /** How far a search goes, and how fast. */
    enum Pace {
        /** For affine constraints alone. Where it can, it leaves each shifted cone a slack as large as its terms. */
        DEEP(0.5, 1, 3, 1e-14),
        /** For a convex problem, which has no false valley to fall into. */
        FAST(0.1, 30, 30, 1e-8),
        /** Faster changes of μ, or of the slack, lead the nonlinear variables away from the feasible set. */
        CAREFUL(0.5, 1, 100, 1e-14);

        /** The factor on μ after each centring. */
        private final double cut;

        /** The factor by which the slack may then grow. */
        private final double growth;

        /** t has converged once it is so many times the duality gap. */
        private final double converged;

        /** Below this μ, t tends to 0 from above. */
        private final double leastMu;

        Pace(double cut, double growth, double converged, double leastMu) {
            this.leastMu = leastMu;
            this.cut = cut;
            this.growth = growth;
            this.converged = converged;
        }
    }

    private final Run run;
    private final InteriorProblem problem;
    private final SchurSystem schur;
    private final Pace pace;

    InteriorSearch(Run run, InteriorProblem problem, SchurSystem schur, Pace pace) {
        this.run = run;
        this.problem = problem;
        this.schur = schur;
        this.pace = pace;
    }

    /**
     * Returns the last point of the search, which is strictly inside the cones if it has succeeded. The start must be
     * strictly inside the bounds and the hard constraints.
     */
    Point from(Point start) {
        boolean there = problem.at(start, 0).isInterior() && (pace != Pace.DEEP || meetsEqualities(start));
        return there ? start : lowerShift(relaxed(start), start);
    }

    private static boolean meetsEqualities(Point point) {
        int equalities = point.cones().equalities();
        double[] terms = equalities == 0 ? new double[0] : Vectors.termsOf(point.jacobian(), point.scale());
        return IntStream.range(0, equalities).allMatch(row -> Math.abs(point.constraints()[row]) <= MET * terms[row]);
    }

    private InteriorProblem relaxed(Point point) {
        boolean deep = pace == Pace.DEEP;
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

    private Point lowerShift(InteriorProblem elastic, Point start) {
        Sample sample = elastic.at(start, FIRST_SHIFT);
        if (!sample.isInterior()) {
            return start;
        }
        int degree = elastic.diagonalRows().length;
        double mu = FIRST_SHIFT / degree;
        BarrierFunction barrier = BarrierFunction.anchoredAt(elastic, sample, mu, degree * mu, pace.growth);
        BarrierSteps steps = new BarrierSteps(elastic, schur, run.control(), barrier, sample);
        int centring = 0;
        for (int count = 0;
                count < MOST_STEPS
                        && !hasArrived(sample)
                        && run.limitAt(sample.point()).isEmpty();
                count++) {
            Optional<BarrierSteps.Taken> taken = steps.take(barrier);
            if (taken.isPresent()) {
                run.record(taken.get().recordedAt(run, sample.point()));
            }
            sample = steps.sample();
            run.incumbent().offer(sample.point());
            if (taken.isEmpty() || taken.get().decrement() < CENTRED || ++centring == MOST_CENTRING_STEPS) {
                boolean over = Math.abs(sample.objective()) > pace.converged * degree * mu
                        && (sample.objective() > 0 || meetsEqualities(sample.point()));
                if (over || mu < pace.leastMu) {
                    break;
                }
                centring = 0;
                mu *= pace.cut;
                barrier = BarrierFunction.anchoredAt(elastic, sample, mu, degree * mu, pace.growth);
            }
        }
        return sample.point();
    }

    private boolean hasArrived(Sample sample) {
        return pace == Pace.DEEP
                ? sample.objective() < DEEP && meetsEqualities(sample.point())
                : problem.at(sample.point(), 0).isInterior();
    }
}
