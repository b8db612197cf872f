package org.nsdp.cli.internal.console;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.NsdpException;
import org.nsdp.api.Status;

/** Why there is no result, in words for the user. */
public record Failure(
        String status,
        String message,
        ExitStatus exitStatus,
        @Nullable Throwable cause) {
    public static final Failure NOT_STARTED =
            new Failure(Status.CANCELLED.name(), "cancelled before the file was read", ExitStatus.NO_ANSWER, null);

    /** Work was given up before there was a point to report. */
    public static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final Status status;

        public Stopped(Status status, String message) {
            super(message);
            this.status = status;
        }
    }

    public static Failure of(Throwable thrown) {
        if (thrown instanceof Stopped stopped) {
            return new Failure(stopped.status.name(), reason(stopped), ExitStatus.NO_ANSWER, null);
        }
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                return badInput(outOfMemory(), thrown);
            }
        }
        if (thrown instanceof EvaluationException) {
            return new Failure(Status.EVALUATION_ERROR.name(), reason(thrown), ExitStatus.NO_ANSWER, thrown);
        }
        if (thrown instanceof NsdpException) {
            return badInput(reason(thrown), thrown);
        }
        String message = thrown instanceof IOException
                ? "cannot write the output: " + reason(thrown)
                : "internal error: " + thrown + " (--stack-trace shows where)";
        return new Failure("INTERNAL_ERROR", message, ExitStatus.NO_ANSWER, thrown);
    }

    /** Returns an exception's cause in words, without the path that file system errors repeat. */
    public static String reason(Throwable thrown) {
        if (thrown instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (thrown instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = thrown instanceof FileSystemException fault ? fault.getReason() : thrown.getMessage();
        return reason == null ? thrown.toString() : reason;
    }

    private static Failure badInput(String message, Throwable thrown) {
        return new Failure("INVALID_INPUT", message, ExitStatus.BAD_INPUT, thrown);
    }

    private static String outOfMemory() {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "out of memory: Java may use " + megabytes + " MB; grant more, as with JAVA_OPTS=-Xmx" + 4 * megabytes
                + "m";
    }

    /** Returns this failure with a message that names the file. */
    public Failure in(String file) {
        return message.contains(file) ? this : new Failure(status, file + ": " + message, exitStatus, cause);
    }
}
