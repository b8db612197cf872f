package org.nsdp.core.internal.restart;

import java.util.Optional;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.FeasibilityProblem;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.termination.SearchStop;
import org.nsdp.core.internal.termination.WeakVariables;

/** Side searches that try to refute a stationary point. */
final class Probes {
    private Probes() {}

    /** Returns a significantly better point, if weak variables lead to one once they are given their full scale. */
    static Optional<Point> fullStep(Run run, Outcome outcome) {
        Point point = outcome.point();
        double tolerance = run.job().tolerance();
        if (outcome.status() == Status.LEAST_VIOLATION) {
            return WeakVariables.scales(point, 0, outcome.conflict().y(), point.violation(), tolerance)
                    .map(scales -> widened(run, scales))
                    .flatMap(wide -> Restoration.leastViolation(
                            wide, FeasibilityProblem.of(run.functions().problem()), point.x()))
                    .flatMap(found -> run.functions().tryAt(found.x()));
        }
        double size = run.valueUnit(point);
        double bar = point.objective() - WeakVariables.SIGNIFICANT * tolerance * size;
        return WeakVariables.scales(point, 1, outcome.multipliers().y(), size, tolerance)
                .map(scales -> widened(run, scales).aside(run.functions().problem(), Descent.SEARCH_ITERATIONS))
                .map(aside ->
                        new Descent(aside, point).from(outcome.multipliers()).until(SearchStop.ofObjective(aside, bar)))
                .map(run.functions()::adopt)
                .filter(found -> found.objective() < bar && run.isFeasible(found));
    }

    private static Run widened(Run run, double[] scales) {
        return run.in(run.functions().units().withLeastScale(scales));
    }
}
