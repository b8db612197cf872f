package org.nsdp.model.internal.tables;

import java.util.List;
import java.util.stream.IntStream;
import org.nsdp.model.internal.tables.Records.Cell;
import org.nsdp.model.internal.tables.Records.Row;

/**
 * The columns of a table as its last row shows them: numbers, with labels on either side.
 *
 * @param from the first column of numbers, counted from the beginning of a line
 * @param to the column after the last of them
 */
record Columns(Row last, int from, int to) {
    /** Takes a row that has a number. */
    static Columns of(Row last) {
        int from = last.indent();
        int to = last.end();
        while (Words.isLabel(last.text(from))) {
            from++;
        }
        while (Words.isLabel(last.text(to - 1))) {
            to--;
        }
        return new Columns(last, from, to);
    }

    int count() {
        return to - from;
    }

    boolean labelled() {
        return count() < last.cells().size();
    }

    boolean holdsNumbers(int column) {
        return column >= from && column < to;
    }

    /** Returns whether a row fills the same columns as the last. */
    boolean fits(Row row) {
        return row.indent() == last.indent() && row.end() == last.end();
    }

    /** Returns what a row has in the columns of numbers. */
    List<String> values(Row row) {
        return IntStream.range(from, to).mapToObj(row::text).toList();
    }

    static boolean countsFrom(long start, List<String> cells) {
        return IntStream.range(0, cells.size()).allMatch(k -> cells.get(k).equals(Long.toString(start + k)));
    }

    static List<String> texts(List<Cell> cells) {
        return cells.stream().map(Cell::text).toList();
    }
}
