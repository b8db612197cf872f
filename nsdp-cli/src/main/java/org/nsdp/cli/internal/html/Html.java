package org.nsdp.cli.internal.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.nsdp.api.Warning;
import org.nsdp.api.internal.Text;
import org.nsdp.cli.internal.arguments.Arguments;
import org.nsdp.cli.internal.console.ExitStatus;
import org.nsdp.cli.internal.console.Outcome;

/** Builds HTML. Every string is escaped, so a user's name can never become markup. */
public final class Html {
    /** How many numbers a part of a page may fold away, so that a browser still opens it at once. */
    static final int MOST_FOLDED_ENTRIES = 50_000;

    static final String TOO_MANY = "There are too many entries for a page; --json has them all.";

    private static final int LONGEST_STATEMENT = 160;

    private final StringBuilder markup = new StringBuilder();
    private final Deque<String> open = new ArrayDeque<>();

    /** Returns a page that needs no other file, and whose policy forbids scripts and every request. */
    public static String page(String title, Html body) {
        Html page = new Html();
        page.markup.append("<!DOCTYPE html>\n");
        page.open("html", "lang", "en").open("head").start("meta", "charset", "utf-8");
        page.start("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
        page.start(
                "meta",
                "http-equiv",
                "Content-Security-Policy",
                "content",
                "default-src 'none'; style-src 'unsafe-inline'");
        page.element("title", title).open("style").markup.append(styleSheet());
        page.close().close().open("body").open("main").add(body).close();
        return page.element("footer", "nsdp " + Arguments.version()).close().close().markup + "\n";
    }

    private static String styleSheet() {
        try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException damagedJar) {
            throw new UncheckedIOException(damagedJar);
        }
    }

    /** Opens an element. Attributes alternate between names and values. */
    public Html open(String tag, String... attributes) {
        open.push(tag);
        return start(tag, attributes);
    }

    private Html start(String tag, String... attributes) {
        markup.append('<').append(tag);
        for (int k = 0; k < attributes.length; k += 2) {
            markup.append(' ').append(attributes[k]).append("=\"");
            text(attributes[k + 1]).markup.append('"');
        }
        markup.append('>');
        return this;
    }

    public Html close() {
        markup.append("</").append(open.pop()).append('>');
        return this;
    }

    public Html element(String tag, String text, String... attributes) {
        return open(tag, attributes).text(text).close();
    }

    public Html text(String text) {
        for (int k = 0; k < text.length(); k++) {
            char letter = text.charAt(k);
            switch (letter) {
                case '&' -> markup.append("&amp;");
                case '<' -> markup.append("&lt;");
                case '>' -> markup.append("&gt;");
                case '"' -> markup.append("&quot;");
                default -> markup.append(letter);
            }
        }
        return this;
    }

    public Html add(Html part) {
        markup.append(part.markup);
        return this;
    }

    public Html note(String text) {
        return element("p", text, "class", "note");
    }

    static String tone(ExitStatus status) {
        return status == ExitStatus.SUCCESS ? "good" : status == ExitStatus.LEAST_VIOLATION ? "warn" : "bad";
    }

    /** Opens the box that holds a verdict. */
    Html verdict(Outcome outcome, String headline) {
        open("div", "class", "verdict " + tone(outcome.exitStatus())).open("p");
        return element("span", outcome.status(), "class", "status")
                .text(": " + headline)
                .close();
    }

    /** Adds a name, and under it what the user wrote. A long statement unfolds on demand. */
    Html named(String name, String statement) {
        text(name);
        String start = Text.abridged(statement, LONGEST_STATEMENT);
        element("code", start);
        return start.equals(statement)
                ? this
                : open("details")
                        .element("summary", "All of it")
                        .element("code", statement)
                        .close();
    }

    Html warnings(List<Warning> warnings) {
        for (Warning warning : warnings) {
            open("p", "class", "warn").element("span", "Warning " + warning.code(), "class", "status");
            text(": " + warning.message()).close();
        }
        return this;
    }

    public Html field(String heading, String text, String style) {
        return element("td", text, "class", style, "data-heading", heading);
    }

    /**
     * Opens a table with a letter for each column: l aligns it left, r right. On a narrow screen its rows wrap, and each
     * {@link #field} shows its own heading.
     */
    public Html table(String alignments, List<String> headings) {
        open("div", "class", "scroll").open("table").open("thead").open("tr");
        for (int column = 0; column < headings.size(); column++) {
            element("th", headings.get(column), "class", alignments.substring(column, column + 1));
        }
        return close().close().open("tbody");
    }

    public Html endTable() {
        return close().close().close();
    }

    Html cell(String text) {
        return element("td", text);
    }

    /** Adds preformatted text that is folded away until the reader opens it. */
    Html folded(String summary, String text) {
        return open("details").element("summary", summary).element("pre", text).close();
    }

    /** Returns a coordinate of a drawing. */
    static String at(double coordinate) {
        return Double.toString(Math.round(coordinate * 10) / 10.0);
    }

    Html line(String style, double x1, double y1, double x2, double y2) {
        return element("line", "", "class", style, "x1", at(x1), "y1", at(y1), "x2", at(x2), "y2", at(y2));
    }

    /** Adds a dot that shows a tip under the pointer. */
    Html dot(String style, double x, double y, String tip) {
        return open("circle", "class", "dot " + style, "cx", at(x), "cy", at(y), "r", "3.2")
                .element("title", tip)
                .close();
    }
}
