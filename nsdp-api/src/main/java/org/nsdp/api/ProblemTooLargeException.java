package org.nsdp.api;

import java.util.Locale;

/** The problem needs more memory than this JVM may use. It is thrown before the memory is asked for. */
public final class ProblemTooLargeException extends InvalidInputException {
    private static final long serialVersionUID = 1;
    private static final double MEGABYTE = 1 << 20;

    private ProblemTooLargeException(String message) {
        super(message);
    }

    /**
     * Refuses work that cannot fit in the heap.
     *
     * @param what the subject of the message, such as "the Schur complement of order 40000"
     * @param bytes an estimate of the memory that the work needs
     */
    public static void requireMemory(String what, double bytes) {
        long limit = Runtime.getRuntime().maxMemory();
        if (bytes > 0.8 * limit) {
            throw new ProblemTooLargeException(String.format(
                    Locale.ROOT,
                    "%s needs about %.0f MB of memory, and Java may use %.0f MB in all;"
                            + " grant more with JAVA_OPTS=-Xmx%.0fm (in your own program, java -Xmx)",
                    what,
                    bytes / MEGABYTE,
                    limit / MEGABYTE,
                    Math.ceil(1.5 * bytes / MEGABYTE / 256) * 256));
        }
    }
}
