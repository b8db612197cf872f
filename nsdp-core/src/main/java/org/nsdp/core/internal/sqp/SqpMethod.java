package org.nsdp.core.internal.sqp;

import java.util.Optional;
import java.util.function.Function;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.method.BuiltInMethod;
import org.nsdp.core.internal.method.Descent;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.method.Patience;
import org.nsdp.core.internal.method.Watch;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.core.internal.sqp.step.Funnel;
import org.nsdp.core.internal.sqp.step.SteeredSteps;
import org.nsdp.core.internal.sqp.step.Step;
import org.nsdp.core.internal.state.Run;

/** The two-phase SQP method, with a budget for the violation in place of the paper's fixed shift. */
final class SqpMethod implements BuiltInMethod {
    /** While a restart is still to be had, so many steps must bring v down to this share. */
    private static final int RESTORATION_STEPS = 10;

    private static final double RESTORATION_SHARE = 0.9;

    /** The same for the last descent, which has nothing to gain by giving up. */
    private static final int LAST_RESTORATION_STEPS = 100;

    private static final double LAST_RESTORATION_SHARE = 0.95;

    @Override
    public boolean minimisesViolation() {
        return true;
    }

    @Override
    public Ending descend(Descent descent) {
        Run run = descent.run();
        Point start = descent.start();
        SteeredSteps steps = new SteeredSteps(
                run, start, descent.multipliers(), Funnel.of(start, descent.mostViolation()), measure(descent));
        StoppingRule stopping = descent.aim() == Descent.Aim.FEASIBLE_POINT ? new SearchStop() : new ResidualStop(run);
        Ending ending = new SqpLoop(run, steps, stopping, watch(descent, stopping)).from(start);
        return steps.isNearSaddle() ? ending.withBend(Ending.Bend.DOWN) : ending;
    }

    /** Affine blocks that the start satisfies strictly stay so: giving them up opens valleys of v with no feasible point. */
    private static Violation measure(Descent descent) {
        Problem problem = descent.run().problem();
        Violation all = descent.run().functions().violation();
        return descent.aim() != Descent.Aim.MINIMUM || problem.isConvex()
                ? all
                : all.keepingBlocks(problem, descent.start().extremes()).orElse(all);
    }

    private static Function<Step, Optional<Ending>> watch(Descent descent, StoppingRule stopping) {
        Watch watch = new Watch(descent);
        Patience convergence = new Patience(descent.patience(), 0.5);
        Patience restoration = descent.aim() == Descent.Aim.LEAST_VIOLATION
                ? new Patience(LAST_RESTORATION_STEPS, LAST_RESTORATION_SHARE)
                : new Patience(RESTORATION_STEPS, RESTORATION_SHARE);
        return step -> {
            boolean consistent = step.isConsistent(descent.run().job().tolerance());
            Optional<Ending> end = watch.see(step.point(), step.multipliers(), consistent);
            // Near a Fritz John point only the steps shrink, and not the residual.
            boolean crawls = convergence.isSpentAt(stopping.residual(step) * step.relativeLength());
            if (end.isPresent()) {
                return end.map(seen -> step.ending(seen.reason(), seen.message()));
            }
            if (consistent) {
                restoration.reset();
                return crawls
                        ? Optional.of(step.ending(Ending.Reason.SLOW, "the steps converge slowly"))
                        : Optional.empty();
            }
            return restoration.isSpentAt(step.point().violation())
                    ? Optional.of(step.ending(
                            Ending.Reason.STALLED,
                            "the violation has almost stopped falling, at a point that is not stationary"))
                    : Optional.empty();
        };
    }
}
