package org.nsdp.core.internal.judge;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.nsdp.api.Iteration;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;

/** What can still be said of a run that claims nothing. */
public final class Unfinished {
    /** Objectives that differ by no more than this share are nearly as good as each other. */
    private static final double NEARLY = 1e-2;

    /** A variable is named as growing if its largest entry rose by this factor in the later half of the run. */
    private static final double GROWING = 1.2;

    /** A value that nears its infimum as |x|^(−1/p) has p times as much left as its slope shows. A triple pole has 3. */
    private static final double SLOWNESS = 3;

    /** The value has settled if it is nearly what it was so many iterations ago. */
    private static final int LATE = 100;

    private static final int MOST_NAMES = 5;

    private Unfinished() {}

    /**
     * Returns an outcome that claims nothing at a point strictly inside the blocks, if one is nearly as good: a gain
     * that misses stability by 1e-7 is worthless. Its message names the variables that drift. Any other is unchanged.
     */
    public static Outcome reviewed(Run run, Outcome outcome) {
        if (!applies(run, outcome)) {
            return outcome;
        }
        Point last = outcome.point();
        double bar = last.objective() + NEARLY * run.valueUnit(last);
        Point point = run.incumbent()
                .bestInside()
                .filter(inside -> inside.objective() <= bar && !last.isInsideBlocks())
                .map(run::adopt)
                .orElse(last);
        return Outcome.without(outcome.status(), outcome.message() + drift(run, point), point);
    }

    private static boolean applies(Run run, Outcome outcome) {
        return !outcome.isVerdict() && outcome.status() != Status.UNBOUNDED && run.isFeasible(outcome.point());
    }

    /** Returns how far the objective may be above that of a nearby minimum, or NaN if the run has no evidence. */
    public static double gap(Run run, Outcome outcome) {
        if (!applies(run, outcome)) {
            return Double.NaN;
        }
        Point point = outcome.point();
        double gap = SLOWNESS * run.incumbent().errorAt(point.objective());
        return gap < run.valueUnit(point) ? gap : Double.NaN;
    }

    /** Compares the last iterate with the one half way through the run. */
    private static String drift(Run run, Point point) {
        List<Iteration> history = run.history();
        if (history.isEmpty()) {
            return "";
        }
        Iteration halfway = history.get(history.size() / 2);
        Iteration last = history.get(history.size() - 1);
        Iteration late = history.get(history.size() - 1 - Math.min(history.size() / 2, LATE));
        if (Math.abs(late.objective() - last.objective()) > NEARLY * run.valueUnit(point)) {
            return "";
        }
        Problem problem = run.problem();
        double[] before = sizes(problem, halfway.x());
        double[] now = sizes(problem, last.x());
        List<String> growing = IntStream.range(0, now.length)
                .filter(k -> now[k] > GROWING * before[k]
                        && !problem.variables().get(k).isHelper())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> before[k] / now[k]))
                .limit(MOST_NAMES)
                .map(k -> String.format(
                        Locale.ROOT,
                        "%s from %.3g to %.3g",
                        problem.variables().get(k).name(),
                        before[k],
                        now[k]))
                .toList();
        return growing.isEmpty()
                ? ""
                : "; the infimum is probably not attained, since the value has settled and variables keep growing: "
                        + String.join(", ", growing);
    }

    private static double[] sizes(Problem problem, double[] x) {
        return IntStream.range(0, problem.variables().size())
                .mapToDouble(k -> Vectors.maxAbs(x, problem.variableOffset(k), problem.variableOffset(k + 1)))
                .toArray();
    }
}
