package org.nsdp.cli.internal.arguments;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.Options;
import org.nsdp.api.Preset;
import org.nsdp.api.ViolationMeasure;

/** Translates the command line into {@link Options}. */
public final class SolverOptions {
    /** The value of {@link Flag#METHOD} that names no provider, and leaves the choice to the solver. */
    public static final String AUTO = "auto";

    private SolverOptions() {}

    /** Returns the options that choose nothing of the algorithm: the tolerance, the limits and the starts. */
    public static Options.Builder limits(Invocation invocation) {
        Arguments arguments = invocation.arguments();
        Options.Builder options = Options.builder().cancelWhen(invocation.cancelled());
        for (Flag flag : arguments.command().flags()) {
            if (arguments.has(flag) && !flag.label.isEmpty()) {
                apply(options, flag, arguments.value(flag).orElseThrow());
            }
        }
        return options;
    }

    /** Returns the options that all runs share: all but the preset and the components. */
    public static Options.Builder shared(Invocation invocation) {
        Arguments arguments = invocation.arguments();
        Options.Builder options = limits(invocation);
        for (Map.Entry<String, String> parameter : arguments.pairs(Flag.OPTION).entrySet()) {
            options.parameter(parameter.getKey(), parameter.getValue());
        }
        // A malformed pair is a fault of the command line, not of each file.
        DataOptions.of(arguments);
        return options;
    }

    /** Returns the options of a command that runs one combination of components, and refuses any that do not fit. */
    public static Options single(Invocation invocation) {
        Options.Builder builder = shared(invocation);
        for (Flag flag : choices()) {
            invocation.arguments().value(flag).ifPresent(name -> choose(builder, flag, name));
        }
        Options options = builder.build();
        invocation.solver().validate(options);
        return options;
    }

    private static void apply(Options.Builder options, Flag flag, String text) {
        switch (flag) {
            case VIOLATION -> options.violation(Arguments.choice(flag, text, ViolationMeasure.values()));
            case TOLERANCE -> options.tolerance(Arguments.number(flag, text));
            case MAX_ITERATIONS -> options.maxIterations(Arguments.count(flag, text, 0));
            case TIME_LIMIT -> options.timeLimit(duration(text));
            case STARTS -> options.starts(Arguments.count(flag, text, 1));
            case SEED -> options.seed(Arguments.integer(flag, text, Long.MIN_VALUE, Long.MAX_VALUE));
            case THREADS -> options.threads(Arguments.count(flag, text, 1));
            default -> {}
        }
    }

    private static Duration duration(String text) {
        double seconds = Arguments.number(Flag.TIME_LIMIT, text);
        if (seconds < 0) {
            throw Arguments.refusal(Flag.TIME_LIMIT, "a number of seconds that is not negative", text);
        }
        // Thirty years is no limit, and a deadline in nanoseconds still fits in a long.
        return Duration.ofNanos((long) (Math.min(seconds, 1e9) * 1e9));
    }

    /** Sets the preset or a component. */
    public static Options.Builder choose(Options.Builder options, Flag flag, String name) {
        return switch (flag) {
            case PRESET -> options.preset(Arguments.choice(flag, name, Preset.values()));
            case METHOD -> options.method(name);
            case PENALTY -> options.penalty(name);
            default -> options.component(ComponentKind.valueOf(flag.name()), name);
        };
    }

    /** Returns the component that an option has chosen, if it has. */
    public static Optional<String> chosen(Options options, Flag flag) {
        return switch (flag) {
            case METHOD -> options.method().filter(name -> !name.equals(AUTO));
            case PENALTY -> options.penalty();
            default -> options.component(ComponentKind.valueOf(flag.name()));
        };
    }

    /** Returns the options that choose a component for a method to call. */
    public static List<Flag> components() {
        return List.of(Flag.QSDP, Flag.HESSIAN, Flag.MERIT, Flag.LINE_SEARCH, Flag.PENALTY);
    }

    /** Returns the options that {@link #choose} takes. */
    public static List<Flag> choices() {
        return Stream.concat(Stream.of(Flag.PRESET, Flag.METHOD), components().stream())
                .toList();
    }
}
