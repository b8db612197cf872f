package org.nsdp.model.internal.text;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.TextFiles;

/** The text of a file, as well-formed UTF-8 whose lines end in LF. A position is an offset in its bytes. */
public final class Source {
    private static final int EXCERPT_REACH = 60;
    private static final int LONGEST_QUOTE = 40;

    public final String name;
    public final byte[] bytes;

    public Source(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    public static Source ofText(String name, String text) {
        return new Source(name, TextFiles.normalize(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Returns the byte at a position. Past the end there are line ends. */
    public int at(int position) {
        return position < bytes.length ? bytes[position] : '\n';
    }

    /** Returns the character that begins at a position. */
    public int codePointAt(int position) {
        int first = at(position);
        return first >= 0 ? first : text(position, after(position)).codePointAt(0);
    }

    /** Returns the position of the next character. */
    public int after(int position) {
        int next = position + 1;
        while (isContinuation(next)) {
            next++;
        }
        return next;
    }

    private boolean isContinuation(int position) {
        return (at(position) & 0xC0) == 0x80;
    }

    /** Returns whether a character only separates: a space of any width, a tab, or a mark that cannot be seen. */
    public static boolean isBlank(int character) {
        if (character < 0x80) {
            return character == ' ' || character == '\t' || character == '\f' || character == 0x0B;
        }
        int type = Character.getType(character);
        return type == Character.SPACE_SEPARATOR || type == Character.FORMAT;
    }

    public int endOfLine(int position) {
        int end = position;
        while (at(end) != '\n') {
            end++;
        }
        return end;
    }

    public int startOfLine(int position) {
        int start = position;
        while (start > 0 && at(start - 1) != '\n') {
            start--;
        }
        return start;
    }

    public int lineOf(int position) {
        int line = 1;
        for (int k = Math.min(position, bytes.length) - 1; k >= 0; k--) {
            line += bytes[k] == '\n' ? 1 : 0;
        }
        return line;
    }

    public String text(int start, int end) {
        return new String(bytes, start, end - start, StandardCharsets.UTF_8);
    }

    /** Returns the number that some of the text spells, with plain or typeset minus signs, or NaN if it spells none. */
    public double number(int start, int end) {
        double value = Decimals.parse(bytes, start, end);
        if (!Double.isNaN(value)) {
            return value;
        }
        byte[] plain = text(start, end).replace('−', '-').getBytes(StandardCharsets.UTF_8);
        return Decimals.parse(plain, 0, plain.length);
    }

    /** Returns some of the text in quotes, fit to be printed. */
    public String quote(int start, int end) {
        boolean cut = end - start > LONGEST_QUOTE;
        return "'" + printable(start, cut ? after(start + LONGEST_QUOTE - 1) : end) + (cut ? "...'" : "'");
    }

    private String printable(int start, int end) {
        StringBuilder shown = new StringBuilder();
        for (int position = start; position < end; position = after(position)) {
            int character = codePointAt(position);
            shown.appendCodePoint(isBlank(character) ? ' ' : Character.isISOControl(character) ? '?' : character);
        }
        return shown.toString();
    }

    public SourceException error(int position, String reason) {
        return error(position, reason, null);
    }

    /** Gives a place to an error that has none yet. */
    public SourceException locate(int position, InvalidInputException failure) {
        return failure instanceof SourceException located
                ? located
                : error(position, String.valueOf(failure.getMessage()), failure);
    }

    private SourceException error(int place, String reason, @Nullable Throwable cause) {
        int position = Math.min(place, bytes.length);
        if (position == bytes.length && position > 0 && bytes[position - 1] == '\n') {
            position--;
        }
        int column = 1;
        for (int k = startOfLine(position); k < position; k++) {
            column += isContinuation(k) ? 0 : 1;
        }
        return new SourceException(name, lineOf(position), column, reason, excerpt(position), cause);
    }

    private String excerpt(int position) {
        int start = startOfLine(position);
        int end = endOfLine(position);
        if (start == end) {
            return "";
        }
        boolean cutBefore = position - start > EXCERPT_REACH + 4;
        boolean cutAfter = end - position > EXCERPT_REACH + 4;
        String before =
                cutBefore ? "..." + printable(after(position - EXCERPT_REACH), position) : printable(start, position);
        String rest = cutAfter ? printable(position, position + EXCERPT_REACH) + "..." : printable(position, end);
        return "\n    " + before + rest + "\n    " + " ".repeat(before.codePointCount(0, before.length())) + "^";
    }

    /** Returns a name from a file without the characters that could steer a terminal or hide text. */
    public static String label(String name) {
        StringBuilder shown = new StringBuilder(name.length());
        name.codePoints()
                .forEach(character -> shown.appendCodePoint(
                        isBlank(character) ? ' ' : Character.isISOControl(character) ? '?' : character));
        return shown.toString().strip();
    }
}
