package org.nsdp.core.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Warning;

/** Counts the exceptions that callbacks throw during one solve, which treats each as a point outside the domain. */
public final class CallbackFailures {
    private record Tally(Throwable first, int count) {}

    private final Map<String, Tally> byFunction = new LinkedHashMap<>();
    private @Nullable EvaluationException latest;

    /** Counts a failure, unless it is a value that is not finite or the callback's own word that x is outside its domain. */
    synchronized void add(EvaluationException failure) {
        // A restated problem passes on the failure of the one inside it.
        Throwable thrown = failure.equals(latest) ? null : failure.getCause();
        latest = failure;
        if (thrown != null && !(thrown instanceof EvaluationException)) {
            String function = String.valueOf(failure.getMessage()).replace(" threw " + thrown, "");
            byFunction.merge(function, new Tally(thrown, 1), (old, next) -> new Tally(old.first(), old.count() + 1));
        }
    }

    /** Returns one warning for each function that threw. */
    public synchronized List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        byFunction.forEach((function, tally) -> warnings.add(Warning.of(
                Warning.CALLBACK_FAILED,
                function + " threw at " + tally.count() + (tally.count() == 1 ? " point: " : " points, first: ")
                        + tally.first() + origin(tally.first()))));
        return warnings;
    }

    private static String origin(Throwable thrown) {
        return Arrays.stream(thrown.getStackTrace())
                .filter(frame -> !frame.getClassName().startsWith("java")
                        && !frame.getClassName().startsWith("jdk."))
                .findFirst()
                .map(frame -> " (" + frame.getFileName() + ", line " + frame.getLineNumber() + ")")
                .orElse("");
    }
}
