package org.nsdp.api;

import java.util.Locale;

/** The problem needs more memory than this JVM may use. It is thrown before the memory is asked for, where an estimate shows that. */
public final class ProblemTooLargeException extends InvalidInputException {
    private static final long serialVersionUID = 1;
    private static final double MEGABYTE = 1 << 20;

    private ProblemTooLargeException(String message) {
        super(message);
    }

    private ProblemTooLargeException(String message, OutOfMemoryError cause) {
        super(message, cause);
    }

    /** Returns the exception for work that passed the estimates, and ran out of memory all the same. */
    public static ProblemTooLargeException after(OutOfMemoryError exhausted) {
        double limit = Runtime.getRuntime().maxMemory() / MEGABYTE;
        return new ProblemTooLargeException(
                String.format(Locale.ROOT, "the solve needs more than the %.0f MB of memory that Java may use;", limit)
                        + advice(2 * limit),
                exhausted);
    }

    private static String advice(double megabytes) {
        return String.format(
                Locale.ROOT,
                " grant more with JAVA_OPTS=-Xmx%.0fm (in your own program, java -Xmx)",
                Math.ceil(megabytes / 256) * 256);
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
                            "%s needs about %.0f MB of memory, and Java may use %.0f MB in all;",
                            what,
                            bytes / MEGABYTE,
                            limit / MEGABYTE)
                    + advice(1.5 * bytes / MEGABYTE));
        }
    }
}
