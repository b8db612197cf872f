package org.nsdp.api;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The choices for one solve. Instances are immutable. */
public final class Options {
    private final Builder values;

    private Options(Builder builder) {
        values = builder.copy();
    }

    /** Returns the default options. */
    public static Options defaults() {
        return builder().build();
    }

    /** Returns a builder that holds the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns a builder that holds these options. */
    public Builder toBuilder() {
        return values.copy();
    }

    /** Returns the preset. */
    public Preset preset() {
        return values.preset;
    }

    /** Returns the name of a component, if the preset's choice is overridden. */
    public Optional<String> component(ComponentKind kind) {
        return Optional.ofNullable(values.components.get(kind));
    }

    /** Returns the name of the method, if one was chosen. */
    public Optional<String> method() {
        return Optional.ofNullable(values.method);
    }

    /** Returns the name of the penalty rule, if the preset's choice is overridden. */
    public Optional<String> penalty() {
        return Optional.ofNullable(values.penalty);
    }

    /** Returns the parameters of the method and of the components, by key. */
    public Map<String, String> parameters() {
        return Collections.unmodifiableMap(values.parameters);
    }

    /** Returns the measure of violation. */
    public ViolationMeasure violation() {
        return values.violation;
    }

    /** Returns the tolerance on the violation and on the residuals. */
    public double tolerance() {
        return values.tolerance;
    }

    /** Returns the most iterations for each start. */
    public int maxIterations() {
        return values.maxIterations;
    }

    /** Returns the limit on wall time, for all starts together. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(values.timeLimit);
    }

    /** Returns the number of starts. */
    public int starts() {
        return values.starts;
    }

    /** Returns the seed of the random starts. */
    public long seed() {
        return values.seed;
    }

    /** Returns the most threads that the solve may use. */
    public int threads() {
        return values.threads;
    }

    /** Returns what replaces the problem's own start. */
    public Optional<WarmStart> warmStart() {
        return Optional.ofNullable(values.warmStart);
    }

    /** Returns the listener. */
    public IterationListener listener() {
        return values.listener;
    }

    /** Returns the signal that cancels the solve. */
    public BooleanSupplier cancellation() {
        return values.cancellation;
    }

    /** Returns the choices in one line, whose wording may change. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "Options[", "]").add("preset=" + preset());
        method().ifPresent(name -> text.add("method=" + name));
        values.components.forEach((kind, name) -> text.add(kind.label() + "=" + name));
        penalty().ifPresent(name -> text.add("penalty=" + name));
        values.parameters.forEach((key, value) -> text.add(key + "=" + value));
        text.add("violation=" + violation()).add("tolerance=" + tolerance()).add("maxIterations=" + maxIterations());
        timeLimit().ifPresent(limit -> text.add("timeLimit=" + limit));
        text.add("starts=" + starts()).add("seed=" + seed()).add("threads=" + threads());
        warmStart().ifPresent(start -> text.add("warm start"));
        return text.toString();
    }

    /** Builds {@link Options}. A value out of range throws {@link InvalidInputException}. */
    public static final class Builder {
        private Preset preset = Preset.DEFAULT;
        private final Map<ComponentKind, String> components = new EnumMap<>(ComponentKind.class);
        private final Map<String, String> parameters = new LinkedHashMap<>();
        private @Nullable String penalty;
        private @Nullable String method;
        private ViolationMeasure violation = ViolationMeasure.MAX;
        private double tolerance = 1e-6;
        private int maxIterations = 1000;
        private @Nullable Duration timeLimit;
        private int starts = 1;
        private long seed;
        private int threads = Runtime.getRuntime().availableProcessors();
        private @Nullable WarmStart warmStart;
        private IterationListener listener = iteration -> IterationListener.Action.CONTINUE;
        private BooleanSupplier cancellation = () -> false;

        private Builder() {}

        private Builder copy() {
            Builder copy = new Builder();
            copy.preset = preset;
            copy.components.putAll(components);
            copy.parameters.putAll(parameters);
            copy.penalty = penalty;
            copy.method = method;
            copy.violation = violation;
            copy.tolerance = tolerance;
            copy.maxIterations = maxIterations;
            copy.timeLimit = timeLimit;
            copy.starts = starts;
            copy.seed = seed;
            copy.threads = threads;
            copy.warmStart = warmStart;
            copy.listener = listener;
            copy.cancellation = cancellation;
            return copy;
        }

        /** Chooses the preset. */
        public Builder preset(Preset preset) {
            this.preset = preset;
            return this;
        }

        /** Chooses a component by name. */
        public Builder component(ComponentKind kind, String name) {
            components.put(kind, name);
            return this;
        }

        /** Chooses the method by name: {@code auto}, which is the default, {@code sqp}, {@code barrier} or a plug-in's. */
        public Builder method(String name) {
            method = name;
            return this;
        }

        /** Chooses the subsolver by name. */
        public Builder qsdp(String name) {
            return component(ComponentKind.QSDP, name);
        }

        /** Chooses the Hessian strategy by name. */
        public Builder hessian(String name) {
            return component(ComponentKind.HESSIAN, name);
        }

        /** Chooses the merit function by name. */
        public Builder merit(String name) {
            return component(ComponentKind.MERIT, name);
        }

        /** Chooses the line search by name. */
        public Builder lineSearch(String name) {
            return component(ComponentKind.LINE_SEARCH, name);
        }

        /** Chooses the penalty rule by name. */
        public Builder penalty(String name) {
            penalty = name;
            return this;
        }

        /**
         * Sets a parameter of the method ({@code "rho"}) or of a component ({@code "lbfgs.memory"}). The solver
         * refuses an unknown key.
         */
        public Builder parameter(String key, Object value) {
            parameters.put(key, value.toString());
            return this;
        }

        /** Chooses the measure of violation. */
        public Builder violation(ViolationMeasure violation) {
            this.violation = violation;
            return this;
        }

        /** Sets the tolerance; 1e-6 by default. */
        public Builder tolerance(double tolerance) {
            require(tolerance > 0 && tolerance < 1, "the tolerance must lie between 0 and 1", tolerance);
            this.tolerance = tolerance;
            return this;
        }

        /** Sets the most iterations for each start; 1000 by default. */
        public Builder maxIterations(int maxIterations) {
            require(maxIterations >= 0, "the iteration limit must be at least 0", maxIterations);
            this.maxIterations = maxIterations;
            return this;
        }

        /** Limits the wall time. The limit is honoured inside a subproblem too. */
        public Builder timeLimit(Duration timeLimit) {
            require(!timeLimit.isNegative(), "the time limit must not be negative", timeLimit);
            this.timeLimit = timeLimit;
            return this;
        }

        /** Tries this many starts, the problem's own first. The best has least violation, then least objective. */
        public Builder starts(int starts) {
            require(starts >= 1, "the number of starts must be at least 1", starts);
            this.starts = starts;
            return this;
        }

        /** Seeds the random starts. */
        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        /** Sets the most threads; one for each processor by default. The result does not depend on it. */
        public Builder threads(int threads) {
            require(threads >= 1, "the number of threads must be at least 1", threads);
            this.threads = threads;
            return this;
        }

        /** Replaces the problem's own start. */
        public Builder warmStart(WarmStart warmStart) {
            this.warmStart = warmStart;
            return this;
        }

        /** Sets the listener. */
        public Builder listener(IterationListener listener) {
            this.listener = listener;
            return this;
        }

        /** Sets a signal that the solver polls often, from any of its threads, inside subproblems too. */
        public Builder cancelWhen(BooleanSupplier cancellation) {
            this.cancellation = cancellation;
            return this;
        }

        /** Returns the options. */
        public Options build() {
            return new Options(this);
        }

        private static void require(boolean holds, String rule, Object value) {
            if (!holds) {
                throw new InvalidInputException(rule + ", not " + value);
            }
        }
    }
}
