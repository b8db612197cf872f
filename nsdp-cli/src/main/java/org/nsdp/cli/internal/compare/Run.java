package org.nsdp.cli.internal.compare;

import java.util.List;
import java.util.Map;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.cli.internal.console.Failure;

/** What a comparison keeps of one solve. */
public record Run(
        String file,
        String status,
        double objective,
        double violation,
        int iterations,
        int subproblems,
        int evaluations,
        double seconds,
        Map<ComponentKind, String> components,
        String penalty,
        List<String> methods,
        List<String> rolesUsed) {

    /** How close two violations, and two objectives, must be to count as the same, relative to 1 + their size. */
    private static final double SAME_VIOLATION = 1e-5;

    private static final double SAME_OBJECTIVE = 1e-4;

    public static Run of(String file, Result result) {
        return new Run(
                file,
                result.status().name(),
                result.objective(),
                result.violation(),
                result.iterations(),
                result.subproblems(),
                result.evaluations(),
                result.seconds(),
                result.components(),
                result.penalty(),
                result.methods(),
                result.rolesUsed());
    }

    public static Run failed(String file, Failure failure) {
        return new Run(file, failure.status(), Double.NaN, Double.NaN, 0, 0, 0, 0, Map.of(), "", List.of(), List.of());
    }

    public boolean isFailure() {
        return components.isEmpty();
    }

    boolean endedAtLimit() {
        return is(Status.ITERATION_LIMIT) || is(Status.TIME_LIMIT);
    }

    /** Returns whether this is a verdict. A claim of least violation is none if a rival found clearly less. */
    boolean solved(List<Run> rivals) {
        if (is(Status.LEAST_VIOLATION)) {
            return rivals.stream()
                    .noneMatch(
                            rival -> violation - rival.violation > SAME_VIOLATION * (1 + violation) + violation / 1000);
        }
        return is(Status.OPTIMAL) || is(Status.UNBOUNDED);
    }

    /** Returns whether this is solved, and no solved rival has a clearly better objective. */
    boolean best(List<Run> rivals, boolean maximizes) {
        double sign = maximizes ? -1 : 1;
        return solved(rivals)
                && (is(Status.UNBOUNDED)
                        || rivals.stream()
                                .filter(rival -> rival.solved(rivals))
                                .noneMatch(rival -> sign * (objective - rival.objective)
                                        > SAME_OBJECTIVE * (1 + Math.abs(objective))));
    }

    private boolean is(Status expected) {
        return status.equals(expected.name());
    }
}
