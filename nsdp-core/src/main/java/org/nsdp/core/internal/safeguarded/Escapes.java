package org.nsdp.core.internal.safeguarded;

import java.util.Optional;
import java.util.SplittableRandom;
import org.nsdp.api.Constraint;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.Conflicts;
import org.nsdp.core.internal.method.HardConstraints;
import org.nsdp.core.internal.method.MethodParameters;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.RandomPoints;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.SqpLoop;
import org.nsdp.core.internal.method.StepRule;
import org.nsdp.core.internal.problem.FeasibilityProblem;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;

/** Looks for a point of less violation before a run ends infeasible without a proof. */
final class Escapes {
    private static final int MOST_ITERATIONS = 60;

    /** A point to go on from, and the most violation that later iterates may have. */
    record Exit(Point point, double funnel) {}

    private final Run run;
    private final Point start;
    private final SplittableRandom random;
    private int searches;

    Escapes(Run run, Point start) {
        this.run = run;
        this.start = start;
        random = run.random();
    }

    Optional<Exit> from(Outcome outcome) {
        Point stuck = outcome.point();
        Problem problem = run.functions().problem();
        boolean doubtful = outcome.status() == Status.STALLED
                ? !run.isFeasible(stuck) && !problem.constraints().stream().allMatch(Constraint::isAffine)
                : Conflicts.certainty(problem, outcome) == Infeasibility.LOCAL;
        while (doubtful
                && searches < run.job().get(MethodParameters.ESCAPES)
                && run.limitAt(stuck).isEmpty()) {
            Point best = run.remember(stuck);
            if (!improves(best, stuck)) {
                search(stuck, searches).ifPresent(run::remember);
                best = run.remember(stuck);
            }
            searches++;
            if (improves(best, stuck)) {
                return Optional.of(new Exit(best, best.violation() + 0.3 * (stuck.violation() - best.violation())));
            }
        }
        return Optional.empty();
    }

    private boolean improves(Point point, Point stuck) {
        return run.isFeasible(point) || point.violation() < (1 - 1e-4) * stuck.violation();
    }

    Outcome confirmed(Outcome outcome) {
        Point best = run.remember(outcome.point());
        if (outcome.status() != Status.LEAST_VIOLATION) {
            return outcome;
        }
        if (improves(best, outcome.point())) {
            return Outcome.without(
                    Status.STALLED,
                    "the iterates keep returning to a stationary point of the violation, although this point has less",
                    best);
        }
        return outcome;
    }

    private Optional<Point> search(Point stuck, int number) {
        Problem problem = run.functions().problem();
        double[] x = number == 0
                ? start.x()
                : number == 1
                        ? RandomPoints.near(run.functions(), stuck, 1e-2, random)
                        : RandomPoints.near(run.functions(), start, Math.pow(10, number % 3 - 1), random);
        if (number != 1) {
            Optional<Problem> margins = FeasibilityProblem.withMargins(problem, start, 0.5);
            if (margins.isPresent()) {
                x = minimizeViolation(margins.get(), x).map(Point::x).orElse(x);
            }
        }
        return minimizeViolation(FeasibilityProblem.of(problem), x)
                .flatMap(point -> run.functions().tryAt(point.x()));
    }

    private Optional<Point> minimizeViolation(Problem problem, double[] x) {
        Run aside = run.aside(problem, MOST_ITERATIONS);
        return HardConstraints.admit(aside, x).map(point -> {
            StepRule steps =
                    new BudgetedSteps(aside, point, Multipliers.zero(problem), DefaultMethod.wideFunnel(point));
            return new SqpLoop(aside, steps, new ViolationStop(aside))
                    .from(point)
                    .point();
        });
    }
}
