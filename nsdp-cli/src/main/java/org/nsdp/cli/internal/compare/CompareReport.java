package org.nsdp.cli.internal.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.nsdp.api.internal.Text;
import org.nsdp.cli.internal.html.Axis;
import org.nsdp.cli.internal.html.Chart;
import org.nsdp.cli.internal.html.Html;

/** The page of {@code compare --report}: totals, performance profiles, and every run. */
public final class CompareReport {
    private CompareReport() {}

    public static String page(Comparison comparison) {
        String title = Text.count(comparison.combinations().size(), "combination") + " on "
                + Text.count(comparison.problems(), "problem");
        Html html = new Html().element("h1", "nsdp comparison").open("section").element("h2", title);
        html.note("Solved: a verdict that no other combination refutes with less violation."
                + " Best: solved, and no other has a better objective. Costs are summed over all runs.");
        comparison.totals().notes().forEach(html::note);
        comparison.totals().writeHtml(html, comparison.combinations());
        html.element("h3", "Performance profiles");
        html.note(
                "Dolan and Moré's: the percentage of the problems that a combination solves within a factor of the"
                        + " least cost. Higher is better. The left edge shows who is cheapest, the right edge who is most dependable.");
        html.open("div", "class", "charts");
        for (Comparison.Cost cost : Comparison.Cost.values()) {
            profile(html, comparison, cost);
        }
        html.close().element("h3", "Runs");
        comparison.perFile().writeHtml(html, comparison.combinations());
        return Html.page("nsdp: " + title, html.close());
    }

    private static void profile(Html html, Comparison comparison, Comparison.Cost cost) {
        List<double[]> ratios = IntStream.range(0, comparison.combinations().size())
                .mapToObj(combination -> comparison.ratios(combination, cost))
                .toList();
        double worst = ratios.stream().flatMapToDouble(Arrays::stream).reduce(1, Math::max);
        String name = cost.name().charAt(0) + cost.name().substring(1).toLowerCase(Locale.ROOT);
        // The axis runs past the worst ratio, so that the last step shows.
        Axis factors = Axis.logarithmic(2, 1, 1.1 * worst);
        Chart chart = new Chart(html, name, "factor of the least cost", factors, Axis.linear(0, 100, 1));
        for (int series = 0; series < ratios.size(); series++) {
            chart.staircase(series, ratios.get(series), 100.0 / comparison.problems());
        }
        chart.close();
    }
}
