package org.nsdp.model.internal.data;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.InflaterInputStream;
import org.nsdp.model.internal.matrix.Value;

/** A MAT file of version 5 to 7: a header, and then one element for each array, compressed or not. */
final class Mat5Format implements ArrayFormat {
    /** Little, so that finding a name inflates no more than it must. */
    private static final int LOOK_AHEAD = 64;

    private static final int COMPRESSED = 15;
    private static final int TAG_BYTES = Mat5Element.TAG_BYTES;

    private final Contents contents;
    private final ByteOrder order;
    private final Map<String, Long> offsets = new LinkedHashMap<>();

    Mat5Format(Contents contents, ByteOrder order) throws IOException {
        this.contents = contents;
        this.order = order;
        for (long offset = Contents.HEAD_BYTES; offset < contents.length; ) {
            try (InputStream input = contents.from(offset)) {
                long end = offset
                        + TAG_BYTES
                        + Integer.toUnsignedLong(peekTag(input).getInt(Integer.BYTES));
                if (end > contents.length) {
                    throw new EOFException();
                }
                try (InputStream element = unpacked(input)) {
                    String name = new Mat5Element(element, order).name();
                    // MATLAB keeps the contents of objects in an array with no name.
                    if (!name.isEmpty()) {
                        offsets.put(name, offset);
                    }
                }
                offset = end;
            }
        }
    }

    private ByteBuffer peekTag(InputStream input) throws IOException {
        input.mark(TAG_BYTES);
        ByteBuffer tag = Numbers.take(input, TAG_BYTES, order);
        input.reset();
        return tag;
    }

    private InputStream unpacked(InputStream input) throws IOException {
        if (peekTag(input).getInt() != COMPRESSED) {
            return input;
        }
        input.skipNBytes(TAG_BYTES);
        return new BufferedInputStream(new InflaterInputStream(input), LOOK_AHEAD);
    }

    private InputStream open(List<String> path) throws IOException {
        return contents.from(Objects.requireNonNull(offsets.get(path.get(0))));
    }

    @Override
    public List<String> names() {
        return List.copyOf(offsets.keySet());
    }

    @Override
    public List<String> fields(List<String> path) throws IOException {
        try (InputStream input = open(path);
                InputStream element = unpacked(input)) {
            return new Mat5Element(element, order).fields(path);
        }
    }

    @Override
    public Value read(List<String> path) throws IOException {
        try (InputStream input = open(path);
                InputStream element = unpacked(input)) {
            Value value = new Mat5Element(element, order).read(path);
            // The checksum of compressed data is compared only at their end.
            if (element != input && element.readNBytes(TAG_BYTES + 1).length > TAG_BYTES) {
                throw Unusable.damaged();
            }
            return value;
        }
    }
}
