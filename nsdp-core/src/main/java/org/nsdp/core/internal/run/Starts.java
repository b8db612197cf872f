package org.nsdp.core.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.core.internal.feasibility.RandomPoints;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.HardConstraints;
import org.nsdp.core.internal.state.Job;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;

/** Runs the starts of a solve in parallel and picks the best. Each depends on its number and the seed alone. */
final class Starts {
    private static final double[] RADII = {1, 0.3, 3, 10};
    private static final int MOST_SHRINKS = 10;

    /** Closer than this, two objectives or violations belong to the same solution. */
    private static final double TIE = 1e-5;

    record Finished(Run run, Outcome outcome) {}

    private final Recipe.Plan method;
    private final Run first;
    private final Job job;
    private final Point start;
    private final AtomicInteger next = new AtomicInteger(1);
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final Map<Integer, Optional<Finished>> waiting = new HashMap<>();
    private int compared;
    private @Nullable Finished best;

    Starts(Recipe.Plan method, Run first, Point start) {
        this.method = method;
        this.first = first;
        this.start = start;
        job = first.job();
    }

    Finished best(Multipliers multipliers) {
        start.scale();
        List<Thread> helpers = new ArrayList<>();
        for (int count = 1;
                count < Math.min(job.options().threads(), job.options().starts());
                count++) {
            Thread helper = new Thread(() -> guarded(this::work), "nsdp-start-" + count);
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        guarded(() -> {
            offer(0, Optional.of(new Finished(first, method.solve(first, start, multipliers))));
            work();
        });
        helpers.forEach(this::await);
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        return Objects.requireNonNull(best);
    }

    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
            job.cancel();
        }
    }

    private void await(Thread helper) {
        try {
            helper.join();
        } catch (InterruptedException interrupted) {
            job.cancel();
            await(helper);
            Thread.currentThread().interrupt();
        }
    }

    private void work() {
        for (int number;
                !job.shouldStop()
                        && (number = next.getAndIncrement()) < job.options().starts(); ) {
            Problem problem = first.problem();
            Run run = Run.ofStart(job, problem, number);
            offer(
                    number,
                    randomStart(run, number)
                            .map(point -> new Finished(run, method.solve(run, point, Multipliers.zero(problem)))));
        }
    }

    /** Draws a start, and draws nearer to the problem's own while the functions fail. */
    private Optional<Point> randomStart(Run run, int number) {
        double radius = RADII[(number - 1) % RADII.length];
        for (int shrinks = 0; shrinks < MOST_SHRINKS; shrinks++, radius /= 3) {
            Optional<Point> point = HardConstraints.admit(
                    run, RandomPoints.keepingDefinite(run.functions(), start, radius, run.random()));
            if (point.isPresent()) {
                return point;
            }
        }
        return Optional.empty();
    }

    /** Compares in the order of the starts, whatever order they finish in, because ties are not transitive. */
    private synchronized void offer(int number, Optional<Finished> finished) {
        waiting.put(number, finished);
        for (; waiting.containsKey(compared); compared++) {
            Finished candidate =
                    Objects.requireNonNull(waiting.remove(compared)).orElse(null);
            if (candidate != null && (best == null || beats(candidate.outcome(), best.outcome()))) {
                best = candidate;
            }
        }
    }

    private boolean beats(Outcome challenger, Outcome holder) {
        Point a = challenger.point();
        Point b = holder.point();
        if (holder.status() == Status.UNBOUNDED || challenger.status() == Status.UNBOUNDED) {
            return holder.status() != Status.UNBOUNDED;
        }
        if (first.isFeasible(a) != first.isFeasible(b)) {
            return first.isFeasible(a);
        }
        if (!first.isFeasible(a) && Math.abs(a.violation() - b.violation()) > TIE * b.violation()) {
            return a.violation() < b.violation();
        }
        boolean tied = Math.abs(a.objective() - b.objective()) <= TIE * (1 + Math.abs(b.objective()));
        if (challenger.isVerdict() != holder.isVerdict() && (tied || !first.isFeasible(a))) {
            return challenger.isVerdict();
        }
        return !tied && a.objective() < b.objective();
    }
}
