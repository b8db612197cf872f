package org.nsdp.linalg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;

/** Memory off the heap that OpenBLAS works on. It grows on demand and is freed with its owner. */
final class NativeBuffer {
    /** The most doubles that one direct buffer can hold. */
    static final int MOST = Integer.MAX_VALUE / Double.BYTES;

    private DoubleBuffer buffer = allocate(8);
    private DoublePointer base = new DoublePointer(buffer);

    private static DoubleBuffer allocate(int length) {
        return ByteBuffer.allocateDirect(length * Double.BYTES)
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer();
    }

    void reserve(int length) {
        if (buffer.capacity() < length) {
            buffer = allocate(length);
            base = new DoublePointer(buffer);
        }
    }

    void load(double[] source, int length) {
        reserve(length);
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
