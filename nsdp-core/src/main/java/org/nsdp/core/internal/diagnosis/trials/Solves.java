package org.nsdp.core.internal.diagnosis.trials;

import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.nsdp.api.Iteration;
import org.nsdp.api.IterationListener;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.api.WarmStart;

/** Runs the solves of one diagnosis under its one time limit, and counts them. */
public final class Solves {
    private final BiFunction<Problem, Options, Result> solver;
    private final Options options;
    private final Runnable progress;
    private final long began = System.nanoTime();
    private int count;
    private int subproblems;
    private String stop = "";

    /** The progress is told after each solve, and after each iteration that runs on the caller's thread. */
    public Solves(BiFunction<Problem, Options, Result> solver, Options options, Runnable progress) {
        this.solver = solver;
        this.options = options;
        this.progress = progress;
    }

    public double tolerance() {
        return options.tolerance();
    }

    public int count() {
        return count;
    }

    public int subproblems() {
        return subproblems;
    }

    public double seconds() {
        return 1e-9 * (System.nanoTime() - began);
    }

    private Duration timeLeft(Duration limit) {
        Duration left = limit.minusNanos(System.nanoTime() - began);
        return left.isNegative() ? Duration.ZERO : left;
    }

    /** Returns why the diagnosis must end; empty while it may go on. */
    public String stop() {
        if (stop.isEmpty()
                && (Thread.currentThread().isInterrupted()
                        || options.cancellation().getAsBoolean())) {
            stop = "it was cancelled";
        }
        if (stop.isEmpty()
                && options.timeLimit()
                        .map(this::timeLeft)
                        .filter(Duration::isZero)
                        .isPresent()) {
            stop = "the time limit was reached";
        }
        return stop;
    }

    public boolean stopped() {
        return !stop().isEmpty();
    }

    public Result solve(Problem problem, ViolationMeasure measure) {
        return solve(problem, problem.start(), measure, iteration -> false);
    }

    /** Solves a problem with the user's measure, or stops at the first iterate that is enough. */
    public Result solve(Problem problem, double[] start, Predicate<Iteration> enough) {
        return solve(problem, start, options.violation(), enough);
    }

    private Result solve(Problem problem, double[] start, ViolationMeasure measure, Predicate<Iteration> enough) {
        Thread caller = Thread.currentThread();
        Options.Builder own = options.toBuilder().violation(measure).warmStart(WarmStart.of(start));
        own.listener(iteration -> {
            if (Thread.currentThread().equals(caller)) {
                progress.run();
            }
            return enough.test(iteration) ? IterationListener.Action.CANCEL : IterationListener.Action.CONTINUE;
        });
        options.timeLimit().map(this::timeLeft).ifPresent(own::timeLimit);
        Result result = solver.apply(problem, own.build());
        count++;
        subproblems += result.subproblems();
        progress.run();
        return result;
    }
}
