package org.nsdp.core.internal.state;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Iteration;
import org.nsdp.core.internal.problem.Point;

/** The iterates of a run, and the methods that took its steps. */
final class History {
    private final List<Iteration> iterations = new ArrayList<>();
    private final Set<String> methods = new LinkedHashSet<>();
    private final int mostSteps;
    private final Consumer<Iteration> listener;
    private final @Nullable BiConsumer<Point, UnaryOperator<Iteration.Builder>> outer;
    private @Nullable String method;

    /** The outer history, if there is one, gets every iterate from which a step is taken. */
    History(
            int mostSteps,
            Consumer<Iteration> listener,
            @Nullable BiConsumer<Point, UnaryOperator<Iteration.Builder>> outer) {
        this.mostSteps = mostSteps;
        this.listener = listener;
        this.outer = outer;
    }

    void beginStepsOf(String name) {
        method = name;
    }

    void add(Point point, UnaryOperator<Iteration.Builder> step) {
        double sign = point.functions().problem().maximizes() ? -1 : 1;
        Iteration iteration = step.apply(Iteration.builder(iterations.size(), point.x())
                        .objective(sign * point.objective() + 0.0)
                        .violation(point.ownViolation())
                        .barrierStep("barrier".equals(method)))
                .build();
        iterations.add(iteration);
        if (iteration.stepLength() > 0 && method != null) {
            methods.add(method);
        }
        if (iteration.stepLength() > 0 && outer != null) {
            outer.accept(point, step);
        }
        listener.accept(iteration);
    }

    int left() {
        return mostSteps - iterations.size();
    }

    List<Iteration> iterations() {
        return iterations;
    }

    List<String> methods() {
        return List.copyOf(methods);
    }
}
