package org.nsdp.core.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;
import org.nsdp.api.internal.Text;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;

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

    /** A variable is named as growing if its largest entry rose by this factor in the later half of the descent. */
    private static final double GROWING = 1.2;

    private static final int MOST_NAMES = 5;

    private final Run run;
    private final List<Mark> marks = new ArrayList<>();

    /** An iterate's objective, and the largest entry of each variable. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Mark(double objective, double[] sizes) {}

    SlowGain(Run run) {
        this.run = run;
    }

    /** Sees the next iterate. */
    boolean isSlowAt(Point point) {
        Problem problem = run.problem();
        double[] sizes = new double[problem.variables().size()];
        Arrays.setAll(sizes, k -> Vectors.maxAbs(point.x(), problem.variableOffset(k), problem.variableOffset(k + 1)));
        marks.add(new Mark(point.objective(), sizes));
        double decade = DECADE * Math.max(1, run.job().options().maxIterations() / (double) DEFAULT_LIMIT);
        double demand =
                Math.min(LAST_DEMAND, FIRST_DEMAND * Math.pow(10, (run.history().size() - WINDOW) / decade));
        return marks.size() > WINDOW && Math.abs(gain()) < demand * run.valueUnit(point);
    }

    private double gain() {
        return marks.get(marks.size() - 1 - window()).objective - marks.get(marks.size() - 1).objective;
    }

    private int window() {
        return Math.min(WINDOW, marks.size() - 1);
    }

    String describe(String reason) {
        if (marks.isEmpty()) {
            return reason;
        }
        double gain = Math.max(0, gain());
        String message = String.format(
                Locale.ROOT,
                "%s: the last %s gained %.2g, or %.2g%%",
                reason,
                Text.count(window(), "iteration"),
                gain,
                100
                        * gain
                        / Math.max(run.tolerance().objectiveUnit(), Math.abs(marks.get(marks.size() - 1).objective)));
        return message + growth();
    }

    private String growth() {
        double[] now = marks.get(marks.size() - 1).sizes;
        double[] before = marks.get(marks.size() / 2).sizes;
        List<Variable> variables = run.problem().variables();
        List<String> growing = IntStream.range(0, now.length)
                .filter(k -> now[k] > GROWING * before[k] && !variables.get(k).isHelper())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> before[k] / now[k]))
                .limit(MOST_NAMES)
                .map(k -> String.format(
                        Locale.ROOT, "%s from %.3g to %.3g", variables.get(k).name(), before[k], now[k]))
                .toList();
        return growing.isEmpty()
                ? ""
                : "; the best value may not be attained, since variables keep growing: " + String.join(", ", growing);
    }
}
