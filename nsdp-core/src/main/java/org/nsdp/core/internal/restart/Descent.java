package org.nsdp.core.internal.restart;

import java.util.Optional;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.method.HardConstraints;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.SqpLoop;
import org.nsdp.core.internal.method.StoppingRule;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.core.internal.step.Funnel;
import org.nsdp.core.internal.step.SteeredSteps;
import org.nsdp.core.internal.termination.Divergence;
import org.nsdp.core.internal.termination.ResidualStop;
import org.nsdp.core.internal.termination.SearchStop;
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

    /** Iterates on the problem as it is, with patience. */
    Outcome toTheEnd(Divergence divergence) {
        return loop(
                run.functions().violation(),
                new ResidualStop(run).or(divergence::judge),
                SlowRestoration.Patience.LONG);
    }

    /**
     * Iterates while the violation falls at a useful rate. Affine blocks that the start satisfies strictly stay
     * satisfied: giving them up opens valleys of v that hold no feasible point.
     */
    Outcome whileItPays(Divergence divergence) {
        Violation all = run.functions().violation();
        Violation kept = all.keepingBlocks(run.functions().problem(), start).orElse(all);
        return loop(kept, new ResidualStop(run).or(divergence::judge), SlowRestoration.Patience.SHORT);
    }

    /** Iterates until a search is over, and returns the last point, or the best if it ended otherwise. */
    Point until(SearchStop stop) {
        return loop(run.functions().violation(), stop, SlowRestoration.Patience.SEARCH)
                .point();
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

    private Outcome loop(Violation violation, StoppingRule stopping, SlowRestoration.Patience patience) {
        SteeredSteps steps = new SteeredSteps(run, start, multipliers, funnel, violation);
        Outcome outcome =
                new SqpLoop(run, steps, stopping.or(new SlowRestoration(run, start, patience)::judge)).from(start);
        nearSaddle = steps.isNearSaddle();
        return outcome;
    }
}
