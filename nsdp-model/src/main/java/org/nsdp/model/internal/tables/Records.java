package org.nsdp.model.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.text.Decimals;
import org.nsdp.model.internal.text.Source;

/** Cuts the text of a table into rows of cells. Empty rows, and comments that fill a line, are passed over. */
final class Records {
    /** The separator that stands for any run of blanks. */
    static final char BLANKS = ' ';

    /** The text of a cell, without quotes and outer blanks, and where it begins. */
    record Cell(String text, int position) {}

    /**
     * A row without its empty cells at either end.
     *
     * @param indent the number of empty cells before the first
     * @param padded whether empty cells follow the last
     * @param apart whether an empty row stands before it
     */
    record Row(List<Cell> cells, int indent, boolean padded, boolean apart) {
        Cell first() {
            return cells.get(0);
        }

        int end() {
            return indent + cells.size();
        }

        /** Returns the text in a column, which is empty outside the row. */
        String text(int column) {
            return column < indent || column >= end() ? "" : cells.get(column - indent).text;
        }
    }

    private static final Pattern DECLARATION = Pattern.compile("\"?sep=(.)\"?\\s*");
    private static final int BYTES_PER_CELL = 100;

    private final Source source;
    private final char separator;
    private int position;

    Records(Source source, char separator) {
        this.source = source;
        this.separator = separator;
        position = declaredSeparator(source) == 0 ? 0 : source.endOfLine(0);
    }

    /** Returns the separator that Excel's line "sep=;" declares, or 0. */
    private static char declaredSeparator(Source source) {
        Matcher declaration = DECLARATION.matcher(source.text(0, source.endOfLine(0)));
        return declaration.matches() ? declaration.group(1).charAt(0) : 0;
    }

    /** Returns the first of tab, semicolon, bar and comma that separates cells in a line of numbers. */
    static char separatorOf(Source source, boolean tabbed) {
        char declared = declaredSeparator(source);
        if (declared != 0) {
            return declared;
        }
        String candidates = tabbed ? "\t;|" : "\t;|,";
        int best = candidates.length();
        String lastWithDigits = "";
        for (int start = 0; start < source.bytes.length; start = source.endOfLine(start) + 1) {
            String line = source.text(start, source.endOfLine(start)).strip();
            if (line.isEmpty() || isComment(line.charAt(0), line.length() > 1 ? line.charAt(1) : ' ')) {
                continue;
            }
            lastWithDigits = line.chars().anyMatch(Decimals::isDigit) ? line : lastWithDigits;
            if (isNumeric(line)) {
                boolean quoted = false;
                for (int k = 0; k < line.length(); k++) {
                    quoted ^= line.charAt(k) == '"';
                    int rank = quoted ? -1 : candidates.indexOf(line.charAt(k));
                    best = rank < 0 ? best : Math.min(best, rank);
                }
            }
        }
        // Where labels follow the numbers no line is numeric, and the separator is one that sets a number apart.
        for (int rank = 0; rank < best; rank++) {
            String[] cells = lastWithDigits.replace("\"", "").split("\\" + candidates.charAt(rank), -1);
            best = cells.length > 1 && Stream.of(cells).map(String::strip).anyMatch(Numerals::isNumber) ? rank : best;
        }
        return best < candidates.length() ? candidates.charAt(best) : tabbed ? '\t' : BLANKS;
    }

    /** Returns whether a line has digits, and no word after its first separator, as a row of data has and a title has not. */
    private static boolean isNumeric(String line) {
        boolean separated = false;
        boolean digits = false;
        for (int k = line.startsWith("\"") ? line.indexOf('"', 1) + 1 : 0; k < line.length(); k++) {
            char character = line.charAt(k);
            if (separated && Character.isLetter(character) && "eEdDinfINFaA".indexOf(character) < 0) {
                return false;
            }
            separated |= "\t;|,".indexOf(character) >= 0;
            digits |= Decimals.isDigit(character);
        }
        return digits;
    }

    private static boolean isComment(int first, int second) {
        return first == '%' || (first == '#' && second != '#');
    }

    /** Returns the next row that has a cell, if there is one. */
    @Nullable
    Row next() {
        for (boolean apart = false; position < source.bytes.length; apart = true) {
            skipBlanks();
            if (isComment(source.at(position), source.at(position + 1)) && !isErrorValue()) {
                position = source.endOfLine(position) + 1;
                continue;
            }
            List<Cell> cells = readCells();
            // This is how a missing value is written in a table of one column, where an empty line would hide it.
            if (cells.size() == 1 && cells.get(0).text.isEmpty() && source.at(cells.get(0).position) == '"') {
                return new Row(cells, 0, false, apart);
            }
            int end = cells.size();
            while (end > 0 && cells.get(end - 1).text.isEmpty()) {
                end--;
            }
            int indent = 0;
            while (indent < end && cells.get(indent).text.isEmpty()) {
                indent++;
            }
            if (end > 0) {
                return new Row(cells.subList(indent, end), indent, end < cells.size(), apart);
            }
        }
        return null;
    }

    // A spreadsheet's errors, such as #N/A and #DIV/0!, are cells.
    private boolean isErrorValue() {
        return source.text(position, source.endOfLine(position)).matches("#(N/?[AVD]\\b|[A-Z/0]+[!?]).*");
    }

    private List<Cell> readCells() {
        List<Cell> cells = new ArrayList<>();
        while (true) {
            Capacity.require("a row of this length", cells.size(), BYTES_PER_CELL);
            int start = position;
            String quoted = source.at(position) == '"' ? readQuoted() : "";
            int rest = position;
            while (source.at(position) != '\n' && !separates()) {
                position = source.after(position);
            }
            cells.add(new Cell(Source.label(quoted + source.text(rest, position)), start));
            if (source.at(position) == '\n') {
                position++;
                return cells;
            }
            position = source.after(position);
            skipBlanks();
        }
    }

    private boolean separates() {
        return separator == BLANKS
                ? source.at(position) == ' ' || source.at(position) == '\t'
                : source.at(position) == separator;
    }

    private void skipBlanks() {
        while (Source.isBlank(source.codePointAt(position)) && (separator == BLANKS || !separates())) {
            position = source.after(position);
        }
    }

    private String readQuoted() {
        int opening = position;
        do {
            do {
                if (++position >= source.bytes.length) {
                    throw source.error(opening, "this quotation mark is never closed");
                }
            } while (source.at(position) != '"');
        } while (source.at(++position) == '"');
        return source.text(opening + 1, position - 1);
    }
}
