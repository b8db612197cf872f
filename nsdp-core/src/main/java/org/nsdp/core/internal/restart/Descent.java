package org.nsdp.core.internal.restart;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.HardConstraints;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.SqpLoop;
import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.method.StoppingRule;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.core.internal.restated.FeasibilityProblem;
import org.nsdp.core.internal.step.Funnel;
import org.nsdp.core.internal.step.SteeredSteps;
import org.nsdp.core.internal.termination.Divergence;
import org.nsdp.core.internal.termination.ResidualStop;
import org.nsdp.core.internal.termination.SearchStop;
import org.nsdp.core.internal.termination.SlowGain;
import org.nsdp.core.internal.termination.SlowRestoration;

/** One pass of the loop with the default preset's rules, from a start to the first test that ends it. */
final class Descent {
    /** A side search gets so many iterations. One that needs more is no shortcut. */
    static final int SEARCH_ITERATIONS = 60;

    private final Run run;
    private final Point start;
    private Multipliers multipliers;
    private Funnel funnel;
    private boolean nearSaddle;
    private int patience = Integer.MAX_VALUE;
    private int idleSteps;
    private double mark = Double.POSITIVE_INFINITY;
    private boolean interrupted;
    private @Nullable Step last;

    /** The start may be in other units than the run. */
    Descent(Run run, Point start) {
        this.run = run;
        this.start = run.functions().adopt(start);
        multipliers = Multipliers.zero(run.functions().problem());
        funnel = Funnel.around(this.start);
    }

    /** Begins with an estimate of the multipliers, in the run's units. */
    Descent from(Multipliers estimate) {
        multipliers = estimate;
        return this;
    }

    /** Forbids iterates with more violation than this. */
    Descent below(double violation) {
        funnel = Funnel.fixed(violation);
        return this;
    }

    /** Interrupts the pass once so many steps have not halved the residual times the step, unless it is far from feasible. */
    Descent interruptedAfter(int steps) {
        patience = steps;
        return this;
    }

    boolean wasInterrupted() {
        return interrupted;
    }

    /** Iterates on the problem as it is, with patience. */
    Outcome toTheEnd(Divergence divergence) {
        return loop(run.functions().violation(), verdicts(divergence), SlowRestoration.Patience.LONG);
    }

    /**
     * Iterates while the violation falls at a useful rate. Affine blocks that the start satisfies strictly stay
     * satisfied: giving them up opens valleys of v that hold no feasible point.
     */
    Outcome whileItPays(Divergence divergence) {
        Violation all = run.functions().violation();
        Problem problem = run.functions().problem();
        Violation kept =
                problem.isConvex() ? all : all.keepingBlocks(problem, start).orElse(all);
        return loop(kept, verdicts(divergence), SlowRestoration.Patience.SHORT);
    }

    private StoppingRule verdicts(Divergence divergence) {
        SlowGain slowGain = new SlowGain(run);
        ResidualStop residuals = new ResidualStop(run);
        return residuals
                .or(step -> divergence.judge(step.point()))
                .or(step -> isConsistent(step) ? slowGain.judge(step.point()) : Optional.empty())
                .or(step -> interruption(step, residuals.residual(step)));
    }

    private boolean isConsistent(Step step) {
        return SlowRestoration.isConsistent(run, step);
    }

    /** The end of a time limit is left for making the last iterate feasible. */
    private Optional<Outcome> interruption(Step step, double residual) {
        last = step;
        if (run.job().isTimeToFinish() && unfinished().isPresent()) {
            return Optional.of(run.job().stopped(step.point()));
        }
        // Near a Fritz John point only the steps shrink, and not the residual.
        double distance = residual * step.relativeLength();
        if (distance < mark / 2) {
            mark = distance;
            idleSteps = 0;
        }
        interrupted = idleSteps++ >= patience && isConsistent(step);
        return interrupted
                ? Optional.of(Outcome.without(Status.STALLED, "the steps converge slowly", step.point()))
                : Optional.empty();
    }

    /** Returns the last iterate, if it is better than the best feasible point but for a violation that can be mended. */
    Optional<Point> unfinished() {
        return Optional.ofNullable(last)
                .filter(this::isConsistent)
                .map(Step::point)
                .filter(point -> !run.isFeasible(point))
                .filter(point -> !run.isFeasible(run.incumbent().best())
                        || point.objective() < run.incumbent().best().objective());
    }

    /** Iterates until a search is over, and returns the last point, or the best if it ended otherwise. */
    Point until(SearchStop stop) {
        return loop(run.functions().violation(), stop, SlowRestoration.Patience.SHORT)
                .point();
    }

    /** Minimises the run's own violation from x, and returns the best point seen, with its objective. */
    static Optional<Point> restored(Run run, double[] x) {
        return leastViolation(run, FeasibilityProblem.of(run.functions().problem()), x)
                .flatMap(point -> run.functions().tryAt(point.x()));
    }

    /** Minimises the violation of a problem with no objective, and returns the best point that it saw. */
    static Optional<Point> leastViolation(Run run, Problem restated, double[] x) {
        Run aside = run.aside(restated, SEARCH_ITERATIONS);
        return HardConstraints.admit(aside, x)
                .map(point -> aside.incumbent()
                        .offer(new Descent(aside, point).until(SearchStop.ofViolation(aside::isFeasible))));
    }

    boolean endedNearSaddle() {
        return nearSaddle;
    }

    private Outcome loop(Violation violation, StoppingRule stopping, SlowRestoration.Patience waiting) {
        SteeredSteps steps = new SteeredSteps(run, start, multipliers, funnel, violation);
        Outcome outcome = new SqpLoop(run, steps, stopping.or(new SlowRestoration(run, waiting)::judge)).from(start);
        nearSaddle = steps.isNearSaddle();
        return outcome;
    }
}
