package org.nsdp.spi;

import java.util.function.BooleanSupplier;

/** How accurately, and for how long, a {@link QsdpSolver} works on one problem. Instances are immutable. */
public final class QsdpControl {
    private final double tolerance;
    private final int threads;
    private final BooleanSupplier stop;

    private QsdpControl(double tolerance, int threads, BooleanSupplier stop) {
        this.tolerance = tolerance;
        this.threads = threads;
        this.stop = stop;
    }

    /** Returns a control with this tolerance, one thread and no stop signal. */
    public static QsdpControl of(double tolerance) {
        return new QsdpControl(tolerance, 1, () -> false);
    }

    /** Returns this control with another tolerance. */
    public QsdpControl withTolerance(double tolerance) {
        return new QsdpControl(tolerance, threads, stop);
    }

    /** Returns this control with another number of threads. */
    public QsdpControl withThreads(int threads) {
        return new QsdpControl(tolerance, threads, stop);
    }

    /** Returns this control with a stop signal. */
    public QsdpControl withStop(BooleanSupplier stop) {
        return new QsdpControl(tolerance, threads, stop);
    }

    /**
     * Returns the accuracy wanted: of the primal and the dual residual, each relative to 1 + the size of its terms,
     * and of the duality gap relative to 1 + |objective|. It may be more than rounding allows; the solver then stops
     * once it makes no more progress.
     */
    public double tolerance() {
        return tolerance;
    }

    /** Returns the most threads that the solver may use. */
    public int threads() {
        return threads;
    }

    /** Returns whether to give up now with {@link QsdpStatus#STOPPED}. Poll it at least once an iteration. */
    public boolean shouldStop() {
        return stop.getAsBoolean();
    }
}
