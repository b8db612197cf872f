package org.nsdp.model.internal.tables;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tables.Records.Cell;
import org.nsdp.model.internal.tables.Records.Row;
import org.nsdp.model.internal.text.Source;

/** Reads a matrix as spreadsheets save it, and refuses one that could be read in two ways. */
public final class Table {
    /** From this many columns on, a first row of 0, 1, 2 and so on is more likely a header than data. */
    private static final int TELLING_RUN = 3;

    private final Source source;
    private final char separator;
    private final boolean promisesCommas;
    private final Records records;
    private final Numerals numbers;
    private final Columns columns;
    private final Row last;
    private final @Nullable Row header;
    private final Row first;
    /** Whether the first column has R's names of the rows, which it quotes although they are numbers. */
    private final boolean quotedNames;
    /** Whether the first column is left out because it numbers the rows. */
    private final boolean numbered;

    private int rows;
    // What holds of every row so far.
    private boolean countsRows = true;
    private boolean eachIsOneNumber = true;
    private boolean eachHasSplitNumber = true;
    private boolean floatsBelowFirst = true;
    /** For each column of labels, whether all of them may be numbers with a unit. */
    private final boolean[] quantities;
    /** A row in which a cell such as 05 follows another, as part of one number would. */
    private @Nullable Row leadingZero;

    private Table(Source source, char promised) {
        this.source = source;
        separator = Records.separatorOf(source, promised == '\t');
        promisesCommas = promised == ',';
        numbers = new Numerals(source);
        last = lastRowOfNumbers(source, separator);
        columns = Columns.of(last);
        quantities = new boolean[last.cells().size()];
        records = new Records(source, separator);
        Headings headings = new Headings(source, records, columns, separator == Records.BLANKS);
        header = headings.header;
        first = headings.first;
        boolean indexed = columns.from() == last.indent() && columns.count() > 1;
        boolean emptyCorner = header != null && header.indent() == last.indent() + 1 && header.end() == last.end();
        quotedNames = indexed
                && (header == null || !columns.fits(header))
                && last.first().text().matches("\\d+")
                && source.at(last.first().position()) == '"'
                && source.at(last.cells().get(1).position()) != '"';
        boolean namedByR = header != null
                && lacksOneHeading(header)
                && header.cells().stream().allMatch(cell -> cell.text().matches("[VX]\\d+"));
        numbered = quotedNames || (indexed && (emptyCorner || namedByR));
    }

    /**
     * Reads a table.
     *
     * @param promised the separator that the file's name promises, or 0; tabs rule out commas and blanks
     */
    public static Matrix read(Source source, char promised) {
        try {
            return new Table(source, promised).readAll();
        } catch (InvalidInputException failure) {
            throw source.locate(0, failure);
        }
    }

    private static Row lastRowOfNumbers(Source source, char separator) {
        Records records = new Records(source, separator);
        Row top = records.next();
        Row latest = null;
        for (Row row = top; row != null; row = records.next()) {
            latest = row.cells().stream().anyMatch(cell -> Numerals.isNumber(cell.text())) ? row : latest;
        }
        if (latest == null) {
            throw source.error(top == null ? 0 : top.first().position(), "the file has no row of numbers");
        }
        return latest;
    }

    /** Returns whether a row stands directly above the numbers, and has fewer cells. */
    private boolean isNarrow(Row above) {
        return above.indent() == last.indent() && above.end() < last.end() && !above.padded() && !first.apart();
    }

    private boolean lacksOneHeading(Row above) {
        return isNarrow(above) && above.end() == last.end() - 1;
    }

    private Matrix readAll() {
        for (Row row = first; row != null; row = records.next()) {
            add(row);
        }
        requireLabelsAreNoValues();
        if (!numbered) {
            requireNoSplitNumbers();
        }
        if (header != null) {
            requireFittingHeader(header);
        }
        if (header == null || header.end() != last.end()) {
            requireFirstRowIsData();
        }
        return Matrix.of(DMatrixRMaj.wrap(rows, columns.count() - (numbered ? 1 : 0), numbers.finish(separator)));
    }

    private void add(Row row) {
        long firstNumber = first.first().text().equals("1") ? 1 : 0;
        countsRows = countsRows && row.first().text().equals(Long.toString(firstNumber + rows));
        if (numbered && !quotedNames && !countsRows) {
            throw error(
                    row,
                    "the first column has no heading, and does not count the rows; give it a heading if it is data, and else remove it");
        }
        for (int column = row.indent() + (numbered ? 1 : 0); column < row.end(); column++) {
            Cell cell = row.cells().get(column - row.indent());
            if (column < last.indent() || column >= last.end() || columns.holdsNumbers(column)) {
                numbers.add(cell);
                floatsBelowFirst = floatsBelowFirst && (rows == 0 || !isWhole(cell.text()));
            } else {
                requireLabel(cell, column - last.indent());
            }
        }
        noteSplitNumbers(row);
        if (row.indent() != first.indent() || row.end() != first.end()) {
            throw error(
                    row,
                    "this row fills the columns " + (row.indent() + 1) + " to " + row.end() + ", and line "
                            + source.lineOf(first.first().position()) + " fills " + (first.indent() + 1) + " to "
                            + first.end() + "; "
                            + (eachIsOneNumber ? oneColumnAdvice() : "write 0 in an empty cell if that is meant"));
        }
        rows++;
    }

    private static boolean isWhole(String number) {
        return number.chars().allMatch(character -> character == '-' || Character.isDigit(character));
    }

    private void requireLabel(Cell cell, int place) {
        if (!Words.isLabel(cell.text())) {
            throw source.error(
                    last.cells().get(place).position(),
                    "this cell is a label, and that on line " + source.lineOf(cell.position())
                            + " is none; a column has labels in all rows, or numbers in all");
        }
        if (cell.text().matches("(?i)(grand )?(total|sum)s?:?")) {
            throw source.error(
                    cell.position(), "this row may be a total and not data; remove it, or give it another label");
        }
        quantities[place] =
                (rows == 0 || quantities[place]) && (Words.isQuantity(cell.text()) || Words.isMissing(cell.text()));
    }

    private void requireLabelsAreNoValues() {
        for (int place = 0; place < quantities.length; place++) {
            Cell cell = last.cells().get(place);
            // With neither a header nor a second row, nothing tells a label from a mistyped number.
            boolean lone = rows == 1
                    && header == null
                    && (place > 0 || !Character.isLetter(cell.text().codePointAt(0)));
            if (!columns.holdsNumbers(last.indent() + place)
                    && (quantities[place] || (lone && !Words.isDate(cell.text())))) {
                throw source.error(
                        cell.position(),
                        "this column may hold values or labels; write plain real numbers with no unit, or remove it");
            }
        }
    }

    private void noteSplitNumbers(Row row) {
        boolean joinable = separator == ',' || separator == Records.BLANKS;
        if (!joinable || !(eachIsOneNumber || eachHasSplitNumber)) {
            eachIsOneNumber = false;
            eachHasSplitNumber = false;
            return;
        }
        List<String> cells = Columns.texts(row.cells());
        eachIsOneNumber = eachIsOneNumber && Numerals.isNumber(String.join(String.valueOf(separator), cells));
        eachHasSplitNumber = eachHasSplitNumber
                && IntStream.range(1, cells.size())
                        .anyMatch(k -> Numerals.isNumber(cells.get(k - 1) + separator + cells.get(k)));
        if (eachIsOneNumber && leadingZero == null && cells.stream().skip(1).anyMatch(cell -> cell.matches("0\\d.*"))) {
            leadingZero = row;
        }
    }

    private String oneColumnAdvice() {
        return separator == ','
                ? "if the commas are part of the numbers, end each line with ;"
                : "if the blanks group thousands, remove them";
    }

    private void requireNoSplitNumbers() {
        boolean narrow = header != null && isNarrow(header);
        boolean blanksInCsv = promisesCommas && separator == Records.BLANKS;
        if (eachIsOneNumber && columns.count() > 1 && (leadingZero != null || narrow || blanksInCsv)) {
            throw error(
                    leadingZero == null ? first : leadingZero,
                    "this is ambiguous: one column with " + (separator == ',' ? "decimal commas or " : "")
                            + "grouped thousands, or several columns; " + oneColumnAdvice()
                            + " and else separate the columns by commas, with a heading over each");
        }
        if (header != null
                && narrow
                && header.cells().size() > 1
                && eachHasSplitNumber
                && source.at(header.first().position()) != '"') {
            throw error(
                    first,
                    "the rows have more cells than the line above them, so the separator may be part of a number; put a"
                            + " heading over each column, or an empty line below a title");
        }
    }

    private void requireFittingHeader(Row above) {
        if (above.indent() == last.indent() && above.end() > last.end() && last.padded()) {
            throw source.error(
                    above.cells().get(last.cells().size()).position(),
                    "this column has a heading and no numbers; fill it in, or remove it");
        }
        if (numbered || columns.from() > last.indent()) {
            return;
        }
        if (above.first().text().matches("(?i)dates?|datum") && above.end() == last.end()) {
            throw error(
                    above,
                    "this column has dates as plain numbers; remove it, or give it another heading if it is data");
        }
        if (lacksOneHeading(above) && countsRows && rows > 1) {
            throw error(
                    first,
                    "this is ambiguous: the first column may be data or may number the rows; remove it (in R,"
                            + " row.names=FALSE), or put a heading over each column");
        }
    }

    private void requireFirstRowIsData() {
        List<String> cells = columns.values(first);
        int count = cells.size();
        boolean years = columns.labelled()
                && count > 1
                && cells.get(0).matches("[12]\\d{3}")
                && Columns.countsFrom(Long.parseLong(cells.get(0)), cells);
        // Many a vector begins with 0, and the companion matrix of order 2 with 0, 1.
        boolean telling = separator != Records.BLANKS && (count >= TELLING_RUN || (count == 2 && rows > 2));
        boolean indices =
                !columns.labelled() && !numbered && Columns.countsFrom(0, cells) && (floatsBelowFirst || telling);
        if (rows > 1 && (years || indices)) {
            throw error(
                    first,
                    "this is ambiguous: the first row may be data or may number the columns;"
                            + " remove it (in pandas, header=False), or put a row of headings above it");
        }
    }

    private InvalidInputException error(Row row, String reason) {
        return source.error(row.first().position(), reason);
    }
}
