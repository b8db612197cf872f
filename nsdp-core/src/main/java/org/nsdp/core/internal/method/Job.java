package org.nsdp.core.internal.method;

import java.util.Locale;
import org.nsdp.api.Options;
import org.nsdp.api.Status;
import org.nsdp.core.internal.problem.Effort;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.wiring.Role;
import org.nsdp.core.internal.wiring.Selection;
import org.nsdp.spi.Parameter;

/** What all runs of one solve share: the options, the components, the clock and the counters. It is thread-safe. */
public final class Job {
    /** Steps that leave the iterates infeasible may use this share of a time limit. */
    private static final double TIME_FOR_STEPS = 0.85;

    private final Options options;
    private final Selection components;
    private final double tolerance;
    private final Effort effort = new Effort();
    private final long began = System.nanoTime();
    private final double allowedSeconds;
    private final Thread caller = Thread.currentThread();
    private volatile boolean cancelled;

    public Job(Options options, Selection components) {
        this.options = options;
        this.components = components;
        tolerance = options.tolerance();
        allowedSeconds = options.timeLimit()
                .map(limit -> limit.toSeconds() + 1e-9 * limit.toNanosPart())
                .orElse(Double.POSITIVE_INFINITY);
    }

    public Options options() {
        return options;
    }

    public Selection components() {
        return components;
    }

    public double tolerance() {
        return tolerance;
    }

    public Effort effort() {
        return effort;
    }

    /** Returns the value of one of the method's own parameters. */
    public <T> T get(Parameter<T> parameter) {
        return components.methodSettings().get(parameter);
    }

    /** Returns whether the user has set one of the method's own parameters. */
    public boolean isSet(Parameter<?> parameter) {
        return options.parameters().containsKey(parameter.key());
    }

    /** Returns whether the user has chosen a component, by its name or by replacing the preset's. */
    public boolean hasChosenComponent() {
        return !Role.chosenIn(options).isEmpty() || components.anyReplaced();
    }

    /** Returns whether the time that is left is just enough to make an iterate feasible. */
    public boolean isTimeToFinish() {
        return seconds() > TIME_FOR_STEPS * allowedSeconds;
    }

    public double seconds() {
        return 1e-9 * (System.nanoTime() - began);
    }

    /** Stops every run of the solve. */
    public void cancel() {
        cancelled = true;
    }

    /** Returns whether the solve was cancelled or its time is up. Once true, it stays true. */
    public boolean shouldStop() {
        if (!cancelled && (caller.isInterrupted() || options.cancellation().getAsBoolean())) {
            cancel();
        }
        return cancelled || seconds() >= allowedSeconds;
    }

    /** Returns the outcome of a run that ends because {@link #shouldStop()} holds. */
    public Outcome stopped(Point best) {
        return cancelled
                ? Outcome.without(Status.CANCELLED, "the run was cancelled", best)
                : Outcome.without(
                        Status.TIME_LIMIT,
                        String.format(Locale.ROOT, "the time limit of %.3g s was reached", allowedSeconds),
                        best);
    }
}
