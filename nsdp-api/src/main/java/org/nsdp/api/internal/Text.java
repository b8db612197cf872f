package org.nsdp.api.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Numbers and phrases as people read them, the same in every locale. */
public final class Text {
    /** The share of a quantity's size that rounding may leave where the true value is 0. */
    private static final double NOISE = 1e-13;

    private Text() {}

    /** Returns 0 for a value that is only rounding beside a size, and else the value. */
    public static double denoised(double value, double size) {
        return Math.abs(value) <= NOISE * size && Double.isFinite(size) ? 0 : value;
    }

    /** Returns a text, cut with dots if it is longer than a length. */
    public static String abridged(String text, int length) {
        return text.codePointCount(0, text.length()) <= length
                ? text
                : text.substring(0, text.offsetByCodePoints(0, length - 3)) + "...";
    }

    /** Returns a number to six significant digits. */
    public static String number(double value) {
        return number(value, 6);
    }

    /** Returns a number to some significant digits, without trailing zeros. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && exponent < Math.max(digits, 6)) {
            return rounded.toPlainString();
        }
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Returns a count with its noun, such as "1 block" or "2 equalities". */
    public static String count(long count, String noun) {
        if (count == 1) {
            return "1 " + noun;
        }
        return count + " " + (noun.endsWith("ty") ? noun.substring(0, noun.length() - 1) + "ies" : noun + "s");
    }

    /** Returns the first items with commas between them, and how many more there are. */
    public static String list(List<String> items, int most) {
        String shown = String.join(", ", items.subList(0, Math.min(most, items.size())));
        return items.size() > most ? shown + " and " + (items.size() - most) + " more" : shown;
    }
}
