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
import org.nsdp.api.internal.ResultText;
import org.nsdp.api.internal.Text;
import org.nsdp.cli.internal.console.ExitStatus;
import org.nsdp.cli.internal.console.Outcome;
import org.nsdp.cli.internal.console.Structure;

/** The page of {@code solve --report}. Each outcome is drawn as it comes, so that no result has to be kept. */
public final class SolveReport {
    private static final int MOST_ROWS = 200;
    private static final int MATRIX_SIDE = 12;

    private final Html contents = new Html();
    private final Html sections = new Html();
    private final List<String> files = new ArrayList<>();

    public void add(Outcome outcome) {
        files.add(outcome.file());
        String id = "file-" + files.size();
        contents.open("tr")
                .open("td")
                .element("a", outcome.file(), "href", "#" + id)
                .close();
        contents.element("td", outcome.status(), "class", "status " + tone(outcome.exitStatus()));
        sections.open("section", "id", id).element("h2", outcome.file());
        if (outcome instanceof Outcome.Solved solved) {
            contents.numberCell(Text.number(solved.result().objective(), 10));
            contents.numberCell(Text.number(solved.result().violation(), 3));
            describe(solved);
        } else if (outcome instanceof Outcome.Failed failed) {
            contents.numberCell("-").numberCell("-");
            verdict(outcome, "There is no result.")
                    .element("pre", failed.failure().message())
                    .close();
        }
        contents.numberCell(Text.number(outcome.seconds(), 3)).close();
        sections.close();
    }

    public String page() {
        Html body = new Html().element("h1", "nsdp report");
        if (files.size() > 1) {
            body.open("section").table("llrrr", List.of("File", "Status", "Objective", "Violation", "Seconds"));
            body.add(contents).endTable().close();
        }
        return Html.page("nsdp: " + Text.list(files, 1), body.add(sections));
    }

    private static String tone(ExitStatus status) {
        return status == ExitStatus.SUCCESS ? "good" : status == ExitStatus.LEAST_VIOLATION ? "warn" : "bad";
    }

    private Html verdict(Outcome outcome, String headline) {
        sections.open("div", "class", "verdict " + tone(outcome.exitStatus())).open("p");
        return sections.element("span", outcome.status(), "class", "status")
                .text(": " + headline)
                .close();
    }

    private void describe(Outcome.Solved solved) {
        Result result = solved.result();
        Explanation explanation = result.explain();
        sections.note(Structure.sizes(result.problem()));
        verdict(solved, explanation.headline());
        explanation.details().forEach(detail -> sections.element("p", detail));
        sections.warnings(result.warnings()).close().open("dl");
        figure("Objective", Text.number(result.objective(), 10));
        figure("Violation (" + result.measure().name().toLowerCase(Locale.ROOT) + ")", Text.number(result.violation()));
        figure("Residual", Double.isNaN(result.residual()) ? "-" : Text.number(result.residual(), 3));
        figure(
                "Point",
                result.point() == PointKind.NONE ? "-" : result.point() == PointKind.KKT ? "KKT" : "Fritz John");
        sections.close().note(solved.effort());
        if (!explanation.advice().isEmpty()) {
            sections.element("h3", "What to try next").open("ul");
            explanation.advice().forEach(advice -> sections.element("li", advice));
            sections.close();
        }
        ConstraintReport constraints = new ConstraintReport(sections, result);
        constraints.ranking();
        progress(result.history());
        constraints.eigenvalues();
        sections.element("h3", "Variables").element("pre", ResultText.variables(result, MOST_ROWS, MATRIX_SIDE));
        String bounds = ResultText.activeBounds(result, MOST_ROWS);
        if (!bounds.isEmpty()) {
            sections.element("h3", "Active bounds").element("pre", bounds);
        }
    }

    private void figure(String name, String value) {
        sections.open("div").element("dt", name).element("dd", value).close();
    }

    private void progress(List<Iteration> history) {
        if (history.isEmpty()) {
            return;
        }
        sections.element("h3", "Progress").open("div", "class", "charts");
        plot("Objective", history, Iteration::objective, false);
        plot("Violation", history, Iteration::violation, true);
        plot("Residual", history, Iteration::residual, true);
        plot("ρ, the weight of the objective", history, Iteration::rho, true);
        sections.close();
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
        new Chart(sections, title + remark, "iteration", Axis.linear(0, values.length - 1, 1), vertical)
                .sequence(values)
                .close();
    }
}
