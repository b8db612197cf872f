package org.nsdp.linalg.internal;

import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;

/** Tells which kernels have done this process's large operations since it was made. */
public final class KernelUse {
    private static final LongAdder NATIVE = new LongAdder();
    private static final LongAdder JAVA = new LongAdder();
    private static volatile String lastObstacle = "";

    private final long nativeBefore = NATIVE.sum();
    private final long javaBefore = JAVA.sum();

    public static void countNative() {
        NATIVE.increment();
    }

    /** Counts a large operation that was left to Java for some reason. */
    public static void countJava(String obstacle) {
        lastObstacle = obstacle;
        JAVA.increment();
    }

    /** Returns the kernels, with the reason if they were Java's; or nothing if no operation was large. */
    public Optional<String> description() {
        boolean anyNative = NATIVE.sum() > nativeBefore;
        if (JAVA.sum() > javaBefore) {
            return Optional.of((anyNative ? "Java in part" : "Java") + ", because " + lastObstacle);
        }
        return anyNative ? Optional.of("OpenBLAS") : Optional.empty();
    }
}
