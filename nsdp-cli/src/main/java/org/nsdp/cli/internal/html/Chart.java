package org.nsdp.cli.internal.html;

import java.util.List;
import java.util.stream.IntStream;
import org.nsdp.api.internal.Text;

/** Draws lines between two axes as inline SVG. */
public final class Chart {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 240;
    private static final int RIGHT = WIDTH - 18;
    private static final int TOP = 12;
    private static final int BOTTOM = HEIGHT - 42;
    private static final int COLOURS = 6;
    private static final int MOST_DOTS = 60;
    private static final List<String> DASHES = List.of("none", "7 3", "2 3", "9 3 2 3", "12 6");

    private final Html html;
    private final Axis horizontal;
    private final Axis vertical;
    private final int left;

    /** Opens a figure, which {@link #close} ends. */
    public Chart(Html html, String title, String horizontalTitle, Axis horizontal, Axis vertical) {
        this.html = html;
        this.horizontal = horizontal;
        this.vertical = vertical;
        int widestLabel = IntStream.rangeClosed(0, vertical.intervals())
                .map(tick -> vertical.label(tick).length())
                .reduce(6, Math::max);
        left = 12 + 8 * widestLabel;
        html.open("figure").element("figcaption", title);
        html.open("svg", "viewBox", "0 0 " + WIDTH + " " + HEIGHT, "role", "img", "aria-label", title);
        for (int tick = 0; tick <= vertical.intervals(); tick++) {
            double y = BOTTOM - (BOTTOM - TOP) * (double) tick / vertical.intervals();
            html.line("grid", left, y, RIGHT, y);
            label(vertical.label(tick), left - 8, y + 4, "end");
        }
        for (int tick = 0; tick <= horizontal.intervals(); tick++) {
            double x = left + (RIGHT - left) * (double) tick / horizontal.intervals();
            html.line("grid", x, TOP, x, BOTTOM);
            label(horizontal.label(tick), x, BOTTOM + 18, "middle");
        }
        label(horizontalTitle, (left + RIGHT) / 2.0, HEIGHT - 6, "middle");
    }

    private void label(String text, double x, double y, String anchor) {
        html.element("text", text, "x", Html.at(x), "y", Html.at(y), "text-anchor", anchor);
    }

    /** Draws values against their index, with a gap where one is not finite. */
    Chart sequence(double[] values) {
        StringBuilder path = new StringBuilder();
        for (int k = 0; k < values.length; k++) {
            if (Double.isFinite(values[k])) {
                path.append(k > 0 && Double.isFinite(values[k - 1]) ? 'L' : 'M');
                path.append(Html.at(x(k))).append(' ').append(Html.at(y(values[k])));
            }
        }
        path(html, 0, path.toString());
        for (int k = 0; k < values.length && values.length <= MOST_DOTS; k++) {
            if (Double.isFinite(values[k])) {
                html.dot("s0", x(k), y(values[k]), "iteration " + k + ": " + Text.number(values[k]));
            }
        }
        return this;
    }

    /** Draws a staircase from the lower left corner to the right edge, rising by one step at each place. */
    public void staircase(int series, double[] risingPlaces, double step) {
        StringBuilder path = new StringBuilder("M" + left + " " + BOTTOM);
        for (int k = 0; k < risingPlaces.length; k++) {
            path.append('H').append(Html.at(x(risingPlaces[k]))).append('V').append(Html.at(y((k + 1) * step)));
        }
        path(html, series, path + "H" + RIGHT);
    }

    /** Draws a sample of a series' line, for a legend. */
    public static void key(Html html, int series) {
        path(html.open("svg", "class", "key", "viewBox", "0 0 34 10", "aria-hidden", "true"), series, "M0 5H34");
        html.close();
    }

    /** The numbers of colours and of dashes are coprime, so that 30 series differ, and neighbours in both. */
    private static void path(Html html, int series, String path) {
        html.element(
                "path",
                "",
                "class",
                "line s" + series % COLOURS,
                "stroke-dasharray",
                DASHES.get(series % DASHES.size()),
                "d",
                path);
    }

    public void close() {
        html.close().close();
    }

    private double x(double value) {
        return left + (RIGHT - left) * horizontal.fraction(value);
    }

    private double y(double value) {
        return BOTTOM - (BOTTOM - TOP) * vertical.fraction(value);
    }
}
