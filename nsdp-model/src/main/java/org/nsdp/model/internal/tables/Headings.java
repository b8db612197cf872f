package org.nsdp.model.internal.tables;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsdp.model.internal.tables.Records.Row;
import org.nsdp.model.internal.text.Source;

/**
 * Passes over the rows above the numbers of a table. A row that may be data with a value missing or mistyped is never
 * among them, so that it is refused and not dropped.
 */
final class Headings {
    private static final Pattern ENDS_IN_DECIMAL = Pattern.compile("(.*\\s)?-?\\d+[.,]\\d+");
    private static final Pattern UNITS = Pattern.compile("(?i)units?:?");

    private final Columns columns;
    private final boolean blanks;

    /** The row directly above the numbers, if there is one. */
    @Nullable
    Row header;
    /** The first row of data. */
    final Row first;

    Headings(Source source, Records records, Columns columns, boolean blanks) {
        this.columns = columns;
        this.blanks = blanks;
        boolean headed = false;
        // A row that is a title only if headings follow it, and one that is so also if an empty row does.
        Row stray = null;
        Row doubtful = null;
        Row row = Objects.requireNonNull(records.next());
        while (row.first().position() < columns.last().first().position() && mayPrecede(row)) {
            if (namesColumns(row)) {
                headed = true;
                stray = null;
                doubtful = null;
            } else if (headed && !addsToHeadings(row)) {
                stray = stray == null ? row : stray;
            } else {
                doubtful = !headed && resemblesData(row, source.at(row.first().position()) == '"') ? row : null;
            }
            header = row;
            row = Objects.requireNonNull(records.next());
        }
        first = row;
        Row incomplete = stray != null ? stray : first.apart() ? null : doubtful;
        if (incomplete != null) {
            throw source.error(
                    incomplete.first().position(),
                    "a value of this row is missing, or is no number; write 0 if that is meant. If the row is a title, "
                            + (headed ? "put it above the headings" : "put an empty line or headings below it"));
        }
    }

    /** Returns whether a row is anything but plain data. */
    private boolean mayPrecede(Row row) {
        if (isIndexHeader(row)) {
            return true;
        }
        // In one column, "about 0.5" below the header is a value with a mistake in it.
        if (header != null
                && columns.last().cells().size() == 1
                && ENDS_IN_DECIMAL.matcher(row.text(row.end() - 1)).matches()) {
            return false;
        }
        List<String> cells = Columns.texts(row.cells());
        if (cells.stream().anyMatch(Numerals::isNumber)) {
            return !columns.fits(row)
                    && cells.stream().filter(Words::isHeading).count()
                            > columns.last().cells().size() - columns.count()
                    && (blanks || Words.isHeading(cells.get(0)));
        }
        return cells.stream().allMatch(Words::isDate)
                || (columns.fits(row)
                        ? columns.values(row).stream().anyMatch(Words::isHeading)
                        : cells.stream().anyMatch(cell -> Words.isLabel(cell) && !Words.isMissing(cell)));
    }

    /** With no cell over the labels or the numbers of the rows, a header may have numbers of its own. */
    private boolean isIndexHeader(Row row) {
        Row last = columns.last();
        List<String> cells = Columns.texts(row.cells());
        boolean shifted = row.indent() == last.indent() + 1 && row.end() == last.end();
        if (!shifted || columns.from() == last.indent()) {
            return shifted && Columns.countsFrom(0, cells);
        }
        // Other numbers, and any below a header, are a row whose label is missing.
        return cells.stream().noneMatch(Words::isMissing)
                && (cells.stream().anyMatch(Words::isLabel)
                        || ((header == null || !columns.fits(header))
                                && cells.stream().allMatch(cell -> cell.matches("\\d+"))));
    }

    private boolean namesColumns(Row row) {
        if (isIndexHeader(row)) {
            return true;
        }
        List<String> values = columns.values(row);
        boolean complete = row.end() == columns.last().end() && values.stream().noneMatch(Numerals::isNumber);
        boolean second = header != null && columns.fits(header) && !row.apart();
        return complete && values.stream().anyMatch(Words::isLabel) && (!second || addsToHeadings(row));
    }

    /** A further row of headings, such as one of units, has words over the numbers and no label of its own. */
    private boolean addsToHeadings(Row row) {
        List<String> values = columns.values(row);
        return (!blanks || !columns.labelled() || columns.fits(row))
                && values.stream().anyMatch(Words::isHeading)
                && values.stream().noneMatch(cell -> Words.isMissing(cell) || Numerals.isNumber(cell))
                && IntStream.range(
                                row.indent(), Math.min(row.end(), columns.last().end()))
                        .filter(column -> !columns.holdsNumbers(column))
                        .mapToObj(row::text)
                        .allMatch(cell ->
                                !Words.isLabel(cell) || UNITS.matcher(cell).matches() || cell.matches("[(\\[].*"));
    }

    /** A lone word in quotes is R's heading of one column, since R leaves no value out. */
    private boolean resemblesData(Row row, boolean quoted) {
        List<String> values = columns.values(row);
        if (blanks) {
            // A label may have any number of words, so the numbers are looked for at the end.
            long trailing = IntStream.iterate(row.end() - 1, k -> k - 1)
                    .takeWhile(k -> Numerals.isNumber(row.text(k)) || Words.isMissing(row.text(k)))
                    .count();
            return trailing >= (columns.labelled() ? 1 : Math.max(2, columns.count()))
                    || (columns.labelled() && row.cells().size() == 1 && !quoted);
        }
        return values.stream().anyMatch(cell -> Numerals.isNumber(cell) || Words.isMissing(cell))
                || (values.stream().allMatch(String::isEmpty)
                        && columns.labelled()
                        && (row.padded() || row.indent() > 0)
                        && row.indent() >= columns.last().indent());
    }
}
