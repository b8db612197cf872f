package org.nsdp.cli.internal.console;

import org.nsdp.api.Status;

/** How the process ends, from the best to the worst. */
public enum ExitStatus {
    SUCCESS(0),
    LEAST_VIOLATION(3),
    NO_ANSWER(1),
    BAD_INPUT(2);

    private final int code;

    ExitStatus(int code) {
        this.code = code;
    }

    public static ExitStatus of(Status status) {
        return switch (status) {
            case OPTIMAL -> SUCCESS;
            case LEAST_VIOLATION -> LEAST_VIOLATION;
            default -> NO_ANSWER;
        };
    }

    public int code() {
        return code;
    }

    public ExitStatus orWorse(ExitStatus other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
