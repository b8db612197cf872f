package org.nsdp.core.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.nsdp.api.Options;
import org.nsdp.api.internal.Text;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Run;

/**
 * Ends a descent whose objective has almost stopped improving, as it does where the infimum is not attained. The longer
 * the descent has run, the more its latest iterations must have gained.
 */
final class SlowGain {
    /** The gain is measured over so many iterations. */
    private static final int WINDOW = 100;

    /** The least relative gain in a window, at first and at most. */
    private static final double FIRST_DEMAND = 1e-5;

    private static final double LAST_DEMAND = 0.05;

    /** The demand grows tenfold in so many iterations; under an iteration limit above the default, in proportion. */
    private static final double DECADE = 220;

    private static final int DEFAULT_LIMIT = Options.defaults().maxIterations();

    private final Run run;
    private final List<Double> objectives = new ArrayList<>();

    SlowGain(Run run) {
        this.run = run;
    }

    /** Sees the next iterate. */
    boolean isSlowAt(Point point) {
        objectives.add(point.objective());
        double decade = DECADE * Math.max(1, run.job().options().maxIterations() / (double) DEFAULT_LIMIT);
        double demand =
                Math.min(LAST_DEMAND, FIRST_DEMAND * Math.pow(10, (run.history().size() - WINDOW) / decade));
        return objectives.size() > WINDOW && Math.abs(gain()) < demand * run.valueUnit(point);
    }

    private double gain() {
        return objectives.get(objectives.size() - 1 - window()) - objectives.get(objectives.size() - 1);
    }

    private int window() {
        return Math.min(WINDOW, objectives.size() - 1);
    }

    String describe(String reason) {
        if (objectives.isEmpty()) {
            return reason;
        }
        double gain = Math.max(0, gain());
        double size = Math.max(run.tolerance().objectiveUnit(), Math.abs(objectives.get(objectives.size() - 1)));
        return String.format(
                Locale.ROOT,
                "%s: the last %s gained %.2g, or %.2g%%",
                reason,
                Text.count(window(), "iteration"),
                gain,
                100 * gain / size);
    }
}
