package org.nsdp.core.internal.paper;

import java.util.Optional;
import org.nsdp.api.Status;
import org.nsdp.core.internal.judge.ShiftedProblem;
import org.nsdp.core.internal.judge.global.Certificates;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.sqp.SqpLoop;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;

/** The printed algorithm: one descent, with the paper's own steps and its own test. */
public final class PaperPreset {
    private PaperPreset() {}

    public static Outcome solve(Run run, Point start, Multipliers multipliers) {
        run.beginStepsOf("sqp");
        ShortStepStop stop = new ShortStepStop(run);
        Ending ending = new SqpLoop(
                        run,
                        new FixedShiftSteps(run, multipliers),
                        stop,
                        step -> run.isOver() ? Optional.of(step.ending(Ending.Reason.STOPPED, "")) : Optional.empty())
                .from(start);
        Point best = run.incumbent().best();
        boolean stopped = ending.reason() == Ending.Reason.STOPPED || run.job().shouldStop();
        return stop.verdict()
                .filter(verdict -> !stopped)
                .map(verdict -> ShiftedProblem.classified(run, Certificates.checked(run, verdict)))
                .orElseGet(() -> stopped
                        ? Outcome.atLimit(run.job(), best)
                        : Outcome.without(Status.STALLED, ending.message(), best));
    }
}
