package org.nsdp.cli.internal.html;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nsdp.api.Constraint;
import org.nsdp.api.ConstraintResult;
import org.nsdp.api.Result;
import org.nsdp.api.internal.ResultText;
import org.nsdp.api.internal.Text;
import org.nsdp.api.internal.TextTable;

/** The report's two views of the constraints: ranked by conflict, and each block's eigenvalues. */
final class ConstraintReport {
    private static final int MOST_ROWS = 30;
    private static final int STRIP_WIDTH = 320;
    private static final int STRIP_HEIGHT = 20;
    /** A strip's scale is logarithmic down to its largest eigenvalue over this, and linear below. */
    private static final double MAGNIFICATION = 1000;
    /** What is smaller than this counts as zero. */
    private static final double NEGLIGIBLE = 1e-6;

    private final Html html;
    private final List<ConstraintResult> ranked;

    ConstraintReport(Html html, Result result) {
        this.html = html;
        ranked = result.constraints().stream()
                .sorted(Comparator.comparingDouble(ConstraintResult::conflictWeight)
                        .thenComparingDouble(each -> violated(each) ? each.violation() : 0)
                        .thenComparing(ConstraintResult::active)
                        .reversed())
                .toList();
    }

    private static boolean violated(ConstraintResult constraint) {
        return constraint.violation() > NEGLIGIBLE;
    }

    private static String state(ConstraintResult each) {
        if (Double.isNaN(each.violation())) {
            return "undefined";
        }
        return each.inConflict() ? "in conflict" : violated(each) ? "violated" : each.active() ? "active" : "slack";
    }

    void ranking() {
        if (ranked.isEmpty()) {
            return;
        }
        double heaviest = ranked.get(0).conflictWeight();
        html.element("h3", heaviest > 0 ? "Constraints, ranked by conflict" : "Constraints, the binding ones first");
        if (heaviest > 0) {
            html.note(
                    "Each must give way by its violation. Its weight is the rate at which relaxing it lowers the least violation.");
        }
        List<String> headings = List.of("Constraint", "Kind", "State", "Violation", "Conflict weight", "Multiplier");
        html.table("lllrrl", headings);
        for (ConstraintResult each : head(ranked)) {
            html.open("tr").cell(each.name()).cell(ResultText.kind(each.constraint()));
            html.element("td", state(each), "class", each.inConflict() ? "status warn" : "l");
            html.numberCell(Text.number(each.violation())).open("td", "class", "r");
            html.text(each.inConflict() ? Text.number(each.conflictWeight(), 3) : "-");
            if (each.inConflict()) {
                String width = "width:" + Html.at(100 * each.conflictWeight() / heaviest) + "%";
                html.open("span", "class", "bar")
                        .element("i", "", "style", width)
                        .close();
            }
            html.close().cell(ResultText.multiplier(each)).close();
        }
        html.endTable();
        foldRest(
                ranked,
                "constraint",
                new TextTable("lllrrl").row(headings),
                each -> List.of(
                        each.name(),
                        ResultText.kind(each.constraint()),
                        state(each),
                        Text.number(each.violation()),
                        Text.number(each.conflictWeight(), 3),
                        ResultText.multiplier(each)));
    }

    void eigenvalues() {
        List<ConstraintResult> blocks = ranked.stream()
                .filter(each -> each.constraint().kind() == Constraint.Kind.MATRIX && each.values().length > 0)
                .toList();
        if (blocks.isEmpty()) {
            return;
        }
        html.element("h3", "Eigenvalues of the blocks");
        html.note(
                "Left side minus right side. The line is zero, the shaded side is forbidden, and distance from the line grows with the logarithm.");
        html.table("llrrl", List.of("Block", "Must be", "Least", "Greatest", "Spectrum"));
        for (ConstraintResult block : head(blocks)) {
            double[] spectrum = spectrum(block);
            html.open("tr").cell(block.name()).cell(sign(block));
            html.numberCell(Text.number(spectrum[0])).numberCell(Text.number(spectrum[spectrum.length - 1]));
            strip(block, spectrum);
            html.close();
        }
        html.endTable();
        TextTable all = new TextTable("lll");
        for (ConstraintResult block : blocks) {
            String values =
                    Arrays.stream(spectrum(block)).mapToObj(Text::number).collect(Collectors.joining(" "));
            all.row(block.name(), sign(block), values);
        }
        html.folded("All eigenvalues of " + Text.count(blocks.size(), "block"), all.format(""));
    }

    private static String sign(ConstraintResult block) {
        return block.constraint().isNegated() ? "≥ 0" : "≤ 0";
    }

    /** Returns the eigenvalues in rising order, of the matrix as the user wrote it. */
    private static double[] spectrum(ConstraintResult block) {
        double sign = block.constraint().isNegated() ? -1 : 1;
        return Arrays.stream(block.values()).map(value -> sign * value).sorted().toArray();
    }

    private void strip(ConstraintResult block, double[] spectrum) {
        boolean positive = block.constraint().isNegated();
        double middle = STRIP_WIDTH / 2.0;
        double reach =
                Math.max(100 * MAGNIFICATION * NEGLIGIBLE, Math.max(-spectrum[0], spectrum[spectrum.length - 1]));
        html.open("td")
                .open(
                        "svg",
                        "class",
                        "strip",
                        "viewBox",
                        "0 0 " + STRIP_WIDTH + " " + STRIP_HEIGHT,
                        "role",
                        "img",
                        "aria-label",
                        "eigenvalues of " + block.name());
        html.element(
                "rect",
                "",
                "class",
                "forbidden",
                "x",
                Html.at(positive ? 0 : middle),
                "width",
                Html.at(middle),
                "height",
                Html.at(STRIP_HEIGHT));
        html.line("grid", 0, STRIP_HEIGHT / 2.0, STRIP_WIDTH, STRIP_HEIGHT / 2.0)
                .line("zero", middle, 0, middle, STRIP_HEIGHT);
        double previous = Double.NEGATIVE_INFINITY;
        for (double value : spectrum) {
            double x = middle
                    + (middle - 6)
                            * Math.signum(value)
                            * Math.log1p(MAGNIFICATION * Math.abs(value) / reach)
                            / Math.log1p(MAGNIFICATION);
            // Dots less than a pixel apart would only swell the page.
            if (x - previous >= 1) {
                html.dot(
                        (positive ? -value : value) > NEGLIGIBLE ? "bad" : "s0",
                        x,
                        STRIP_HEIGHT / 2.0,
                        Text.number(value));
                previous = x;
            }
        }
        html.close().close();
    }

    private static List<ConstraintResult> head(List<ConstraintResult> constraints) {
        return constraints.subList(0, Math.min(MOST_ROWS, constraints.size()));
    }

    private void foldRest(
            List<ConstraintResult> all, String noun, TextTable table, Function<ConstraintResult, List<String>> cells) {
        if (all.size() > MOST_ROWS) {
            all.subList(MOST_ROWS, all.size()).forEach(each -> table.row(cells.apply(each)));
            html.folded(Text.count(all.size() - MOST_ROWS, "more " + noun), table.format(""));
        }
    }
}
