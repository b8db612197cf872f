package org.nsdp.benchmark;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.nsdp.api.internal.Text;

/** Prints Markdown as the figures come. */
record Markdown(PrintWriter out) {
    Markdown heading(String title) {
        return paragraph("## " + title);
    }

    Markdown paragraph(String text) {
        return line("\n" + text);
    }

    Markdown table(String... headings) {
        return line("").row((Object[]) headings).line("|" + "---|".repeat(headings.length));
    }

    Markdown row(Object... cells) {
        return line(Arrays.stream(cells).map(Object::toString).collect(Collectors.joining(" | ", "| ", " |")));
    }

    private Markdown line(String text) {
        out.print(text + "\n");
        out.flush();
        return this;
    }

    static String figure(double value) {
        return Double.isNaN(value) ? "-" : Text.number(value, 3);
    }
}
