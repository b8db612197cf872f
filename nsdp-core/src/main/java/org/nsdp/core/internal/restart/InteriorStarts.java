package org.nsdp.core.internal.restart;

import java.util.Optional;
import java.util.SplittableRandom;
import org.nsdp.core.internal.barrier.BarrierMethod;
import org.nsdp.core.internal.method.HardConstraints;
import org.nsdp.core.internal.method.RandomPoints;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.Vectors;

/** Tries barrier searches for a strictly feasible point, from a start and then from points around it. */
final class InteriorStarts {
    /** The distances of the nonlinear variables from the start, in scales, in the order in which they are tried. */
    private static final double[] RADII = {3, 1, 10, 30};

    /** Later searches multiply the affine variables by this, so that the constraints' constant terms count for little. */
    private static final double INFLATION = 100;

    private final Run run;
    private final BarrierMethod barrier;
    private long seed;

    InteriorStarts(Run run, BarrierMethod barrier) {
        this.run = run;
        this.barrier = barrier;
    }

    /** The first search adds to the run's history. The others are side searches, of which there may be so many. */
    Optional<Point> from(Point start, int sideSearches) {
        Optional<Point> found = barrier.interiorPoint(run, start, false);
        for (int count = 0;
                found.isEmpty() && count < sideSearches && run.limitAt(start).isEmpty();
                count++) {
            Run aside = run.aside(run.functions().problem(), Integer.MAX_VALUE);
            found = HardConstraints.admit(aside, startOf(count, start))
                    .flatMap(point -> barrier.interiorPoint(aside, point, true))
                    .map(run.functions()::adopt);
        }
        return found;
    }

    /** Draws in opposite pairs, which covers both sides of the start sooner than chance does. */
    private double[] startOf(int count, Point start) {
        double[] inflated = Vectors.times(INFLATION, start.x());
        if (count == 0) {
            return barrier.mixed(start.x(), inflated);
        }
        boolean opposite = count % 2 == 0;
        seed = opposite ? seed : run.random().nextLong();
        double radius = RADII[(count - 1) / 2 % RADII.length];
        double[] drawn =
                RandomPoints.near(run.functions(), start, opposite ? -radius : radius, new SplittableRandom(seed));
        return barrier.mixed(drawn, inflated);
    }
}
