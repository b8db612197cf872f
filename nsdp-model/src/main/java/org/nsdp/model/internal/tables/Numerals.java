package org.nsdp.model.internal.tables;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nsdp.model.internal.arrays.DoubleList;
import org.nsdp.model.internal.arrays.IntList;
import org.nsdp.model.internal.text.Decimals;
import org.nsdp.model.internal.text.Source;

/**
 * Collects the numbers of a table. One sign, the point or the comma, marks the decimals in all of them. A cell such as
 * 1.234 may be read in two ways, and waits for the others to say which.
 */
final class Numerals {
    private static final Pattern GROUPED =
            Pattern.compile("([-+]?[1-9]\\d{0,2}([.,'’ ])\\d{3}(?:\\2\\d{3}){0,5})(?:([.,])(\\d*))?");

    private final Source source;
    private final DoubleList values = new DoubleList();
    /** For the point and for the comma, the first cell that shows it to mark decimals. */
    private final Records.@Nullable Cell[] proof = new Records.Cell[2];
    /** For each of them, the first cell in which it may as well group thousands, and the places of all such. */
    private final Records.@Nullable Cell[] doubt = new Records.Cell[2];

    private final IntList[] doubtful = {new IntList(), new IntList()};
    private boolean groupsThousands;

    Numerals(Source source) {
        this.source = source;
    }

    /** Returns whether a cell is a number in some spelling. */
    static boolean isNumber(String text) {
        return !Double.isNaN(plain(bare(text))) || GROUPED.matcher(bare(text)).matches();
    }

    private static String bare(String text) {
        return (text.endsWith("%") ? text.substring(0, text.length() - 1).strip() : text)
                .replace('−', '-')
                .replace('–', '-');
    }

    private static double plain(String text) {
        byte[] bytes = text.replace(',', '.').getBytes(StandardCharsets.UTF_8);
        double value = Decimals.parse(bytes, 0, bytes.length);
        return Double.isFinite(value) ? value : Decimals.infinity(text);
    }

    void add(Records.Cell cell) {
        String text = bare(cell.text());
        double value = plain(text);
        int mark = text.indexOf(',') >= 0 ? 1 : text.indexOf('.') >= 0 ? 0 : -1;
        boolean threeDecimals = text.length() > 4 && mark >= 0 && text.charAt(text.length() - 4) == ".,".charAt(mark);
        if (Double.isNaN(value)) {
            value = grouped(cell, text);
        } else if (threeDecimals && GROUPED.matcher(text).matches()) {
            doubt[mark] = doubt[mark] == null ? cell : doubt[mark];
            doubtful[mark].add(values.size());
        } else if (mark >= 0) {
            prove(mark, cell);
        }
        values.add(cell.text().endsWith("%") ? value / 100 : value);
    }

    private double grouped(Records.Cell cell, String text) {
        Matcher parts = GROUPED.matcher(text);
        if (!parts.matches() || parts.group(2).equals(parts.group(3))) {
            throw source.error(
                    cell.position(),
                    cell.text().isEmpty()
                            ? "this cell is empty; write 0 if that is meant"
                            : "expected a number, but found " + quote(cell));
        }
        int groupMark = ".,".indexOf(parts.group(2));
        if (parts.group(3) != null || groupMark >= 0) {
            prove(groupMark >= 0 ? 1 - groupMark : ".,".indexOf(parts.group(3)), cell);
        }
        groupsThousands |= groupMark >= 0;
        return plain(parts.group(1).replace(parts.group(2), "") + "." + Objects.requireNonNullElse(parts.group(4), ""));
    }

    private void prove(int mark, Records.Cell cell) {
        Records.Cell other = proof[1 - mark];
        if (other != null) {
            throw source.error(
                    cell.position(),
                    "decimal points and decimal commas are mixed: " + quote(cell) + " here, and " + quote(other)
                            + " on line " + source.lineOf(other.position()));
        }
        proof[mark] = proof[mark] == null ? cell : proof[mark];
    }

    private static String quote(Records.Cell cell) {
        Source text = Source.ofText("", cell.text());
        return text.quote(0, text.bytes.length);
    }

    /** Returns the numbers in the order in which they were added. Semicolons go with decimal commas. */
    double[] finish(char separator) {
        double[] all = values.toArray();
        int decimal = proof[0] != null ? 0 : proof[1] != null || separator == ';' ? 1 : 0;
        Records.Cell unclear = doubt[1 - decimal];
        if (unclear != null && !groupsThousands) {
            throw source.error(
                    unclear.position(),
                    quote(unclear) + " is ambiguous: its " + (decimal == 0 ? "comma" : "point")
                            + " may mark decimals or thousands; save the numbers with no separator of thousands, and with another number of decimals than three");
        }
        for (int place : doubtful[1 - decimal].toArray()) {
            all[place] = BigDecimal.valueOf(all[place]).scaleByPowerOfTen(3).doubleValue();
        }
        return all;
    }
}
