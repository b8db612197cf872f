package org.nsdp.linalg.internal;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Hands out memory off the heap while the machine, or the container, has room for it. Java's own limit is the size of the
 * heap once more, so heap and buffers together could get the process killed.
 */
public final class DirectMemory {
    /** So much is handed out before the limit is looked up, which takes a while. */
    private static final long UNCOUNTED = 32L << 20;
    /** The share of all memory for buffers. The launcher gives the heap 60%, and the JVM and OpenBLAS need some. */
    private static final double SHARE = 0.25;
    /** Buffers are freed by another thread, shortly after a collection. */
    private static final long FREEING_NANOS = 20_000_000;

    private static final AtomicLong HANDED_OUT = new AtomicLong();

    private DirectMemory() {}

    /** Returns a buffer in the machine's byte order, or nothing if there is no room. */
    public static Optional<ByteBuffer> allocate(int bytes) {
        try {
            return HANDED_OUT.addAndGet(bytes) <= UNCOUNTED || hasRoomFor(bytes)
                    ? Optional.of(ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder()))
                    : Optional.empty();
        } catch (OutOfMemoryError beyondJavasLimit) {
            return Optional.empty();
        }
    }

    private static boolean hasRoomFor(int bytes) {
        try {
            return Pool.hasRoomFor(bytes);
        } catch (LinkageError noManagementModule) {
            return true;
        }
    }

    private static final class Pool {
        private static final double LIMIT =
                ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                        ? SHARE * system.getTotalMemorySize()
                        : Double.POSITIVE_INFINITY;
        private static final BufferPoolMXBean[] POOLS =
                ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                        .filter(pool -> pool.getName().equals("direct"))
                        .toArray(BufferPoolMXBean[]::new);

        static boolean hasRoomFor(int bytes) {
            if (bytes <= LIMIT && used() + bytes > LIMIT) {
                // Only a collection finds the buffers that nobody holds any more.
                System.gc();
                LockSupport.parkNanos(FREEING_NANOS);
            }
            return used() + bytes <= LIMIT;
        }

        private static long used() {
            return POOLS.length == 0 ? 0 : POOLS[0].getMemoryUsed();
        }
    }
}
