package org.nsdp.model.internal.data;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.data.Records.Cell;
import org.nsdp.model.internal.data.Records.Row;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.text.Source;

/**
 * Reads a matrix as spreadsheets save it. The last row shows the columns, and whether a label comes first. Rows of words
 * before the numbers are a title and a header.
 */
final class Table {
    private static final Pattern DATE = Pattern.compile(
            "\\d{1,4}([-/.]|\\.? )(\\d\\d?|\\p{L}{3,10})\\.?[-/. ]\\d{1,4}([ T].*)?|\\d{4}(-\\d\\d| ?-?Q\\d)");
    private static final Pattern MISSING = Pattern.compile("(?i)nan|n/?a|null|none|true|false|#.+");
    private static final Pattern ENDS_IN_DECIMAL = Pattern.compile("(.*\\s)?-?\\d+[.,]\\d+");
    private static final Pattern WHOLE = Pattern.compile("-?\\d+");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private final Source source;
    private final char separator;
    private final Numerals numbers;
    private final Row last;
    private final boolean labelled;
    /** Whether the header has no cell over the first column, as pandas and R write it over the numbers of the rows. */
    private boolean numbered;

    private int firstNumber;
    private int rows;
    /** Whether every row so far could be one number with a decimal comma. */
    private boolean decimalPairs;

    private @Nullable Cell leadingZero;
    /** Whether all numbers after the first row have points, and whether one of them is spelt as a program does. */
    private boolean allFloats = true;

    private boolean printedFloats;

    private Table(Source source, char separator) {
        this.source = source;
        this.separator = separator;
        numbers = new Numerals(source);
        Records records = new Records(source, separator);
        Row latest = null;
        for (Row row = records.next(); row != null; row = records.next()) {
            latest = hasNumber(row) ? row : latest;
        }
        if (latest == null) {
            Row first = new Records(source, separator).next();
            throw source.error(first == null ? 0 : first.first().position(), "the file has no row of numbers");
        }
        last = latest;
        labelled = isLabel(last.first().text());
        decimalPairs = separator == ',' && last.end() <= 2;
    }

    /** Reads a table. One that is declared to be tabbed is never separated by commas or blanks. */
    static Matrix read(Source source, boolean tabbed) {
        try {
            return new Table(source, Records.separatorOf(source, tabbed)).readAll();
        } catch (InvalidInputException failure) {
            throw source.locate(0, failure);
        }
    }

    private static boolean hasNumber(Row row) {
        return row.cells().stream().anyMatch(cell -> Numerals.isNumber(cell.text()));
    }

    private static boolean isWord(String text) {
        return !text.isEmpty()
                && Character.isLetter(text.codePointAt(0))
                && !Numerals.isNumber(text)
                && !MISSING.matcher(text).matches();
    }

    private static boolean isLabel(String text) {
        return isWord(text) || (DATE.matcher(text).matches() && !Numerals.isNumber(text));
    }

    private Matrix readAll() {
        Records records = new Records(source, separator);
        Row header = null;
        Row row = records.next();
        for (;
                row != null && row.first().position() < last.first().position() && isHeading(row, header);
                row = records.next()) {
            header = row;
        }
        Row first = Objects.requireNonNull(row);
        numbered = header != null && !labelled && header.indent() == last.indent() + 1 && header.end() == last.end();
        for (; row != null; row = records.next()) {
            add(row, first);
        }
        requireClear(header, first);
        int columns = last.cells().size() - (labelled || numbered ? 1 : 0);
        return Matrix.of(DMatrixRMaj.wrap(rows, columns, numbers.finish(separator)));
    }

    /** A row that may be one of data with a mistake in it is no heading, so that it is refused and not dropped. */
    private boolean isHeading(Row row, @Nullable Row before) {
        boolean fullWidth = row.indent() == last.indent() && row.end() == last.end();
        if (row.indent() == last.indent() + 1 && row.end() == last.end() && (labelled || countsFrom(0, row.cells()))) {
            return true;
        }
        // In one column, "about 0.5" below the header is a value with a mistake in it.
        String ending = row.cells().get(row.cells().size() - 1).text();
        if (before != null
                && last.cells().size() == 1
                && ENDS_IN_DECIMAL.matcher(ending).matches()) {
            return false;
        }
        if (hasNumber(row)) {
            boolean words =
                    row.cells().stream().filter(cell -> isWord(cell.text())).count() > (labelled ? 1 : 0);
            return !fullWidth
                    && words
                    && (separator == Records.BLANKS || isWord(row.first().text()));
        }
        return row.cells().stream()
                        .skip(labelled && fullWidth ? 1 : 0)
                        .anyMatch(cell -> isWord(cell.text())
                                || (!fullWidth && cell.text().chars().anyMatch(Character::isLetter)))
                || (labelled && row.cells().size() == 1)
                || row.cells().stream()
                        .allMatch(cell -> DATE.matcher(cell.text()).matches());
    }

    private static boolean countsFrom(long start, List<Cell> cells) {
        return IntStream.range(0, cells.size())
                .allMatch(k -> cells.get(k).text().equals(Long.toString(start + k)));
    }

    private void add(Row row, Row first) {
        List<Cell> cells = row.cells();
        if (labelled || numbered) {
            requireLabel(row.first());
        }
        for (Cell cell : cells.subList(labelled || numbered ? 1 : 0, cells.size())) {
            numbers.add(cell);
            allFloats &= rows == 0 || cell.text().contains(".");
            printedFloats |= cell.text().endsWith(".0") || cell.text().length() > 15;
        }
        decimalPairs = decimalPairs
                && WHOLE.matcher(row.first().text()).matches()
                && DIGITS.matcher(cells.get(cells.size() - 1).text()).matches();
        if (decimalPairs
                && leadingZero == null
                && cells.size() == 2
                && cells.get(1).text().matches("0\\d+")) {
            leadingZero = row.first();
        }
        if (row.indent() != first.indent() || row.end() != first.end()) {
            throw source.error(
                    row.first().position(),
                    "this row fills the columns " + (row.indent() + 1) + " to " + row.end()
                            + ", and line " + source.lineOf(first.first().position()) + " fills " + (first.indent() + 1)
                            + " to " + first.end()
                            + (decimalPairs
                                    ? "; if the commas mark decimals, end each line with ;"
                                    : "; write 0 in an empty cell if that is meant"));
        }
        rows++;
    }

    private void requireLabel(Cell cell) {
        if (numbered) {
            firstNumber = rows == 0 && cell.text().equals("1") ? 1 : firstNumber;
            if (!cell.text().equals(Integer.toString(firstNumber + rows))) {
                throw source.error(
                        cell.position(),
                        "the first column has no heading, and does not count the rows; give it a heading if it is data, and else remove it");
            }
        } else if (!isLabel(cell.text())) {
            throw source.error(
                    last.first().position(),
                    "this row begins with a word, and line " + source.lineOf(cell.position())
                            + " does not; either all rows have a label or none");
        } else if (cell.text().matches("(?i)(grand )?(total|sum)s?:?")) {
            throw source.error(
                    cell.position(), "this row may be a total and not data; remove it, or give it another label");
        }
    }

    private void requireClear(@Nullable Row header, Row first) {
        if (header != null && header.indent() == last.indent() && header.end() > last.end() && last.padded()) {
            throw source.error(
                    header.cells().get(last.cells().size()).position(),
                    "this column has a heading and no numbers; fill it in, or remove it");
        }
        if (header != null
                && !labelled
                && !numbered
                && header.first().text().matches("(?i)dates?|datum")
                && header.end() == last.end()) {
            throw source.error(
                    header.first().position(),
                    "this column has dates as plain numbers; remove it, or give it another heading if it is data");
        }
        boolean oneHeading = header != null && header.end() == 1 && !header.padded() && !first.apart();
        if (decimalPairs && last.end() == 2 && (leadingZero != null || oneHeading)) {
            throw source.error(
                    (leadingZero == null ? first.first() : leadingZero).position(),
                    "this is ambiguous: one column with decimal commas,"
                            + " or two columns; end each line with ; for the first, or put a heading over each column for the second");
        }
        List<Cell> cells = first.cells();
        boolean years = labelled
                && cells.size() > 2
                && cells.get(1).text().matches("[12]\\d{3}")
                && countsFrom(Long.parseLong(cells.get(1).text()), cells.subList(1, cells.size()));
        boolean indices = !labelled && countsFrom(0, cells) && allFloats && printedFloats;
        boolean headed = header != null && header.end() == last.end();
        if (rows > 1 && !headed && (years || indices)) {
            throw source.error(
                    first.first().position(),
                    "this is ambiguous: the first row may be data or may number the columns;"
                            + " remove it (in pandas, header=False), or put a row of headings above it");
        }
    }
}
