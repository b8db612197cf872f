package org.nsdp.core.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.SearchLine;
import org.nsdp.spi.Trial;

/**
 * A filter in the sense of Fletcher and Leyffer: a trial must have less violation or a lower objective than each entry.
 *
 * <p>Two things differ from a textbook filter. The margins and the switch between the two kinds of step use the
 * predicted fall of v, and not v itself, so that the objective is still minimised where v cannot reach 0. And there is
 * no restoration phase: every step descends on the merit, so a trial that the filter blocks is taken if it lowers the
 * merit. The merit alone then decides, until an iterate passes the filter again.
 */
final class FilterSearch implements LineSearch {
    /** The corner of a forbidden region, margins included. */
    private record Entry(double violation, double objective) {
        boolean admits(Trial trial) {
            return trial.violation() < violation || trial.objective() < objective;
        }

        boolean covers(Entry other) {
            return violation <= other.violation && objective <= other.objective;
        }
    }

    private final Backtracking backtracking;
    private final double eta;
    private final double margin;
    private final List<Entry> entries = new ArrayList<>();

    FilterSearch(Backtracking backtracking, double eta, double margin) {
        this.backtracking = backtracking;
        this.eta = eta;
        this.margin = margin;
    }

    @Override
    public Optional<Trial> search(SearchLine line) {
        Slopes slopes = new Slopes(line.origin(), line.objectiveSlope(), line.violationSlope());
        double merit = line.merit(line.origin());
        boolean blocked = !passes(line.origin());
        Optional<Trial> accepted = backtracking.search(
                line,
                trial -> (!blocked && improves(slopes, trial) && passes(trial) && Double.isFinite(line.merit(trial)))
                        || backtracking.lowersMerit(line, trial, merit));
        if (accepted.isPresent() && !aimsAtObjective(slopes)) {
            add(corner(slopes, accepted.get().length()));
        }
        return accepted;
    }

    private record Slopes(Trial origin, double objective, double violation) {}

    /** The switching condition: the step promises more for the objective than for the violation. */
    private static boolean aimsAtObjective(Slopes slopes) {
        return slopes.objective() < slopes.violation();
    }

    /** A step that aims at the objective must meet Armijo's condition on it, and any other must beat its origin. */
    private boolean improves(Slopes slopes, Trial trial) {
        return aimsAtObjective(slopes)
                ? trial.objective() <= slopes.origin().objective() + eta * trial.length() * slopes.objective()
                : corner(slopes, trial.length()).admits(trial);
    }

    private Entry corner(Slopes slopes, double length) {
        double gain = -margin * length * slopes.violation();
        return new Entry(slopes.origin().violation() - gain, slopes.origin().objective() - gain);
    }

    private boolean passes(Trial trial) {
        return entries.stream().allMatch(entry -> entry.admits(trial));
    }

    private void add(Entry entry) {
        entries.removeIf(entry::covers);
        entries.add(entry);
    }
}
