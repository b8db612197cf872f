package org.nsdp.model.internal.data;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.TextFiles;
import org.nsdp.model.internal.matrix.Value;

/**
 * A MAT file of version 5 to 7: a header, and then one element for each array, compressed or not. Opening it reads only
 * the names, so an array that no param takes costs nothing and may be of any kind.
 */
public final class MatFile {
    static final int HEADER_BYTES = 128;
    static final int TAG_BYTES = 8;

    /** Little, so that finding a name inflates no more than it must. */
    private static final int LOOK_AHEAD = 64;

    private static final int COMPRESSED = 15;
    private static final int VERSION_7_3 = 0x0200;
    private static final String AS_VERSION_7 =
            "save it again as version 7: save('FILE.mat', '-v7') in MATLAB or Octave, or scipy.io.savemat in Python";

    private final Path file;
    private final Map<String, Long> offsets = new LinkedHashMap<>();
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;

    private MatFile(Path file) {
        this.file = file;
    }

    /** Finds the arrays of a file. */
    public static MatFile open(Path file) {
        MatFile opened = new MatFile(file);
        try (InputStream input = new BufferedInputStream(Files.newInputStream(file))) {
            opened.readHeader(input.readNBytes(HEADER_BYTES));
            opened.findArrays();
        } catch (IOException | InvalidInputException failure) {
            throw opened.explained(failure);
        }
        return opened;
    }

    private void readHeader(byte[] header) throws EOFException {
        String text = new String(header, StandardCharsets.ISO_8859_1);
        boolean marked = header.length == HEADER_BYTES && (text.endsWith("IM") || text.endsWith("MI"));
        order = text.endsWith("MI") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        if (marked && ByteBuffer.wrap(header).order(order).getShort(HEADER_BYTES - 4) != VERSION_7_3) {
            return;
        }
        if (marked || text.startsWith("MATLAB 7.3") || text.startsWith("HDF", 1)) {
            throw new InvalidInputException(
                    "this is version 7.3 of the MAT format, or HDF5, which is not read; " + AS_VERSION_7);
        }
        if (text.startsWith("MATLAB") && header.length < HEADER_BYTES) {
            throw new EOFException();
        }
        if (text.startsWith("# Created by Octave") || text.startsWith("# name:") || text.startsWith("Octave-1-")) {
            throw new InvalidInputException("this is Octave's own format, and no MAT file; " + AS_VERSION_7);
        }
        throw new InvalidInputException(
                Inputs.hasExtension(file, ".mat")
                        ? "this is no MAT file of version 5, 6 or 7; " + AS_VERSION_7
                        : "this is no MAT file; a file with one matrix needs the name of its param, as in --data A="
                                + file);
    }

    private void findArrays() throws IOException {
        long length = Files.size(file);
        for (long offset = HEADER_BYTES; offset < length; ) {
            try (InputStream input = openAt(offset)) {
                ByteBuffer tag = peekTag(input);
                long end = offset + TAG_BYTES + Integer.toUnsignedLong(tag.getInt(Integer.BYTES));
                if (end > length) {
                    throw new EOFException();
                }
                try (InputStream element = unpacked(input)) {
                    String name = new MatArrays(element, order).name();
                    // MATLAB keeps the contents of objects in an array with no name.
                    if (!name.isEmpty()) {
                        offsets.put(name, offset);
                    }
                }
                offset = end;
            }
        }
    }

    private InputStream openAt(long offset) throws IOException {
        InputStream input = new BufferedInputStream(Files.newInputStream(file));
        input.skipNBytes(offset);
        return input;
    }

    private ByteBuffer peekTag(InputStream input) throws IOException {
        input.mark(TAG_BYTES);
        byte[] tag = input.readNBytes(TAG_BYTES);
        input.reset();
        if (tag.length < TAG_BYTES) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(tag).order(order);
    }

    private InputStream unpacked(InputStream input) throws IOException {
        if (peekTag(input).getInt() != COMPRESSED) {
            return input;
        }
        input.skipNBytes(TAG_BYTES);
        return new BufferedInputStream(new InflaterInputStream(input), LOOK_AHEAD);
    }

    /** Returns the names of the arrays. */
    public List<String> names() {
        return List.copyOf(offsets.keySet());
    }

    /** Reads one of the arrays. */
    public Value read(String name) {
        Long offset = offsets.get(name);
        if (offset == null) {
            throw new InvalidInputException(file + " has no array '" + name + "'" + Inputs.choices(name, names()));
        }
        try (InputStream input = openAt(offset);
                InputStream element = unpacked(input)) {
            Value value = new MatArrays(element, order).read();
            // The checksum of compressed data is compared only at their end.
            if (element != input && element.readNBytes(TAG_BYTES + 1).length > TAG_BYTES) {
                throw MatArrays.damaged();
            }
            return value;
        } catch (IOException | InvalidInputException failure) {
            throw explained(failure);
        }
    }

    private InvalidInputException explained(Exception failure) {
        String reason = failure instanceof EOFException
                ? "the file is cut short"
                : failure instanceof ZipException
                        ? MatArrays.damaged().getMessage()
                        : failure instanceof IOException cause ? TextFiles.reason(file, cause) : failure.getMessage();
        return new InvalidInputException(file + ": " + reason, failure);
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
