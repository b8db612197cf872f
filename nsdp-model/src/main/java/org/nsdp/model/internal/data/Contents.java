package org.nsdp.model.internal.data;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.TextFiles;

/** The bytes of a data file. They stay on disk, unless the file is gzipped or is a pipe, which can be read only once. */
final class Contents {
    /** Enough to tell the formats apart. */
    static final int HEAD_BYTES = 128;

    final Path file;
    final long length;
    final byte[] head;
    final byte @Nullable [] inMemory;

    private Contents(Path file, long length, byte[] head, byte @Nullable [] inMemory) {
        this.file = file;
        this.length = length;
        this.head = head;
        this.inMemory = inMemory;
    }

    static Contents of(Path file) {
        if (Files.isRegularFile(file)) {
            try (InputStream input = Files.newInputStream(file)) {
                byte[] head = input.readNBytes(HEAD_BYTES);
                if (!TextFiles.isGzipped(head)) {
                    return new Contents(file, Files.size(file), head, null);
                }
            } catch (IOException failure) {
                throw new InvalidInputException(file + ": " + TextFiles.reason(file, failure), failure);
            }
        }
        byte[] all = TextFiles.readBytes(file);
        return new Contents(file, all.length, Arrays.copyOf(all, Math.min(HEAD_BYTES, all.length)), all);
    }

    /** Returns a stream that supports marks. */
    InputStream from(long offset) throws IOException {
        InputStream input = inMemory == null
                ? new BufferedInputStream(Files.newInputStream(file))
                : new ByteArrayInputStream(inMemory);
        input.skipNBytes(offset);
        return input;
    }

    byte[] all() {
        return inMemory == null ? TextFiles.readBytes(file) : inMemory;
    }
}
