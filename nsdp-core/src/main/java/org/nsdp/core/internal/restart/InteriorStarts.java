package org.nsdp.core.internal.restart;

import java.util.Optional;
import java.util.SplittableRandom;
import org.nsdp.core.internal.barrier.BarrierMethod;
import org.nsdp.core.internal.barrier.PathEnd;
import org.nsdp.core.internal.method.HardConstraints;
import org.nsdp.core.internal.method.RandomPoints;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.Vectors;

/** Barrier searches for a strictly feasible point: from a start, and then from random points around it. */
final class InteriorStarts {
    /** The distances of the nonlinear variables from the start, in scales. Each serves an opposite pair of draws. */
    private static final double[] RADII = {1, 10, 100, 3, 30, 300};

    /**
     * A search from this far or further would only be drawn back to the start. So it first fits the affine variables to
     * the draw, from so many times their start that the constraints' constant terms count for little.
     */
    private static final double FAR = 10;

    private static final double INFLATION = 100;

    /** So many of these searches cost as much as one by SQP steps. */
    private static final int PER_SQP_SEARCH = 2;

    /** One other path is followed for so many SQP searches that the problem is allowed, for so many steps. */
    private static final int SEARCHES_PER_PATH = 4;

    private static final int PATH_STEPS = 300;

    /** A point that is better than the end of a path by this share belongs to another minimum. */
    static final double OTHER_MINIMUM = 1e-3;

    private final Run run;
    private final BarrierMethod barrier;
    private final Point start;
    private final int allowance;
    private long seed;

    /** The allowance is the number of SQP searches that the problem can afford. */
    InteriorStarts(Run run, BarrierMethod barrier, Point start, int allowance) {
        this.run = run;
        this.barrier = barrier;
        this.start = start;
        // Random points lie far from equalities, which SQP steps meet more readily.
        this.allowance = start.cones().equalities() == 0 ? allowance : 0;
    }

    /** Returns the first point found. Only the search from the start itself adds to the run's history. */
    Optional<Point> first() {
        Optional<Point> found = barrier.interiorPoint(run, start, false);
        if (found.isEmpty() && barrier.insideAffine(run, start).isEmpty()) {
            return found;
        }
        for (int count = 0; found.isEmpty() && count < PER_SQP_SEARCH * allowance && mayGoOn(); count++) {
            Run aside = run.aside(run.functions().problem(), Integer.MAX_VALUE);
            found = search(aside, count, RADII[count / 2 % RADII.length]).map(run.functions()::adopt);
        }
        return found;
    }

    /**
     * Returns the best verdict of this path and a few more. The feasible set often has several components, such as the
     * stabilising gains of either sign, and where the start is in none of them, chance decides which one the search
     * reaches.
     */
    PathEnd bestOf(PathEnd first) {
        PathEnd best = first;
        for (int count = 0; count < allowance / SEARCHES_PER_PATH && mayGoOn(); count++) {
            Run aside = run.aside(run.functions().problem(), PATH_STEPS);
            best = better(best, search(aside, count, FAR).map(point -> barrier.follow(aside, point, false)));
        }
        return best;
    }

    /** An end that is lower but has no verdict is left to the incumbent. */
    private PathEnd better(PathEnd best, Optional<PathEnd> other) {
        other.ifPresent(
                end -> run.incumbent().offer(run.functions().adopt(end.outcome().point())));
        Point point = best.outcome().point();
        double bar = point.objective() - OTHER_MINIMUM * run.valueUnit(point);
        return other.filter(end ->
                        end.outcome().isVerdict() && end.outcome().point().objective() < bar)
                .orElse(best);
    }

    private boolean mayGoOn() {
        return run.limitAt(start).isEmpty();
    }

    private Optional<Point> search(Run aside, int count, double radius) {
        boolean opposite = count % 2 == 1;
        seed = opposite ? seed : run.random().nextLong();
        double[] drawn =
                RandomPoints.near(run.functions(), start, opposite ? -radius : radius, new SplittableRandom(seed));
        boolean far = radius >= FAR;
        return HardConstraints.admit(aside, barrier.mixed(drawn, Vectors.times(far ? INFLATION : 1, start.x())))
                .flatMap(point -> barrier.interiorPoint(aside, point, far));
    }
}
