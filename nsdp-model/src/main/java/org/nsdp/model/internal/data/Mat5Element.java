package org.nsdp.model.internal.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.text.Source;

/**
 * Reads one array of a MAT file of version 5 to 7, and holds the bytes of one matrix at a time: a cell array of sparse
 * matrices is far larger in the file's layout than in ours.
 */
final class Mat5Element {
    static final int TAG_BYTES = 8;

    // The classes of arrays, their flags, and the type of the element that holds one.
    private static final int CELL = 1;
    private static final int STRUCT = 2;
    private static final int CHARACTERS = 4;
    private static final int SPARSE = 5;
    private static final int UINT64 = 15;
    private static final int OPAQUE = 17;
    private static final int COMPLEX = 0x800;
    private static final int LOGICAL = 0x200;
    private static final int TYPE_MATRIX = 14;

    /** Bounds the dimensions, a name, and the names of all fields of a struct. */
    private static final int LONGEST_DESCRIPTION = 1 << 22;

    /** What precedes an array's contents, and where these end. */
    private record Head(int flags, IntBuffer dimensions, String name, long end) {
        int kind() {
            return flags & 0xFF;
        }

        IntStream shape() {
            return IntStream.range(0, dimensions.limit()).map(dimensions::get);
        }

        boolean isSingle() {
            return shape().allMatch(extent -> extent == 1);
        }

        Matrices named(String subject) {
            return new Matrices(subject, shape().toArray());
        }
    }

    private final InputStream input;
    private final ByteOrder order;
    private long position;
    private final Head outermost;

    /** Reads no further than the name. */
    Mat5Element(InputStream input, ByteOrder order) throws IOException {
        this.input = input;
        this.order = order;
        outermost = head();
    }

    String name() {
        return outermost.name;
    }

    List<String> fields(List<String> path) throws IOException {
        return fieldNames(find(path), path);
    }

    /** Reads the array at a path, and passes over the rest of the element. */
    Value read(List<String> path) throws IOException {
        Value value = path.size() == 1 ? value(outermost, name()) : field(path);
        skipTo(outermost.end);
        return value;
    }

    private Head find(List<String> path) throws IOException {
        Head head = outermost;
        for (int depth = 1; depth < path.size(); depth++) {
            List<String> fields = fieldNames(head, path.subList(0, depth));
            if (!head.isSingle()) {
                throw Unusable.MANY_STRUCTS.refuse(path.subList(0, depth));
            }
            head = headAfter(fields.indexOf(path.get(depth)));
        }
        return head;
    }

    /** An array of structs holds all fields of the first, then all of the second, and so on. */
    private Value field(List<String> path) throws IOException {
        List<String> outer = path.subList(0, path.size() - 1);
        Head struct = find(outer);
        List<String> fields = fieldNames(struct, outer);
        int place = fields.indexOf(path.get(outer.size()));
        String subject = String.join(".", path);
        return struct.isSingle()
                ? value(headAfter(place), subject)
                : struct.named(subject)
                        .list((index, name) -> item(headAfter(index == 0 ? place : fields.size() - 1), name));
    }

    private List<String> fieldNames(Head head, List<String> path) throws IOException {
        if (head.kind() != STRUCT) {
            throw (isObject(head) ? Unusable.OBJECT : Unusable.NO_STRUCT).refuse(path);
        }
        int width = new Numbers(description(), Numbers.Type.INT32).whole(0);
        ByteBuffer all = description();
        List<String> names = new ArrayList<>();
        for (int start = 0; width > 0 && width <= all.limit() - start; start += width) {
            names.add(text(all.slice(start, width)));
        }
        return names;
    }

    private Head headAfter(int skippedArrays) throws IOException {
        for (int k = 0; k < skippedArrays; k++) {
            skipTo(head().end);
        }
        return head();
    }

    private Head head() throws IOException {
        ByteBuffer tag = next(TAG_BYTES);
        if (tag.getInt() != TYPE_MATRIX) {
            throw Unusable.damaged();
        }
        long end = position + Integer.toUnsignedLong(tag.getInt());
        if (end == position) {
            return new Head(0, IntBuffer.allocate(2), "", end);
        }
        int flags = (int) new Numbers(description(), Numbers.Type.INT32).get(0);
        IntBuffer dimensions =
                (flags & 0xFF) == OPAQUE ? IntBuffer.allocate(2) : description().asIntBuffer();
        String name = text(description());
        if (dimensions.limit() < 2 || end < position) {
            throw Unusable.damaged();
        }
        return new Head(flags, dimensions, name, end);
    }

    private static String text(ByteBuffer bytes) {
        return Source.label(StandardCharsets.UTF_8.decode(bytes).toString().split("\0", 2)[0]);
    }

    private ByteBuffer description() throws IOException {
        return payload(next(Integer.BYTES).getInt(), LONGEST_DESCRIPTION);
    }

    /** Reads what follows an element's type. One of up to four bytes may have its length in the upper half of that. */
    private ByteBuffer payload(int type, long longest) throws IOException {
        int packed = type >>> Short.SIZE;
        int length = packed > 0 ? packed : next(Integer.BYTES).getInt();
        if (packed > Integer.BYTES || length < 0 || length > longest) {
            throw Unusable.damaged();
        }
        return next(packed > 0 ? Integer.BYTES : (length + 7) & -8).limit(length);
    }

    private ByteBuffer next(int length) throws IOException {
        position += length;
        return Numbers.take(input, length, order);
    }

    private void skipTo(long end) throws IOException {
        if (end < position) {
            throw Unusable.damaged();
        }
        input.skipNBytes(end - position);
        position = end;
    }

    private static boolean isObject(Head head) {
        return head.kind() > UINT64 || (head.kind() > STRUCT && head.kind() < CHARACTERS);
    }

    private Value value(Head head, String subject) throws IOException {
        return switch (head.kind()) {
            case CELL -> head.named(subject).list((index, name) -> item(head(), name));
            case STRUCT -> throw Unusable.STRUCT.refuse(subject);
            default -> item(head, subject);
        };
    }

    private Value item(Head head, String subject) throws IOException {
        if (head.flags == 0 && head.end == position) {
            return Matrix.filled(0, 0, 0);
        }
        if (head.kind() < SPARSE || isObject(head)) {
            throw (isObject(head) ? Unusable.OBJECT : head.kind() == CHARACTERS ? Unusable.TEXT : Unusable.INNER_LIST)
                    .refuse(subject);
        }
        if ((head.flags & COMPLEX) != 0) {
            throw Unusable.COMPLEX.refuse(subject);
        }
        Matrices matrices = head.named(subject);
        boolean logical = (head.flags & LOGICAL) != 0;
        if (head.kind() != SPARSE && !logical) {
            matrices.checkedSize();
        }
        Numbers.requireRoom(subject, (double) (head.end - position));
        Numbers first = numbers(head);
        Value value;
        // Octave gives a sparse logical matrix the class of a full one, and its further parts give it away.
        if (head.kind() == SPARSE || (logical && first.type() == Numbers.Type.INT32 && position < head.end)) {
            Numbers starts = numbers(head);
            Numbers values = numbers(head);
            // MATLAB declares the bytes of a logical matrix as doubles.
            boolean bytes = logical && values.bytes().limit() <= first.length();
            value = matrices.compressed(
                    true, starts, first, bytes ? new Numbers(values.bytes(), Numbers.Type.UINT8) : values);
        } else {
            value = matrices.full(first);
        }
        skipTo(head.end);
        return value;
    }

    /** The numbers may be of a narrower type than the array's class. */
    private Numbers numbers(Head head) throws IOException {
        int code = next(Integer.BYTES).getInt();
        Numbers.Type type = switch (code & 0xFFFF) {
            case 1 -> Numbers.Type.INT8;
            case 2 -> Numbers.Type.UINT8;
            case 3 -> Numbers.Type.INT16;
            case 4 -> Numbers.Type.UINT16;
            case 5 -> Numbers.Type.INT32;
            case 6 -> Numbers.Type.UINT32;
            case 7 -> Numbers.Type.SINGLE;
            case 9 -> Numbers.Type.DOUBLE;
            case 12 -> Numbers.Type.INT64;
            case 13 -> Numbers.Type.UINT64;
            default -> throw Unusable.damaged();
        };
        return new Numbers(payload(code, head.end - position), type);
    }
}
