package org.nsdp.linalg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Optional;
import org.bytedeco.javacpp.DoublePointer;
import org.nsdp.linalg.internal.DirectMemory;

/** Memory off the heap that OpenBLAS works on. It grows on demand and is freed with its owner. */
final class NativeBuffer {
    /** The most doubles that one direct buffer can hold. */
    private static final int MOST = Integer.MAX_VALUE / Double.BYTES;

    private DoubleBuffer buffer = ByteBuffer.allocateDirect(Double.BYTES)
            .order(ByteOrder.nativeOrder())
            .asDoubleBuffer();
    private DoublePointer base = new DoublePointer(buffer);
    /** A length for which there was no room. Asking again would cost a collection each time. */
    private long refused = MOST + 1L;

    /** Makes room for so many doubles, and returns false if there is none. */
    boolean reserve(long length) {
        if (buffer.capacity() < length && length < refused) {
            Optional<ByteBuffer> larger = DirectMemory.allocate((int) length * Double.BYTES);
            if (larger.isEmpty()) {
                refused = length;
            } else {
                buffer = larger.get().asDoubleBuffer();
                base = new DoublePointer(buffer);
            }
        }
        return buffer.capacity() >= length;
    }

    void load(double[] source, int length) {
        buffer.put(0, source, 0, length);
    }

    void put(int at, double[] source, int from, int length) {
        buffer.put(at, source, from, length);
    }

    void get(int at, double[] target, int from, int length) {
        buffer.get(at, target, from, length);
    }

    /** Copies in rows {@code from} to {@code to − 1} of an upper triangle. */
    void putUpper(double[] source, int order, int from, int to) {
        for (int i = from; i < to; i++) {
            put(i * order + i, source, i * order + i, order - i);
        }
    }

    /** Copies out rows {@code from} to {@code to − 1} of an upper triangle. */
    void getUpper(double[] target, int order, int from, int to) {
        for (int i = from; i < to; i++) {
            get(i * order + i, target, i * order + i, order - i);
        }
    }

    DoublePointer at(int offset) {
        return new DoublePointer(base).position(offset);
    }
}
