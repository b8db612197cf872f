package org.nsdp.model.internal.data;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import us.hebi.matlab.mat.format.BufferAllocator;

/** Gives MFL its memory on the heap, up to a size. Its own buffers lie outside, and are freed through Unsafe. */
record HeapBuffers(int mostBytes) implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
        if (bytes > mostBytes) {
            throw new IllegalArgumentException(bytes + " bytes are more than the array has");
        }
        return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    }

    @Override
    public void release(ByteBuffer buffer) {}
}
