package org.nsdp.linalg.internal;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a stop signal end work in the middle of a kernel, since one product of large matrices can take seconds. The
 * signal belongs to the thread that began the work, and kernels look at it between their tiles.
 */
public final class Cancellation {
    private static final ThreadLocal<@Nullable BooleanSupplier> SIGNAL = new ThreadLocal<>();

    private Cancellation() {}

    /** An error, so that it passes through code that reports the exceptions of plug-ins. */
    private static final class Stopped extends Error {
        private static final long serialVersionUID = 1;

        Stopped() {
            super(null, null, false, false);
        }
    }

    /** Returns the result of some work, or nothing if the signal ended it. Its workspace then holds any numbers. */
    public static <T> Optional<T> unless(BooleanSupplier stop, Supplier<T> work) {
        BooleanSupplier outer = SIGNAL.get();
        SIGNAL.set(stop);
        try {
            return Optional.of(work.get());
        } catch (Stopped stopped) {
            return Optional.empty();
        } finally {
            SIGNAL.set(outer);
        }
    }

    /** Returns the result of some work that no signal ends. */
    public static <T> T shielded(Supplier<T> work) {
        BooleanSupplier outer = SIGNAL.get();
        SIGNAL.set(null);
        try {
            return work.get();
        } finally {
            SIGNAL.set(outer);
        }
    }

    /** Ends the work that this thread does for {@link #unless}, if there is any and its signal is set. */
    public static void check() {
        BooleanSupplier stop = SIGNAL.get();
        if (stop != null && stop.getAsBoolean()) {
            throw new Stopped();
        }
    }
}
