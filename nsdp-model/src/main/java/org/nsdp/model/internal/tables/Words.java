package org.nsdp.model.internal.tables;

import java.util.regex.Pattern;

/** What the text of a cell that is no number may be. */
final class Words {
    private static final Pattern DATE = Pattern.compile(
            "\\d{1,4}([-/.]|\\.? )(\\d\\d?|\\p{L}{3,10})\\.?[-/. ]\\d{1,4}([ T].*)?|\\d{4}(-\\d\\d| ?-?Q\\d)");
    /** What programs write in the place of a number. */
    private static final Pattern NO_VALUE =
            Pattern.compile("(?i)[-+<]?(nan|nat|n[/.]?a\\.?|null|none|true|false)>?|-?1\\.#.+|#.+");
    /** What people write there, and may use as a label too. */
    private static final Pattern PLACEHOLDER = Pattern.compile(
            "(?i)missing|unknown|undefined|empty|blank|nil|nothing|pending|todo|tb[acd]|[nk]\\. ?[ad]\\.?|n/d|x{2,}"
                    + "|no (data|value)|not (available|applicable|known|measured)|err:\\d+");

    private static final Pattern QUANTITY = Pattern.compile("(EUR|USD|GBP|CHF) ?-?[\\d.,]+"
            + "|[-+(]*[\\d.][-+\\d.,eE]* ?(([kMGcmµμnp]?([gmsNWVAJlLtKFHΩ]|Pa|Hz|Wh|Nm|bar|rad|mol)|k|h|min|in|ft|lbs?|psi"
            + "|dB|deg|°[CF]|EUR|USD|GBP|CHF)(\\^?[23²³])?([/*·]\\S+)?|[ij]m?\\)?)");

    private Words() {}

    static boolean isDate(String text) {
        return DATE.matcher(text).matches() && !Numerals.isNumber(text);
    }

    /** Returns whether a cell may name a row. Unlike a heading, it may begin with a digit. */
    static boolean isLabel(String text) {
        return isDate(text)
                || (text.codePoints().anyMatch(Character::isLetter)
                        && !Numerals.isNumber(text)
                        && !NO_VALUE.matcher(text).matches());
    }

    static boolean isMissing(String text) {
        return NO_VALUE.matcher(text).matches() || PLACEHOLDER.matcher(text).matches();
    }

    /** Returns whether a cell is a number with a unit, or a complex one. */
    static boolean isQuantity(String text) {
        return QUANTITY.matcher(text).matches();
    }

    /** Returns whether a cell is words, and neither a missing value nor a number with a mistake in it. */
    static boolean isHeading(String text) {
        return isLabel(text)
                && !isMissing(text)
                && !isQuantity(text)
                && (Character.isLetter(text.codePointAt(0)) || text.matches("[(\\[]\\D.*|.*\\p{L}{3}.*"));
    }
}
