package org.nsdp.core.internal.strategy;

import java.util.Arrays;
import java.util.Optional;
import org.nsdp.core.internal.feasibility.Attempt;
import org.nsdp.core.internal.feasibility.FeasibleSearch;
import org.nsdp.core.internal.method.Descent;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.method.NamedMethod;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Split;
import org.nsdp.core.internal.state.Run;

/** Central paths of a bilinear problem: from the start, and then from other components of the feasible set. */
final class Paths {
    /** A point that is better than a minimum by this share belongs to another. */
    static final double OTHER_MINIMUM = 1e-3;

    /** The share of the search's allowance that barrier steps get, where SQP steps could use the rest. */
    private static final double BARRIER_SHARE = 1 / 3.0;

    /** The share that other paths get, unless so many have ended at the same value. */
    private static final double PATHS_SHARE = 0.25;

    private static final int AGREEING = 4;

    /** The other paths get this many steps together, divided by the square of the variables, so large problems get none. */
    private static final double WORK = 1.2e6;

    /** Each may take so many times the steps of the run so far, and some more. */
    private static final int LONGER = 2;

    private static final int FEWEST_STEPS = 50;

    private final double share;
    private final Run run;

    private final NamedMethod barrier;
    private final FeasibleSearch search;

    Paths(Run run, Methods methods, FeasibleSearch search) {
        this.run = run;
        share = methods.sqp().isPresent() ? BARRIER_SHARE : 1;

        this.search = search;
        barrier = methods.other().orElseThrow();
    }

    /** Returns the best end of the paths, or nothing if no strictly feasible point is found. */
    Optional<Ending> from(Point start, boolean nearby) {
        Point point = start.isInterior() && run.isFeasible(start) ? start : new Attempt(run, barrier, true).from(start);
        if (!point.isInterior() && !nearby && !run.isOver()) {
            // Each way to measure the violation has false valleys of its own.
            point = new Attempt(run, barrier, false).from(start, false);
        }
        while (!point.isInterior() && !nearby && !run.isFeasible(run.incumbent().best()) && search.spend(run, share)) {
            point = search.fromDraw(run, barrier).orElse(point);
        }
        if (!point.isInterior()) {
            return Optional.empty();
        }
        Ending first = barrier.descend(Descent.from(run, point).withNearby(nearby));
        // Where the search has moved the gain, chance has chosen its component. A crawl may be a poor valley.
        boolean doubtful = first.reason() == Ending.Reason.SLOW
                || (movesNonlinear(start, point) && first.reason() != Ending.Reason.DIVERGED);
        return Optional.of(doubtful && !nearby ? bestOf(first) : first);
    }

    /** Returns whether a gain has moved: nonlinear variables that the affine ones outnumber. */
    private static boolean movesNonlinear(Point from, Point to) {
        return Split.ofBilinear(from).stream()
                .filter(split -> split.affine().length > split.nonlinear().length)
                .flatMapToInt(split -> Arrays.stream(split.nonlinear()))
                .anyMatch(i -> from.x()[i] != to.x()[i]);
    }

    private Ending bestOf(Ending first) {
        Ending best = first;
        int agreed = 0;
        int size = run.problem().size();
        for (double steps = WORK / size / size;
                steps > run.history().size() && agreed < AGREEING && search.spend(run, PATHS_SHARE); ) {
            Point start =
                    search.fromDraw(run, barrier).filter(Point::isInterior).orElse(null);
            if (start == null) {
                continue;
            }
            Run aside = run.aside(run.problem(), LONGER * run.history().size() + FEWEST_STEPS);
            Ending other = barrier.descend(Descent.from(aside, start));
            steps -= aside.history().size();
            run.incumbent().offer(other.point());
            double gain = (best.point().objective() - other.point().objective()) / run.valueUnit(best.point());

            agreed += Math.abs(gain) <= OTHER_MINIMUM ? 1 : 0;
            boolean firmer =
                    other.reason() == Ending.Reason.CONVERGED && best.reason() != Ending.Reason.CONVERGED && gain >= 0;
            if ((gain > OTHER_MINIMUM || firmer)
                    && run.isFeasible(other.point())
                    && other.reason() != Ending.Reason.STOPPED) {
                best = other;
            }
        }
        return best;
    }
}
