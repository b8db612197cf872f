package org.nsdp.core.internal.sqp;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.sqp.step.Step;
import org.nsdp.core.internal.sqp.step.StepRule;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Cancellation;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.MeritFunction;

/** The loop of Algorithm 3.1. The presets differ in the rules that they plug in. */
public final class SqpLoop {
    private final Run run;
    private final StepRule steps;
    private final StoppingRule stopping;
    private final Function<Step, Optional<Ending>> watch;
    private final MeritFunction merit;
    private final LineSearch lineSearch;
    private final Progress progress;

    /** The watch sees each iterate that has not converged, and may end the descent there. */
    public SqpLoop(Run run, StepRule steps, StoppingRule stopping, Function<Step, Optional<Ending>> watch) {
        this.watch = watch;
        this.run = run;
        this.steps = steps;
        this.stopping = stopping;
        progress = new Progress(run.job().tolerance());
        merit = run.job().components().newMeritFunction();
        lineSearch = run.job().components().newLineSearch();
    }

    /** Iterates from a start until it converges, the watch ends it, or no step makes progress. */
    public Ending from(Point start) {
        Point point = start;
        while (true) {
            run.incumbent().offer(point);
            Optional<Step> none = steps.standstill(point).filter(stopping::isMetUnmoved);
            Step step = none.isPresent() ? none.get() : stepAt(point);
            if (step == null) {
                run.record(point, iterate -> iterate);
                return Ending.of(Ending.Reason.STOPPED, "", point, Multipliers.zero(run.problem()));
            }
            Optional<Ending> end = none.isPresent() || stopping.isMet(step)
                    ? Optional.of(step.ending(Ending.Reason.CONVERGED, "the steps have converged"))
                    : watch.apply(step);
            Optional<Line.Sample> next = end.isPresent() ? Optional.empty() : search(step);
            record(step, next.map(Line.Sample::length).orElse(0.0));
            if (next.isEmpty()) {
                return end.orElseGet(() -> stalled(step));
            }
            point = next.get().point();
            steps.taken(step, next.get().length(), point);
        }
    }

    private Optional<Line.Sample> search(Step step) {
        return Cancellation.unless(run.job()::shouldStop, () -> new Line(run, steps, step, merit).search(lineSearch))
                .orElse(Optional.empty())
                .filter(next -> progress.isMade(next.point(), step.rho()));
    }

    /** Returns the step, or null if a stop came in the middle of a large matrix operation. */
    private @Nullable Step stepAt(Point point) {
        return Cancellation.unless(run.job()::shouldStop, () -> steps.at(point)).orElse(null);
    }

    private Ending stalled(Step step) {
        String message = String.format(
                Locale.ROOT,
                "no step makes progress; the last iterate has violation %.3g and residual %.3g",
                step.point().ownViolation(),
                stopping.residual(step));
        return step.ending(Ending.Reason.STALLED, message);
    }

    private void record(Step step, double length) {
        run.record(
                step.point(),
                iterate -> iterate.residual(stopping.residual(step))
                        .rho(step.rho())
                        .step(Vectors.norm(step.d()))
                        .stepLength(length)
                        .linearizedViolation(step.linearizedViolation()));
    }
}
