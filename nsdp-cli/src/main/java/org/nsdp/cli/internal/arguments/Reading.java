package org.nsdp.cli.internal.arguments;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.cli.internal.console.Failure;

/** Reads a problem on a thread of its own, which a stop leaves behind. A reader may be waiting on a pipe. */
final class Reading {
    private static final long POLL_MILLIS = 50;
    /** A file that is read within so many polls of a stop still gets its start reported. */
    private static final int POLLS_OF_GRACE = 10;

    private Reading() {}

    static Problem of(Supplier<Problem> reader, BooleanSupplier cancelled, Optional<Duration> limit) {
        long began = System.nanoTime();
        FutureTask<Problem> task = new FutureTask<>(reader::get);
        Thread thread = new Thread(task, "nsdp-reading");
        thread.setDaemon(true);
        thread.start();
        try {
            for (int late = 0; late < POLLS_OF_GRACE; ) {
                Optional<Problem> problem = poll(task);
                if (problem.isPresent()) {
                    return problem.get();
                }
                boolean expired = limit.isPresent()
                        && System.nanoTime() - began >= limit.get().toNanos();
                late += expired || cancelled.getAsBoolean() ? 1 : 0;
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        task.cancel(true);
        throw cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()
                ? new Failure.Stopped(Status.CANCELLED, "cancelled while the file was being read")
                : new Failure.Stopped(Status.TIME_LIMIT, "the time limit was reached while the file was being read");
    }

    private static Optional<Problem> poll(FutureTask<Problem> task) throws InterruptedException {
        try {
            return Optional.of(task.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException notYet) {
            return Optional.empty();
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException own ? own : new IllegalStateException(failed);
        }
    }
}
