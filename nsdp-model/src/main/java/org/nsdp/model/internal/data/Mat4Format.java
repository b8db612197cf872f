package org.nsdp.model.internal.data;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.text.Source;

/** A MAT file of version 4. Each matrix has five integers, its name, and its entries by columns. */
final class Mat4Format implements ArrayFormat {
    private static final int HEAD_BYTES = 5 * Integer.BYTES;
    private static final int LONGEST_NAME = 4096;
    private static final int TEXT = 1;
    private static final int SPARSE = 2;
    private static final List<Numbers.Type> TYPES = List.of(
            Numbers.Type.DOUBLE,
            Numbers.Type.SINGLE,
            Numbers.Type.INT32,
            Numbers.Type.INT16,
            Numbers.Type.UINT16,
            Numbers.Type.UINT8);

    private record Head(
            ByteOrder order, Numbers.Type type, int kind, int rows, int columns, boolean complex, int nameBytes) {
        /** The decimal digits of the first integer are the byte order, a zero, the type and the kind. */
        static @Nullable Head of(ByteBuffer bytes) {
            boolean big = bytes.order(ByteOrder.BIG_ENDIAN).getInt(0) / 1000 == 1;
            bytes.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            int code = bytes.getInt() - (big ? 1000 : 0);
            int rows = bytes.getInt();
            int columns = bytes.getInt();
            int complex = bytes.getInt();
            int nameBytes = bytes.getInt();
            boolean known = code >= 0 && code / 10 < TYPES.size() && code % 10 <= SPARSE && (complex & ~1) == 0;
            return known && rows >= 0 && columns >= 0 && nameBytes > 0 && nameBytes <= LONGEST_NAME
                    ? new Head(bytes.order(), TYPES.get(code / 10), code % 10, rows, columns, complex == 1, nameBytes)
                    : null;
        }
    }

    private record Stored(Head head, long offset) {}

    private final Contents contents;
    private final Map<String, Stored> arrays = new LinkedHashMap<>();

    static boolean recognises(byte[] head) {
        return head.length >= HEAD_BYTES && Head.of(ByteBuffer.wrap(head)) != null;
    }

    Mat4Format(Contents contents) throws IOException {
        this.contents = contents;
        for (long offset = 0; offset < contents.length; ) {
            try (InputStream input = contents.from(offset)) {
                Head head = Head.of(Numbers.take(input, HEAD_BYTES, ByteOrder.BIG_ENDIAN));
                if (head == null) {
                    throw Unusable.damaged();
                }
                ByteBuffer name = Numbers.take(input, head.nameBytes, head.order);
                offset += HEAD_BYTES + head.nameBytes;
                arrays.put(
                        Source.label(
                                StandardCharsets.UTF_8.decode(name).toString().split("\0", 2)[0]),
                        new Stored(head, offset));
                // A complex sparse matrix has a fourth column in place of a second part.
                double length = (double) head.rows
                        * head.columns
                        * head.type.width
                        * (head.complex && head.kind != SPARSE ? 2 : 1);
                if (length > contents.length - offset) {
                    throw new EOFException();
                }
                offset += (long) length;
            }
        }
    }

    @Override
    public List<String> names() {
        return List.copyOf(arrays.keySet());
    }

    @Override
    public Value read(List<String> path) throws IOException {
        String name = path.get(0);
        Stored stored = Objects.requireNonNull(arrays.get(name));
        Head head = stored.head;
        if (head.kind == TEXT || head.complex || (head.kind == SPARSE && head.columns == 4)) {
            throw (head.kind == TEXT ? Unusable.TEXT : Unusable.COMPLEX).refuse(name);
        }
        Matrices table = new Matrices(name, head.rows, head.columns);
        try (InputStream input = contents.from(stored.offset)) {
            Numbers entries = Numbers.read(input, table.checkedSize(), head.type, head.order, name);
            if (head.kind != SPARSE) {
                return table.full(entries);
            }
            // A row of the table is the row, the column and the value of an entry. The last gives the size.
            int rows = head.rows;
            return new Matrices(name, entries.whole(rows - 1), entries.whole(2 * rows - 1))
                    .sparse(
                            rows - 1,
                            k -> entries.whole(k) - 1,
                            k -> entries.whole(rows + k) - 1,
                            k -> entries.get(2 * rows + k));
        }
    }
}
