package org.nsdp.model.internal.text;

/** Walks through a file of numbers line by line and field by field, making no strings on the way. */
public final class Fields {
    private final Source source;
    private final byte[] bytes;
    private final boolean[] separates = new boolean[128];
    private final boolean[] endsLine = new boolean[128];

    /** Where the current field begins. */
    public int start;
    /** Where the current field ends. */
    public int end;

    private boolean begun;

    /** Takes the characters that separate fields besides blanks, and those that begin a comment. */
    public Fields(Source source, String separators, String commentMarks) {
        this.source = source;
        bytes = source.bytes;
        for (int character = 0; character < 128; character++) {
            separates[character] = Source.isBlank(character) || separators.indexOf(character) >= 0;
            endsLine[character] = character == '\n' || commentMarks.indexOf(character) >= 0;
        }
    }

    /** Moves to the first field of the next line that has one, and returns whether there was such a line. */
    public boolean nextLine() {
        do {
            end = begun ? source.endOfLine(end) + 1 : 0;
            begun = true;
            if (end >= bytes.length) {
                start = bytes.length;
                end = start;
                return false;
            }
        } while (!nextField());
        return true;
    }

    /** Moves to the next field of the line, and returns whether there was one. */
    public boolean nextField() {
        int position = end;
        while (position < bytes.length && separatesAt(position)) {
            position = bytes[position] >= 0 ? position + 1 : source.after(position);
        }
        start = position;
        while (position < bytes.length
                && !separatesAt(position)
                && !(bytes[position] >= 0 && endsLine[bytes[position]])) {
            position = bytes[position] >= 0 ? position + 1 : source.after(position);
        }
        end = position;
        return end > start;
    }

    /** Moves back to the field that begins at a position. */
    public void moveTo(int position) {
        end = position;
        nextField();
    }

    private boolean separatesAt(int position) {
        return bytes[position] >= 0 ? separates[bytes[position]] : Source.isBlank(source.codePointAt(position));
    }

    /** Moves to the next field, which the line must have. */
    public Fields then(String what) {
        if (!nextField()) {
            throw error("the line is cut short: " + what + " is missing");
        }
        return this;
    }

    /** Moves to the next line, which the file must have. */
    public Fields line(String what) {
        if (!nextLine()) {
            throw error("the file is cut short: " + what + " is missing");
        }
        return this;
    }

    /** Returns the field's first byte. */
    public int initial() {
        return source.at(start);
    }

    /** Drops the field's first byte, and moves to the next field if nothing is left. */
    public Fields afterInitial(String what) {
        return ++start < end ? this : then(what);
    }

    public String text() {
        return source.text(start, end);
    }

    public String quoted() {
        return source.quote(start, end);
    }

    /** Returns the field as a number, or NaN if it is none. */
    public double numberOrNaN() {
        return source.number(start, end);
    }

    /** Returns the field as a finite number. */
    public double number(String what) {
        double value = numberOrNaN();
        if (Double.isFinite(value)) {
            return value;
        }
        if (text().indexOf('*') >= 0) {
            throw error("asterisks stand for " + what + ": the program that wrote the file had too narrow a field");
        }
        throw error("expected " + what + ", a finite number, but found " + quoted());
    }

    /** Returns the field as a number that may be infinite. */
    public double numberOrInfinity(String what) {
        double value = numberOrNaN();
        value = Double.isNaN(value) ? Decimals.infinity(text()) : value;
        return Double.isNaN(value) ? number(what) : value;
    }

    /** Refuses a further field on the line. */
    public void requireEndOfLine() {
        if (nextField()) {
            throw error("expected the end of the line, but found " + quoted());
        }
    }

    /** Returns the field as a whole number within a range. */
    public int integer(String what, int least, int most) {
        double value = number(what);
        if (value != Math.rint(value)) {
            throw error(what + " must be a whole number, but it is " + quoted());
        }
        if (value < least || value > most) {
            throw error(what + " " + quoted() + " is out of range" + range(least, most));
        }
        return (int) value;
    }

    public SourceException error(String reason) {
        return source.error(start, reason);
    }

    /** Returns the end of the message that a number is out of a range. */
    public static String range(int least, int most) {
        return least <= most ? ": it must be from " + least + " to " + most : ": the file declares none";
    }
}
