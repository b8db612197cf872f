package org.nsdp.model.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Reads decimal numbers from bytes, whatever the locale. */
public final class Decimals {
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    private static final long LARGEST_EXACT = 1L << 53;
    private static final int HUGE_EXPONENT = 100_000;

    private Decimals() {}

    public static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    /** Returns whether a character begins an exponent. Fortran writes D. */
    public static boolean isExponentMark(int character) {
        return character == 'e' || character == 'E' || character == 'd' || character == 'D';
    }

    /** Returns the correctly rounded value of a whole run of bytes, or NaN if that is not a number. */
    public static double parse(byte[] bytes, int start, int end) {
        boolean negative = start < end && bytes[start] == '-';
        int position = negative || (start < end && bytes[start] == '+') ? start + 1 : start;
        int first = position;
        int point = -1;
        long mantissa = 0;
        int scale = 0;
        boolean exact = true;
        for (; position < end && (isDigit(bytes[position]) || (bytes[position] == '.' && point < 0)); position++) {
            if (bytes[position] == '.') {
                point = position;
            } else if (mantissa < LARGEST_EXACT / 10) {
                mantissa = 10 * mantissa + (bytes[position] - '0');
                scale -= point < 0 ? 0 : 1;
            } else {
                exact &= bytes[position] == '0' && point >= 0;
            }
        }
        int exponent = position == end ? 0 : exponent(bytes, position, end);
        if (position - first == (point < 0 ? 0 : 1) || exponent == Integer.MIN_VALUE) {
            return Double.NaN;
        }
        scale += exponent;
        if (!exact || Math.abs(scale) >= POWERS_OF_TEN.length || Math.abs(exponent) >= HUGE_EXPONENT) {
            String text = new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
            return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
        }
        // Both operands are exact, so the one operation rounds correctly.
        double value = scale < 0 ? mantissa / POWERS_OF_TEN[-scale] : mantissa * POWERS_OF_TEN[scale];
        return negative ? -value : value;
    }

    /** Returns the exponent that a run of bytes spells with its mark, or the least int if it spells none. */
    private static int exponent(byte[] bytes, int start, int end) {
        boolean signed = start + 1 < end && (bytes[start + 1] == '-' || bytes[start + 1] == '+');
        int first = start + (signed ? 2 : 1);
        if (!isExponentMark(bytes[start]) || first == end) {
            return Integer.MIN_VALUE;
        }
        int value = 0;
        for (int position = first; position < end; position++) {
            if (!isDigit(bytes[position])) {
                return Integer.MIN_VALUE;
            }
            value = Math.min(HUGE_EXPONENT, 10 * value + (bytes[position] - '0'));
        }
        return bytes[start + 1] == '-' ? -value : value;
    }

    /** Returns a number as a model would write it. */
    public static String show(double number) {
        return number == Math.rint(number) && Math.abs(number) < 1e15
                ? Long.toString((long) number)
                : Double.toString(number);
    }

    /** Returns the infinity that a word spells, or NaN if it spells none. */
    public static double infinity(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> Double.NaN;
        };
    }
}
