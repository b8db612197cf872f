package org.nsdp.core.internal.restart;

import java.util.Optional;
import java.util.SplittableRandom;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.MethodParameters;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.RandomPoints;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.restated.FeasibilityProblem;

/** Side searches for a point with less violation than the one at which a descent got stuck. */
final class Restoration {

    /** The distances of random starts, in scales, in the order in which they are tried. */
    private static final double[] RADII = {3, 1, 10};

    /** How deep inside the affine blocks the searches begin, in multiples of the start's slack. */
    private static final double[] MARGINS = {10, 300, 0.5, 1e4};

    /** A point is worth a new descent if it has at most this share of the violation. */
    private static final double FAR_LESS = 0.5;

    /** A search costs about as much as a solve, so a problem gets this number divided by its variables. */
    private static final int AFFORDABLE = 600;

    private static final int FEWEST = 4;

    /** Descents that keep leaving the best point for an infeasible one are given up after so many. */
    private static final int MOST_RETURNS = 8;

    private final Point start;
    private int left;
    private int returns;
    private boolean nudged;
    private int count;
    private long seed;

    Restoration(Run run, Point start) {
        this.start = start;
        int affordable = run.isOwnStart() ? Math.max(FEWEST, AFFORDABLE / start.x().length) : FEWEST;
        int allowed = run.job().get(MethodParameters.ESCAPES);
        left = run.job().options().parameters().containsKey(MethodParameters.ESCAPES.key())
                ? allowed
                : Math.min(allowed, affordable);
    }

    /**
     * Returns a point that is feasible or has far less violation. The searches minimise the violation alone: first from
     * beside the stuck point, which leaves a saddle or a maximum; then from deep inside the affine blocks, starting at
     * the run's start and at random points around it. Convex constraints have no false valleys, and get none.
     */
    Optional<Point> from(Run run, Outcome outcome) {
        Point stuck = outcome.point();
        Problem problem = run.functions().problem();
        if (outcome.status() == Status.LEAST_VIOLATION) {
            Probes.fullStep(run, outcome).ifPresent(run.incumbent()::offer);
        }
        boolean convex = problem.constraints().stream().allMatch(Constraint::isConvex);
        while (run.limitAt(stuck).isEmpty()) {
            Point best = run.incumbent().offer(stuck);
            if (run.isFeasible(best) || best.violation() < FAR_LESS * stuck.violation()) {
                return returns++ < MOST_RETURNS ? Optional.of(best) : Optional.empty();
            }
            if (convex || !maySearch()) {
                break;
            }
            Descent.restored(run, nextStart(run, stuck)).ifPresent(run.incumbent()::offer);
        }
        return Optional.empty();
    }

    /** Returns how many searches are left. */
    int allowance() {
        return left;
    }

    /** Takes one search from the allowance, if one is left. */
    boolean maySearch() {
        return left-- > 0;
    }

    private double[] nextStart(Run run, Point stuck) {
        Point origin = run.functions().adopt(start);
        if (!nudged) {
            nudged = true;
            return RandomPoints.near(run.functions(), stuck, Probes.NUDGE, run.random());
        }
        int number = count++;
        Optional<Problem> margins =
                FeasibilityProblem.withMargins(run.functions().problem(), start, MARGINS[number % MARGINS.length]);
        double[] x = margins.isPresent() && number < 2 ? start.x() : drawn(run, origin, number);
        return margins.flatMap(inner -> Descent.leastViolation(run, inner, x))
                .map(Point::x)
                .orElse(x);
    }

    /** Draws in opposite pairs, which covers both sides of the start sooner than chance does. */
    private double[] drawn(Run run, Point origin, int number) {
        if (number % 2 == 0) {
            seed = run.random().nextLong();
        }
        double radius = RADII[number / 2 % RADII.length];
        return RandomPoints.near(
                run.functions(), origin, number % 2 == 0 ? radius : -radius, new SplittableRandom(seed));
    }
}
