package org.nsdp.cli.internal.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.nsdp.api.Explanation;
import org.nsdp.api.Iteration;
import org.nsdp.api.PointKind;
import org.nsdp.api.Result;
import org.nsdp.api.Suspect;
import org.nsdp.api.internal.DiagnosisText;
import org.nsdp.api.internal.ResultText;
import org.nsdp.api.internal.Text;
import org.nsdp.api.internal.TextTable;
import org.nsdp.cli.internal.console.Outcome;
import org.nsdp.cli.internal.console.Structure;

/** One file's part of the page of {@code solve}. */
final class SolveReport {
    private static final int MOST_BOUNDS = 200;
    private static final int OPEN_SUSPECTS = 30;

    private final Html html;

    SolveReport(Html html) {
        this.html = html;
    }

    void describe(Outcome.Solved solved) {
        Result result = solved.result();
        Explanation explanation = result.explain();
        html.note(Structure.sizes(result.problem()));
        html.verdict(solved, explanation.headline());
        explanation.details().forEach(detail -> html.element("p", detail));
        html.warnings(result.warnings()).close().open("dl");
        figure("Objective", ResultText.objective(result));
        figure(
                "Violation (" + result.measure().name().toLowerCase(Locale.ROOT) + ")",
                ResultText.excess(result.violation()));
        figure("Residual", Double.isNaN(result.residual()) ? "-" : Text.number(Text.denoised(result.residual(), 1), 3));
        figure(
                "Point",
                result.point() == PointKind.NONE ? "-" : result.point() == PointKind.KKT ? "KKT" : "Fritz John");
        html.close().note(solved.effort());
        if (!explanation.advice().isEmpty()) {
            html.element("h3", "What to try next").open("ul");
            explanation.advice().forEach(advice -> html.element("li", advice));
            html.close();
        }
        suspects(result);
        ConstraintReport constraints = new ConstraintReport(html, result.constraints());
        constraints.table("Constraints, the binding ones first");
        VariableReport.add(html, result.problem(), result.x());
        String bounds = ResultText.activeBounds(result, MOST_BOUNDS);
        if (!bounds.isEmpty()) {
            html.element("h3", "Active bounds").element("pre", bounds);
        }
        progress(result.history());
        new SpectrumReport(html).add(constraints.ranked(), result.status());
    }

    private void suspects(Result result) {
        List<Suspect> suspects = result.suspects();
        if (suspects.isEmpty()) {
            return;
        }
        html.open("div", "class", "conflict").element("h3", "Constraints in conflict");
        html.note("These cannot all hold. The share ranks them whatever their units, and the last column says how far"
                + " each would have to give way if no other did.");
        List<String> headings = new ArrayList<>(List.of("member"));
        headings.addAll(ResultText.suspectHeadings(result));
        html.table("lrrr", headings);
        TextTable rest = new TextTable("lrrr").row(headings);
        for (int k = 0; k < suspects.size(); k++) {
            Suspect each = suspects.get(k);
            List<String> cells = ResultText.suspect(each);
            if (k < OPEN_SUSPECTS) {
                html.open("tr")
                        .open("td")
                        .named(ResultText.label(each), DiagnosisText.statement(each.requirement()))
                        .close();
                for (int column = 0; column < cells.size(); column++) {
                    html.field(headings.get(column + 1), cells.get(column), "r");
                }
                html.close();
            } else {
                rest.row(each.toString(), cells.get(0), cells.get(1), cells.get(2));
            }
        }
        html.endTable();
        if (suspects.size() > OPEN_SUSPECTS) {
            html.folded(Text.count(suspects.size() - OPEN_SUSPECTS, "more member"), rest.format(""));
        }
        html.close();
    }

    private void figure(String name, String value) {
        html.open("div").element("dt", name).element("dd", value).close();
    }

    private void progress(List<Iteration> history) {
        if (history.isEmpty()) {
            return;
        }
        html.element("h3", "Progress").open("div", "class", "charts");
        plot("Objective", history, Iteration::objective, false);
        plot("Violation", history, Iteration::violation, true);
        plot("Residual", history, Iteration::residual, true);
        plot("ρ, the weight of the objective", history, Iteration::rho, true);
        html.close();
    }

    private void plot(
            String title, List<Iteration> history, ToDoubleFunction<Iteration> quantity, boolean logarithmic) {
        double[] values = history.stream().mapToDouble(quantity).toArray();
        DoubleSummaryStatistics all =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double leastPositive =
                Arrays.stream(values).filter(value -> value > 0).min().orElse(0);
        Axis vertical = all.getCount() == 0 ? Axis.linear(0, 1, 0) : Axis.linear(all.getMin(), all.getMax(), 0);
        String remark = all.getCount() == 0 ? " (not computed)" : "";
        if (logarithmic && leastPositive > 0 && all.getMax() > 10 * leastPositive) {
            // Zero is drawn on the lower edge, a decade below the least value.
            vertical = Axis.logarithmic(
                    10,
                    all.getMin() > 0 ? leastPositive : Math.max(leastPositive / 10, Double.MIN_NORMAL),
                    all.getMax());
            remark = all.getMin() > 0 ? "" : " (zero is on the lower edge)";
        }
        new Chart(html, title + remark, "iteration", Axis.linear(0, values.length - 1, 1), vertical)
                .sequence(values)
                .close();
    }
}
