package org.nsdp.core.internal.strategy;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.conditions.FirstPhase;
import org.nsdp.core.internal.conditions.Residuals;
import org.nsdp.core.internal.judge.Judge;
import org.nsdp.core.internal.method.Descent;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.method.NamedMethod;
import org.nsdp.core.internal.problem.Blocks;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.restated.Elastic;
import org.nsdp.core.internal.restated.Lowered;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;

/**
 * Takes any method to the best point of least violation, by minimising f + v/ρ for a falling ρ. The verdict needs a ρ so
 * small that few methods still resolve f, so the last stretch is extrapolated: x and ρy are nearly linear in ρ.
 */
final class PenaltyPath {
    /** At first the objective weighs this share of the violation, and then so much less each time. */
    private static final double FIRST_SHARE = 1e-2;

    private static final double CUT = 0.03;
    private static final int MOST_CUTS = 5;

    /** The path is extrapolated to where the objective weighs this share of the tolerance. */
    private static final double LAST_SHARE = 1e-3;

    /**
     * The judge forgives a share of the constraints' terms, which grow as 1/ρ until they hide the objective. So a point
     * counts only if its slope and its gap are within this share of the objective itself.
     */
    private static final double RESOLVED = 1e-3;

    /** The method's own message would speak of the elastic problem. */
    private static final String UNFINISHED = "the violation has stopped falling";

    private final Run run;
    private final NamedMethod method;
    private int restarts = 2;

    private PenaltyPath(Run run, NamedMethod method) {
        this.run = run;
        this.method = method;
    }

    /** Returns the first ending that supports a verdict or is feasible, or else the last one that resolved f. */
    static Ending follow(Run run, NamedMethod method, Point start) {
        return new PenaltyPath(run, method).from(start);
    }

    private Ending from(Point start) {
        Ending last = Ending.of(Ending.Reason.STALLED, UNFINISHED, start, Multipliers.zero(run.problem()));
        double evenRho = evenRho(start);
        double rho = FIRST_SHARE * evenRho;
        for (int cuts = 0; cuts <= MOST_CUTS && !run.isOver(); cuts++, rho *= CUT) {
            Ending next = minimise(last, rho, cuts > 0);
            if (run.isFeasible(next.point()) || next.reason() != Ending.Reason.STALLED) {
                return next;
            }
            // A start far out overrates the objective, so the path begins again where that has shrunk.
            if (cuts == 0 && FIRST_SHARE * evenRho(next.point()) > evenRho && restarts-- > 0) {
                return from(next.point());
            }
            if (cuts > 0 && resolvesObjective(last)) {
                if (!resolvesObjective(next)) {
                    return last;
                }
                Optional<Ending> end = extrapolated(
                                last, next, Math.min(rho, LAST_SHARE * run.job().tolerance() * evenRho))
                        .filter(each -> Judge.verdict(run, each).isPresent());
                if (end.isPresent()) {
                    return end.get();
                }
            }
            last = next;
        }
        return last;
    }

    /** Returns the ρ at which the objective weighs as much as the violation. */
    private double evenRho(Point point) {
        return point.violation() / Math.max(point.gradientSize(), run.valueUnit(point));
    }

    private Ending minimise(Ending from, double rho, boolean nearby) {
        int size = run.problem().size();
        Function<Point, Point> original =
                point -> run.tryAt(Arrays.copyOf(point.x(), size)).orElse(from.point());
        // What is left of v/ρ is of the size of f, so the method's tolerance applies to f.
        Problem elastic =
                Lowered.of(Elastic.ofPenalty(from.point(), rho), from.point().violation() / rho);
        run.beginStepsOf(method.name());
        Run aside = run.aside(elastic, run.stepsLeft(), (point, step) -> run.record(original.apply(point), step));
        Multipliers estimate =
                new Multipliers(Vectors.times(1 / CUT, from.multipliers().y()), new double[elastic.size()]);
        Ending end =
                method.descend(Descent.from(aside, aside.at(elastic.start()).differentiated())
                        .withMultipliers(estimate)
                        .withNearby(nearby));
        Point point = original.apply(end.point());
        run.incumbent().offer(point);
        Multipliers multipliers = new Multipliers(
                end.multipliers().y(), Arrays.copyOf(end.multipliers().z(), size));
        boolean cutShort = end.reason() == Ending.Reason.STOPPED || end.reason() == Ending.Reason.DIVERGED;
        return Ending.of(cutShort ? end.reason() : Ending.Reason.STALLED, UNFINISHED, point, multipliers);
    }

    private boolean resolvesObjective(Ending ending) {
        Residuals residuals = Residuals.ofShiftedProblem(ending.point(), ending.multipliers());
        double size = Math.max(run.valueUnit(ending.point()), residuals.gradient());
        return Math.max(residuals.stationarity(), residuals.gap()) <= RESOLVED * size
                && rhoOf(ending) < Double.POSITIVE_INFINITY;
    }

    /** Returns the ρ that the multipliers stand for, which is the one asked for up to the method's tolerance. */
    private double rhoOf(Ending ending) {
        return 1 / run.functions().violation().dualNorm(ending.multipliers().y());
    }

    private Optional<Ending> extrapolated(Ending before, Ending last, double rho) {
        double beyond = (rho - rhoOf(last)) / (rhoOf(last) - rhoOf(before));
        if (!(Math.abs(beyond) < 1)) {
            return Optional.empty();
        }
        double[] weighted = past(
                before.multipliers().times(rhoOf(before)).y(),
                last.multipliers().times(rhoOf(last)).y(),
                beyond);
        double[] y = Blocks.semidefinitePart(run.problem().cones(), Vectors.times(1 / rho, weighted));
        return run.tryAt(run.functions()
                        .clipped(past(before.point().x(), last.point().x(), beyond)))
                .map(point -> {
                    Multipliers multipliers = new Multipliers(y, Vectors.times(-1, point.lagrangianGradient(1, y)));
                    // What the last cut of ρ has changed bounds what is left.
                    double promised = CUT
                            * Math.abs(last.point().objective() - before.point().objective());
                    return Ending.of(Ending.Reason.CONVERGED, UNFINISHED, point, multipliers)
                            .withFirstPhase(new FirstPhase(multipliers.times(rho), rho, promised));
                });
    }

    /** Returns b + share·(b − a). */
    private static double[] past(double[] a, double[] b, double share) {
        return Vectors.plus(b, share, Vectors.plus(b, -1, a));
    }
}
