package org.nsdp.model.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.ProblemTooLargeException;

/**
 * Reads text however it was saved: gzipped or not; UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; with
 * stray Windows-1252 characters; with lines that end in LF, CRLF or CR.
 */
public final class TextFiles {
    /** The most bytes that a file may hold once it is decompressed. */
    public static final int MOST_BYTES = 1_000_000_000;

    // The bytes, their decoded copies, and what a reader makes of them.
    private static final int MEMORY_PER_BYTE = 6;
    private static final int CHUNK = 1 << 16;
    private static final byte END_OF_FILE_MARK = 0x1A;

    private TextFiles() {}

    /**
     * Returns a file's text, with lines that end in LF.
     *
     * @throws InvalidInputException if it cannot be read or is too large; the message begins with the path
     */
    public static String readString(Path file) {
        return new String(readUtf8(file), StandardCharsets.UTF_8);
    }

    /** Returns what {@link #readString} does, as well-formed UTF-8. */
    public static byte[] readUtf8(Path file) {
        return normalize(readBytes(file));
    }

    /** Returns a file's bytes, decompressed if it is gzipped. It throws as {@link #readString} does. */
    public static byte[] readBytes(Path file) {
        try (PushbackInputStream input = new PushbackInputStream(Files.newInputStream(file), 2)) {
            byte[] magic = input.readNBytes(2);
            input.unread(magic);
            if (!isGzipped(magic)) {
                return readAll(input, Files.size(file));
            }
            try (InputStream unzipped = new GZIPInputStream(input, CHUNK)) {
                return readAll(unzipped, CHUNK);
            } catch (IOException damaged) {
                throw new InvalidInputException("the gzip data is damaged or cut short", damaged);
            }
        } catch (IOException failure) {
            throw new InvalidInputException(file + ": " + reason(file, failure), failure);
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException(file + ": " + refusal.getMessage(), refusal);
        }
    }

    /** Returns whether the first bytes of a file are those of gzip. */
    public static boolean isGzipped(byte[] head) {
        return startsWith(head, 0x1F, 0x8B);
    }

    /** Returns why a file could not be read. */
    public static String reason(Path file, IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (Files.isDirectory(file)) {
            return "this is a folder, not a file";
        }
        return failure instanceof AccessDeniedException
                ? "permission to read the file is denied"
                : "the file cannot be read: " + failure.getMessage();
    }

    private static byte[] readAll(InputStream input, long expected) throws IOException {
        requireRoom(expected);
        byte[] bytes = new byte[(int) expected];
        int length = input.readNBytes(bytes, 0, bytes.length);
        for (int next = input.read(); next >= 0; next = input.read()) {
            requireRoom(length + 1L);
            bytes = Arrays.copyOf(bytes, Math.min(MOST_BYTES, length + length / 2 + CHUNK));
            bytes[length++] = (byte) next;
            length += input.readNBytes(bytes, length, bytes.length - length);
        }
        return length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
    }

    private static void requireRoom(long bytes) {
        if (bytes > MOST_BYTES) {
            throw new InvalidInputException("the text is past the limit of " + MOST_BYTES + " bytes");
        }
        ProblemTooLargeException.requireMemory("the text of the file", (double) bytes * MEMORY_PER_BYTE);
    }

    /** Returns encoded text as well-formed UTF-8 with no byte-order mark, in which lines end in LF. */
    public static byte[] normalize(byte[] bytes) {
        if (isPlain(bytes)) {
            return bytes;
        }
        Charset wide = wideCharset(bytes);
        String text = wide == null ? decodeNarrow(bytes) : new String(bytes, wide);
        int first = text.startsWith("\uFEFF") ? 1 : 0;
        return withPlainLineEnds(text.substring(first)
                .replace('\u2028', '\n')
                .replace('\u2029', '\n')
                .getBytes(StandardCharsets.UTF_8));
    }

    private static boolean isPlain(byte[] bytes) {
        for (byte b : bytes) {
            if (b < ' ' && b != '\n' && b != '\t') {
                return false;
            }
        }
        return true;
    }

    // With no byte-order mark, the zero bytes of ASCII characters give the encoding away.
    private static @Nullable Charset wideCharset(byte[] bytes) {
        if (bytes.length < 2) {
            return null;
        }
        if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0 && bytes[0] != 0) {
            return Charset.forName("UTF-32LE");
        }
        if (bytes.length >= 4 && startsWith(bytes, 0, 0) && bytes[3] != 0) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(bytes, 0xFE, 0xFF) || (bytes[0] == 0 && bytes[1] != 0) ? StandardCharsets.UTF_16BE : null;
    }

    private static boolean startsWith(byte[] bytes, int first, int second) {
        return bytes.length >= 2 && bytes[0] == (byte) first && bytes[1] == (byte) second;
    }

    /** Decodes UTF-8, and takes each byte that is not part of it as Windows-1252. */
    private static String decodeNarrow(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer input = ByteBuffer.wrap(bytes);
        CharBuffer output = CharBuffer.allocate(bytes.length);
        while (decoder.decode(input, output, true).isError()) {
            output.put(new String(new byte[] {input.get()}, Charset.forName("windows-1252")));
        }
        return output.flip().toString();
    }

    private static byte[] withPlainLineEnds(byte[] bytes) {
        int end = bytes.length > 0 && bytes[bytes.length - 1] == END_OF_FILE_MARK ? bytes.length - 1 : bytes.length;
        int length = 0;
        int returns = 0;
        for (int k = 0; k < end; k++) {
            byte b = bytes[k];
            if (b == '\n' && returns > 0) {
                // CR CR LF, from a file that was converted twice, is one line end too.
                length -= returns - 1;
            } else {
                bytes[length++] = b == '\r' ? (byte) '\n' : b;
            }
            returns = b == '\r' ? returns + 1 : 0;
        }
        return Arrays.copyOf(bytes, length);
    }
}
