package org.nsdp.core.internal.strategy;

import java.util.Arrays;
import java.util.function.Function;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.conditions.FirstPhase;
import org.nsdp.core.internal.judge.Judge;
import org.nsdp.core.internal.method.Descent;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.method.NamedMethod;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.restated.Elastic;
import org.nsdp.core.internal.state.Run;

/** Takes any method to the best point of least violation, by minimising f + v/ρ for a falling ρ. */
final class PenaltyPath {
    /** At first the objective weighs this share of the violation, and then so much less each time. */
    private static final double FIRST_SHARE = 1e-2;

    private static final double CUT = 1e-2;
    private static final int MOST_CUTS = 4;

    private PenaltyPath() {}

    /** Returns the first ending that supports a verdict or is feasible, or else the last. */
    static Ending follow(Run run, NamedMethod method, Point start) {
        Ending ending = Ending.of(
                Ending.Reason.STALLED, "the violation has stopped falling", start, Multipliers.zero(run.problem()));
        double rho = FIRST_SHARE * start.violation() / Math.max(start.gradientSize(), run.valueUnit(start));
        for (int cuts = 0;
                cuts <= MOST_CUTS
                        && !run.isOver()
                        && !run.isFeasible(ending.point())
                        && Judge.verdict(run, ending).isEmpty();
                cuts++, rho *= CUT) {
            ending = minimise(run, method, ending, rho, cuts > 0);
        }
        return ending;
    }

    private static Ending minimise(Run run, NamedMethod method, Ending from, double rho, boolean nearby) {
        int size = run.problem().size();
        Function<Point, Point> original =
                point -> run.tryAt(Arrays.copyOf(point.x(), size)).orElse(from.point());
        Problem elastic = Elastic.ofPenalty(from.point(), rho);
        run.beginStepsOf(method.name());
        Run aside = run.aside(elastic, Integer.MAX_VALUE, (point, step) -> run.record(original.apply(point), step));
        Ending end = method.descend(
                Descent.from(aside, aside.at(elastic.start()).differentiated()).withNearby(nearby));
        Point point = original.apply(end.point());
        run.incumbent().offer(point);
        Multipliers multipliers = new Multipliers(
                end.multipliers().y(), Arrays.copyOf(end.multipliers().z(), size));
        // What the last cut of ρ has changed bounds what the next can.
        double promised =
                nearby ? CUT * Math.abs(point.objective() - from.point().objective()) : Double.POSITIVE_INFINITY;
        Ending ending = Ending.of(end.reason(), end.message(), point, multipliers)
                .withFirstPhase(new FirstPhase(multipliers.times(rho), rho, promised));

        return ending;
    }
}
