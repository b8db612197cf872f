package org.nsdp.core.internal.safeguarded;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.SqpLoop;
import org.nsdp.core.internal.method.StoppingRule;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Violation;

/** One pass of the loop with the default preset's rules. */
final class Descent {
    /** An infeasible iterate that has grown by this factor is taken to flee from feasibility's real basin. */
    static final double REACH = 1e3;

    private final Run run;
    private final Point start;
    private Multipliers multipliers;
    private Funnel funnel;
    private @Nullable BudgetedSteps latest;

    Descent(Run run, Point start) {
        this.run = run;
        this.start = start;
        multipliers = Multipliers.zero(run.functions().problem());
        funnel = Funnel.around(start);
    }

    /** Begins with an estimate of the multipliers. */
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
    Outcome toTheEnd() {
        return loop(run.functions().violation(), patient());
    }

    /** Goes on with patience from where impatience ended the pass, unless the pass kept blocks that may give way. */
    Optional<Outcome> resumedFrom(Point last) {
        return Optional.ofNullable(latest)
                .filter(steps -> steps.measures(run.functions().violation()))
                .map(steps -> new SqpLoop(run, steps, patient()).from(last));
    }

    private StoppingRule patient() {
        return new Impatience(
                run, new ResidualStop(run, start), run.isOwnStart() ? 100 : 25, 0.95, Double.POSITIVE_INFINITY);
    }

    /**
     * Iterates while the violation falls at a useful rate. Affine blocks that the start satisfies strictly stay
     * satisfied: giving them up opens valleys of v that hold no feasible point.
     */
    Outcome whileItPays() {
        Violation all = run.functions().violation();
        Violation kept = all.keepingBlocks(run.functions().problem(), start).orElse(all);
        return loop(kept, impatient(new ResidualStop(run, start), REACH));
    }

    /** Iterates to the first feasible point, or while the violation falls at a useful rate. */
    Point toFeasibility() {
        return loop(run.functions().violation(), impatient(new ViolationStop(run), Double.POSITIVE_INFINITY))
                .point();
    }

    boolean endedNearSaddle() {
        return latest != null && latest.isNearSaddle();
    }

    private StoppingRule impatient(StoppingRule inner, double reach) {
        return new Impatience(run, inner, 10, 0.9, reach);
    }

    private Outcome loop(Violation violation, StoppingRule stopping) {
        latest = new BudgetedSteps(run, start, multipliers, funnel, violation);
        return new SqpLoop(run, latest, stopping).from(start);
    }
}
