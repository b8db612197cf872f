package org.nsdp.api.internal;

import java.util.ArrayList;
import java.util.List;

/** Columns of text, aligned with spaces. */
public final class TextTable {
    private final String alignments;
    private final List<List<String>> rows = new ArrayList<>();

    /** Creates a table with a letter for each column: l aligns it left, r right. */
    public TextTable(String alignments) {
        this.alignments = alignments;
    }

    /** Appends a row. */
    public TextTable row(String... cells) {
        return row(List.of(cells));
    }

    /** Appends a row. */
    public TextTable row(List<String> cells) {
        rows.add(cells);
        return this;
    }

    /** Returns the rows, each after an indent and ended by a line feed. */
    public String format(String indent) {
        int[] widths = new int[alignments.length()];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            text.append(line(indent, widths, row));
        }
        return text.toString();
    }

    /** Returns one row with columns of given widths, for a table that is printed before its last row is known. */
    public String line(String indent, int[] widths, List<String> cells) {
        StringBuilder line = new StringBuilder(indent);
        for (int column = 0; column < cells.size(); column++) {
            String cell = cells.get(column);
            String padding = " ".repeat(Math.max(0, widths[column] - cell.length()));
            line.append(alignments.charAt(column) == 'l' ? cell + padding : padding + cell)
                    .append("  ");
        }
        return line.toString().stripTrailing() + "\n";
    }
}
