package org.nsdp.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.nsdp.cli.internal.console.ExitStatus;

/** Turns Ctrl-C, or a request to terminate, into a cancellation, and holds the JVM until the answer is printed. A second Ctrl-C ends it at once. */
final class Interruption implements BooleanSupplier, Runnable {
    /** A plug-in that never returns must not make the process immortal. */
    private static final long PATIENCE_SECONDS = 15;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean requested;
    private volatile int status = ExitStatus.NO_ANSWER.code();

    private Interruption() {}

    static Interruption install() {
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(new Thread(interruption, "nsdp-interruption"));
        return interruption;
    }

    @Override
    public boolean getAsBoolean() {
        return requested;
    }

    void finish(int status) {
        this.status = status;
        finished.countDown();
    }

    @Override
    public void run() {
        if (finished.getCount() == 0) {
            return;
        }
        requested = true;
        endAtNextInterrupt();
        try {
            if (!finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                System.err.println("nsdp: the run did not stop within " + PATIENCE_SECONDS + " s; leaving it");
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        // During shutdown only halt can set the exit status.
        Runtime.getRuntime().halt(status);
    }

    /** During shutdown the JVM ignores signals. Java has no supported way to hand one back to the system. */
    private static void endAtNextInterrupt() {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("INT"),
                            handler.getField("SIG_DFL").get(null));
        } catch (ReflectiveOperationException unsupported) {
            // The wait for the answer has a limit of its own.
        }
    }
}
