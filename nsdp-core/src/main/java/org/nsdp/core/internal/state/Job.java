package org.nsdp.core.internal.state;

import org.nsdp.api.Options;
import org.nsdp.core.internal.problem.Effort;
import org.nsdp.core.internal.wiring.Selection;
import org.nsdp.spi.Parameter;

/** What all runs of one solve share: the options, the components, the clock and the counters. It is thread-safe. */
public final class Job {
    /** Making the last iterate feasible gets this share of a time limit, or the time of so many steps, but at most half. */
    private static final double FINISHING_SHARE = 0.15;

    private static final int FINISHING_STEPS = 6;

    private final Options options;
    private final Selection components;
    private final double tolerance;
    private final Effort effort = new Effort();
    private final long began = System.nanoTime();
    private final double allowedSeconds;
    private final Thread caller = Thread.currentThread();
    private volatile boolean cancelled;
    private volatile boolean shortOfTime;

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

    /** Returns whether the time that is left is just enough to make an iterate feasible. */
    public boolean isTimeToFinish(double stepSeconds) {
        double needed =
                Math.max(FINISHING_SHARE * allowedSeconds, Math.min(FINISHING_STEPS * stepSeconds, allowedSeconds / 2));
        if (seconds() + needed > allowedSeconds) {
            shortOfTime = true;
        }
        return shortOfTime;
    }

    /** Returns whether the time is up, or has been found just enough to finish. */
    public boolean isShortOfTime() {
        return shortOfTime || seconds() >= allowedSeconds;
    }

    public boolean isCancelled() {
        return cancelled;
    }

    /** Returns the time limit, which may be infinite. */
    public double allowedSeconds() {
        return allowedSeconds;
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
}
