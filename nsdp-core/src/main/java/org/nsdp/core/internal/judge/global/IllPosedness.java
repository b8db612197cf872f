package org.nsdp.core.internal.judge.global;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nsdp.api.Constraint;
import org.nsdp.api.PointKind;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.api.Warning;
import org.nsdp.core.internal.conditions.Optimality;
import org.nsdp.core.internal.problem.Congruence;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.units.NaturalUnits;
import org.nsdp.linalg.internal.Vectors;

/** Recognises a verdict that hangs on the tolerance. */
public final class IllPosedness {
    /** A variable this many times larger than its unit, and than 1, leaves few digits to the others. */
    private static final double BLOWN_UP = 1e12;

    /** Where [x, 1; 1, 0] ⪰ 0 nearly holds, x·v is 1. From this product on, growth may have bought feasibility. */
    private static final double TRADE = 0.1;

    /** Less growth than this is ordinary, whatever the tolerance. */
    private static final double GROWN = 1e4;

    /** The violation and its rounding may be worth so many tolerances of the objective. */
    private static final double SENSITIVE = 100;

    private IllPosedness() {}

    /** Returns the reason to doubt a verdict, if there is one. */
    public static Optional<Warning> of(Run run, Point start, Outcome outcome) {
        if (!outcome.isVerdict()) {
            return Optional.empty();
        }
        return blownUp(run, start, outcome)
                .or(() -> outcome.status() == Status.OPTIMAL ? ofOptimum(run, outcome) : ofInfeasibility(run, outcome))
                .map(reason -> Warning.of(Warning.ILL_POSED, "the answer hangs on the tolerance: " + reason));
    }

    private static Optional<String> blownUp(Run run, Point start, Outcome outcome) {
        Point point = outcome.point();
        double violation = point.violation();
        boolean traded = outcome.status() == Status.OPTIMAL && violation > point.violationNoise();
        double limit = traded ? Math.min(BLOWN_UP, Math.max(GROWN, TRADE / violation)) : BLOWN_UP;
        if (Vectors.maxAbs(point.x()) <= limit) {
            return Optional.empty();
        }
        // A warm start may be an answer that has blown up already, so it says nothing of units.
        double[] natural = run.job().options().warmStart().isPresent()
                ? new double[point.x().length]
                : start.in(start.functions().in(NaturalUnits.balancedAt(start))).scale();
        return IntStream.range(0, point.x().length)
                .filter(i -> Math.abs(point.x()[i]) > limit * Math.max(1, natural[i]))
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "%s has grown to %.1e, so the optimum may not be attained, or lie outside the constraints",
                        run.problem().entryName(i),
                        point.x()[i]))
                .findFirst();
    }

    private static Optional<String> ofOptimum(Run run, Outcome outcome) {
        if (outcome.kind() == PointKind.FRITZ_JOHN) {
            return Optional.of(
                    "the multipliers have blown up, so a tiny change of the constraints would move the value much");
        }
        Point point = outcome.point();
        double[] y = outcome.multipliers().y();
        double[] errors = Vectors.times(Vectors.EPSILON, Vectors.termsOf(point.jacobian(), point.x()));
        double worth = Vectors.dot(Congruence.envelope(point.cones(), y), errors);
        Violation violation = run.functions().violation();
        for (int cone = 0; cone < violation.coneCount(); cone++) {
            worth += violation.trace(y, cone) * Math.max(0, point.extremes()[cone]);
        }
        if (worth > SENSITIVE * run.job().tolerance() * run.valueUnit(point)) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "the multipliers are so large that the errors left in the constraints are worth %.1e of the objective",
                    worth));
        }
        double strict = new Optimality(run.tolerance(), point, outcome.multipliers()).strict();
        if (!outcome.proven() && strict > SENSITIVE * run.job().tolerance()) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "the gradient cancels only against much larger terms, so about %.1e of the objective may be left to gain",
                    strict * run.valueUnit(point)));
        }
        Problem problem = run.problem();
        return !outcome.proven()
                        && problem.isConvex()
                        && isAffine(problem)
                        && problem.objectiveDegree() == Problem.Degree.LINEAR
                ? Optional.of("the duality gap could not be closed, so much larger points may be better")
                : Optional.empty();
    }

    private static Optional<String> ofInfeasibility(Run run, Outcome outcome) {
        return !outcome.proven() && isAffine(run.problem())
                ? Optional.of("no certificate of infeasibility was found, so a much larger point may be feasible")
                : Optional.empty();
    }

    private static boolean isAffine(Problem problem) {
        return problem.constraints().stream().allMatch(Constraint::isAffine);
    }
}
