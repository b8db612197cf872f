package org.nsdp.model.internal.data;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.TextFiles;
import org.nsdp.model.internal.arrays.Capacity;

/** Binary numbers of one type, from the first byte of a buffer to its limit. */
record Numbers(ByteBuffer bytes, Type type) {
    /** The bytes, and those of a chunk or of the array before. */
    private static final int COPIES_OF_BYTES = 2;

    /** The types, with the codes that NumPy has for them. */
    enum Type {
        INT8('i', 1),
        INT16('i', 2),
        INT32('i', 4),
        INT64('i', 8),
        UINT8('u', 1),
        UINT16('u', 2),
        UINT32('u', 4),
        UINT64('u', 8),
        HALF('f', 2),
        SINGLE('f', 4),
        DOUBLE('f', 8);

        private final char kind;
        final int width;

        Type(char kind, int width) {
            this.kind = kind;
            this.width = width;
        }

        static Type of(char kind, int width, String subject) {
            for (Type type : values()) {
                if (type.kind == kind && type.width == width) {
                    return type;
                }
            }
            throw new InvalidInputException(subject + " has entries of a type that is not read; convert it to doubles");
        }
    }

    /** Refuses an array of more bytes than may be held. */
    static void requireRoom(String subject, double length) {
        if (length > TextFiles.MOST_BYTES) {
            throw new InvalidInputException(subject + " is past the limit of " + TextFiles.MOST_BYTES + " bytes");
        }
        Capacity.require(subject, length, COPIES_OF_BYTES);
    }

    /** Returns the next bytes of a stream, which must have so many. */
    static ByteBuffer take(InputStream input, int length, ByteOrder order) throws IOException {
        byte[] bytes = new byte[length];
        if (input.readNBytes(bytes, 0, length) < length) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(order);
    }

    static Numbers read(InputStream input, long count, Type type, ByteOrder order, String subject) throws IOException {
        requireRoom(subject, (double) count * type.width);
        return new Numbers(take(input, (int) count * type.width, order), type);
    }

    int length() {
        return bytes.limit() / type.width;
    }

    double get(int index) {
        if (index < 0 || index >= length()) {
            throw Unusable.damaged();
        }
        int at = index * type.width;
        return switch (type) {
            case INT8 -> bytes.get(at);
            case INT16 -> bytes.getShort(at);
            case INT32 -> bytes.getInt(at);
            case INT64 -> (double) bytes.getLong(at);
            case UINT8 -> Byte.toUnsignedInt(bytes.get(at));
            case UINT16 -> bytes.getChar(at);
            case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt(at));
            // Both halves are exact, so the sum is rounded once.
            case UINT64 -> 0x1p32 * (double) (bytes.getLong(at) >>> 32) + (double) (bytes.getLong(at) & 0xFFFFFFFFL);
            case HALF -> ofHalf(bytes.getShort(at));
            case SINGLE -> bytes.getFloat(at);
            case DOUBLE -> bytes.getDouble(at);
        };
    }

    /** Returns an entry that is a size or an index. */
    int whole(int index) {
        double value = get(index);
        if (value < 0 || value != Math.rint(value)) {
            throw Unusable.damaged();
        }
        return (int) value;
    }

    /** Returns the first index from one on whose entry differs from the next, or the last. Most columns are often empty. */
    int endOfRun(int from) {
        int start = from * type.width;
        int rest = (length() - 1 - from) * type.width;
        int differing = bytes.slice(start, rest).mismatch(bytes.slice(start + type.width, rest));
        return differing < 0 ? length() - 1 : from + differing / type.width;
    }

    /** IEEE 754's binary16 has a sign, five bits of exponent with the bias 15, and ten bits of fraction. */
    private static double ofHalf(short bits) {
        int exponent = bits >> 10 & 0x1F;
        int fraction = bits & 0x3FF;
        double special = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        double finite = Math.scalb((double) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
        return (bits < 0 ? -1 : 1) * (exponent == 0x1F ? special : finite);
    }
}
