package org.nsdp.core.internal.strategy;

import java.util.Optional;
import java.util.function.Predicate;
import org.nsdp.api.Constraint;
import org.nsdp.api.Status;
import org.nsdp.core.internal.feasibility.Attempt;
import org.nsdp.core.internal.feasibility.FeasibleSearch;
import org.nsdp.core.internal.feasibility.RandomPoints;
import org.nsdp.core.internal.method.NamedMethod;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.HardConstraints;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;

/** Looks for a point with far less violation than the one at which a descent got stuck. */
final class Restoration {
    /** A point is worth a new descent if it has at most this share of the violation. */
    private static final double FAR_LESS = 0.5;

    private final Run run;
    private final FeasibleSearch search;
    private final Probes probes;

    Restoration(Run run, FeasibleSearch search, Probes probes) {
        this.run = run;
        this.search = search;
        this.probes = probes;
    }

    /**
     * Returns a point that is feasible or has far less violation. The search begins at the stuck point, then beside it,
     * which leaves a saddle or a maximum, and then at random. Convex constraints have no false valleys to leave.
     *
     * @param searches whether to do more than test a verdict
     */
    Optional<Point> from(Outcome outcome, NamedMethod method, boolean searches) {
        Point stuck = outcome.point();
        // Only SQP can be kept from going back to where it got stuck, so to the others an old point is worth nothing.
        double bar = FAR_LESS
                * (method.minimisesViolation() ? stuck : run.incumbent().offer(stuck)).violation();
        Predicate<Point> worthwhile = point -> run.isFeasible(point) || point.violation() < bar;
        Optional<Point> found = outcome.status() == Status.LEAST_VIOLATION
                ? probes.fullStep(run, outcome).filter(worthwhile)
                : Optional.empty();
        if (found.isPresent() || !searches) {
            return found;
        }
        if (!method.minimisesViolation() && !run.isOver()) {
            Point end = new Attempt(run, method, true).from(stuck);
            if (run.isFeasible(end) || end.violation() < FAR_LESS * stuck.violation()) {
                return Optional.of(end);
            }
        }
        boolean convex = run.problem().constraints().stream().allMatch(Constraint::isConvex);
        for (int count = 0; !worthwhile.test(run.incumbent().offer(stuck)); count++) {
            if (convex || !search.spend(run)) {
                return Optional.empty();
            }
            if (count == 0) {
                HardConstraints.admit(run, RandomPoints.near(run.functions(), stuck, Probes.NUDGE, run.random()))
                        .ifPresent(beside -> probes.restored(run, beside));
            } else {
                search.fromDraw(run, method);
            }
        }
        return Optional.of(run.incumbent().best());
    }
}
