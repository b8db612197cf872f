package org.nsdp.core.internal.method;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Status;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.Cancellation;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.MeritFunction;

/** The loop of Algorithm 3.1. The presets differ in the rules that they plug in. */
public final class SqpLoop {
    private final Run run;
    private final StepRule steps;
    private final StoppingRule stopping;
    private final MeritFunction merit;
    private final LineSearch lineSearch;
    private final Progress progress;

    public SqpLoop(Run run, StepRule steps, StoppingRule stopping) {
        this.run = run;
        this.steps = steps;
        this.stopping = stopping;
        progress = new Progress(run.job().tolerance());
        merit = run.job().components().newMeritFunction();
        lineSearch = run.job().components().newLineSearch();
    }

    /** Iterates from a start until there is a verdict, a limit or a stall. */
    public Outcome from(Point start) {
        Point point = start;
        while (true) {
            run.incumbent().offer(point);
            Optional<Step> none = steps.standstill(point);
            Optional<Outcome> end = none.flatMap(stopping::judgeUnmoved);
            Step step = end.isPresent() ? none.orElseThrow() : stepAt(point);
            if (step == null) {
                run.record(run.iterate(point));
                return run.job().stopped(run.incumbent().offer(point));
            }
            end = end.or(() -> stopping.judge(step)).or(() -> run.limitAt(step.point()));
            if (end.isPresent()) {
                record(step, 0);
                return end.get();
            }
            Optional<Line.Sample> next = Cancellation.unless(
                            run.job()::shouldStop, () -> new Line(run, steps, step, merit).search(lineSearch))
                    .orElse(Optional.empty());
            if (next.isEmpty() || !progress.isMade(next.get().point(), step.rho())) {
                Outcome last = stopping.judgeAtStall(step)
                        .or(() -> run.limitAt(step.point()))
                        .orElseGet(() -> stalled(step));
                record(step, 0);
                return last;
            }
            record(step, next.get().length());
            point = next.get().point();
            steps.taken(step, next.get().length(), point);
        }
    }

    /** Returns the step, or null if a stop came in the middle of a large matrix operation. */
    private @Nullable Step stepAt(Point point) {
        return Cancellation.unless(run.job()::shouldStop, () -> steps.at(point)).orElse(null);
    }

    private Outcome stalled(Step step) {
        String message = String.format(
                Locale.ROOT,
                "no step makes progress; the last iterate has violation %.3g and residual %.3g",
                step.point().ownViolation(),
                stopping.residual(step));
        return Outcome.without(Status.STALLED, message, run.incumbent().offer(step.point()));
    }

    private void record(Step step, double length) {
        run.record(run.iterate(step.point())
                .residual(stopping.residual(step))
                .rho(step.rho())
                .step(Vectors.norm(step.d()))
                .stepLength(length)
                .linearizedViolation(step.linearizedViolation()));
    }
}
