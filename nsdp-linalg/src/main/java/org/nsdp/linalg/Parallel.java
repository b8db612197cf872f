package org.nsdp.linalg;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.nsdp.linalg.internal.Cancellation;

/**
 * Runs numbered tasks on the calling thread and on helpers from the common pool. The caller never waits for a helper
 * to start, so a busy machine costs no more than running alone.
 */
public final class Parallel {
    private static final int SPINS_BEFORE_BLOCKING = 4000;

    private final int count;
    private final Task task;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch unfinished;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    private Parallel(int count, Task task) {
        this.count = count;
        this.task = task;
        this.unfinished = new CountDownLatch(count);
    }

    /** One of several independent pieces of work. */
    @FunctionalInterface
    public interface Task {
        /** Does piece {@code index}. No two pieces run at once with the same {@code worker}, which counts from 0. */
        void run(int index, int worker);
    }

    /** Work on a range of indices, from the first up to but without the second. */
    @FunctionalInterface
    public interface Strip {
        /** Does the work of one range. */
        void run(int from, int to);
    }

    /** Cuts the indices 0 to {@code length − 1} into strips of a width, and runs those as {@link #run} does. */
    public static void inStrips(int threads, int length, int width, Strip strip) {
        run(
                threads,
                (length + width - 1) / width,
                (index, worker) -> strip.run(index * width, Math.min(length, (index + 1) * width)));
    }

    /** Runs the pieces 0 to {@code count − 1} on at most so many threads, and returns when all are done. */
    public static void run(int threads, int count, Task task) {
        int workers = Math.min(threads, count);
        if (workers <= 1) {
            for (int index = 0; index < count; index++) {
                if (count > 1) {
                    Cancellation.check();
                }
                task.run(index, 0);
            }
            return;
        }
        Parallel job = new Parallel(count, task);
        for (int worker = 1; worker < workers; worker++) {
            int helper = worker;
            ForkJoinPool.commonPool().execute(() -> job.work(helper));
        }
        job.work(0);
        job.await();
    }

    private void work(int worker) {
        for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            try {
                if (failure.get() == null) {
                    Cancellation.check();
                    task.run(index, worker);
                }
            } catch (RuntimeException | Error thrown) {
                failure.compareAndSet(null, thrown);
            } finally {
                unfinished.countDown();
            }
        }
    }

    private void await() {
        for (int spin = 0; spin < SPINS_BEFORE_BLOCKING && unfinished.getCount() > 0; spin++) {
            Thread.onSpinWait();
        }
        // The helpers write to the caller's arrays, so an interrupt must wait for them.
        boolean interrupted = false;
        while (unfinished.getCount() > 0) {
            try {
                unfinished.await();
            } catch (InterruptedException interrupt) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
