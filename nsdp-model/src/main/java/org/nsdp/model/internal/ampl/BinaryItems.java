package org.nsdp.model.internal.ampl;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.text.Fields;

/** The binary form: a letter is a byte, a whole number four and any other number eight, with nothing between them. */
final class BinaryItems implements Items {
    /** A failure that names its byte. */
    private static final class Located extends InvalidInputException {
        private static final long serialVersionUID = 1;

        Located(String message, InvalidInputException cause) {
            super(message, cause);
        }
    }

    private final ByteBuffer bytes;
    private final boolean shortOperators;
    private int position;

    /** Takes the bytes in their order, from the end of the header on. */
    BinaryItems(ByteBuffer bytes, boolean shortOperators) {
        this.bytes = bytes;
        this.shortOperators = shortOperators;
        position = bytes.position();
    }

    private ByteBuffer take(int length, String what) {
        position = bytes.position();
        if (bytes.remaining() < length) {
            throw error("the file is cut short: " + what + " is missing");
        }
        return bytes;
    }

    @Override
    public int nextSegment() {
        position = bytes.position();
        return bytes.hasRemaining() ? bytes.get() & 0xFF : -1;
    }

    @Override
    public int nextLetter() {
        return take(1, "part of an expression").get();
    }

    @Override
    public Items line(String what) {
        return this;
    }

    @Override
    public void endLine() {}

    @Override
    public int integer(String what, int least, int most) {
        return within(what, take(Integer.BYTES, what).getInt(), least, most);
    }

    private int within(String what, int value, int least, int most) {
        if (value < least || value > most) {
            throw error(what + " " + value + " is out of range" + Fields.range(least, most));
        }
        return value;
    }

    @Override
    public void skip(int length) {
        take(length, "a number").position(position + length);
    }

    @Override
    public int operator() {
        return shortOperators
                ? take(Short.BYTES, "the operator").getShort()
                : take(Integer.BYTES, "the operator").getInt();
    }

    @Override
    public double number(String what) {
        double value = take(Double.BYTES, what).getDouble();
        if (!Double.isFinite(value)) {
            throw error("expected " + what + ", a finite number, but found " + value);
        }
        return value;
    }

    @Override
    public double constant(int letter) {
        return switch (letter) {
            case 's' -> take(Short.BYTES, "the constant").getShort();
            case 'l' -> take(Integer.BYTES, "the constant").getInt();
            default -> numberOrInfinity("the constant");
        };
    }

    @Override
    public int typeOfBound() {
        return within("the type of bound", take(1, "a bound").get() - '0', 0, 5);
    }

    @Override
    public double bound() {
        return numberOrInfinity("the bound");
    }

    private double numberOrInfinity(String what) {
        double value = take(Double.BYTES, what).getDouble();
        if (Double.isNaN(value)) {
            throw error(what + " is not a number");
        }
        return value;
    }

    @Override
    public String word(String what) {
        byte[] letters = new byte[integer("the length of " + what, 0, Math.max(0, bytes.remaining() - Integer.BYTES))];
        bytes.get(letters);
        return new String(letters, StandardCharsets.UTF_8);
    }

    @Override
    public String comment() {
        return "";
    }

    @Override
    public int position() {
        return position;
    }

    @Override
    public String quoted() {
        return "the byte " + (bytes.get(position) & 0xFF)
                + "; the header says that this is the binary form, which an editor or a transfer as text damages";
    }

    @Override
    public InvalidInputException locate(int place, InvalidInputException failure) {
        return failure instanceof Located
                ? failure
                : new Located("at byte " + place + ": " + failure.getMessage(), failure);
    }
}
