package org.nsdp.cli.internal.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.Constraint;
import org.nsdp.api.ConstraintResult;
import org.nsdp.api.Requirement;
import org.nsdp.api.internal.ResultText;
import org.nsdp.api.internal.Text;
import org.nsdp.api.internal.TextTable;

/** Each constraint as the user wrote it, with its slack. The entries of an array unfold on demand. */
final class ConstraintReport {
    private static final int OPEN_ROWS = 30;
    private static final int LONGEST_FOLDED_STATEMENT = 200;
    /** A violation smaller than this is within the usual tolerance. */
    private static final double NEGLIGIBLE = 1e-6;

    private final Html html;
    private final List<ConstraintResult> ranked;
    private final boolean priced;
    private int room = Html.MOST_FOLDED_ENTRIES;

    ConstraintReport(Html html, List<ConstraintResult> constraints) {
        this.html = html;
        ranked = constraints.stream()
                .filter(ResultText::isListed)
                .sorted(Comparator.comparing(ConstraintResult::inConflict)
                        .thenComparing(ConstraintReport::violated)
                        .thenComparing(ConstraintResult::active)
                        .reversed())
                .toList();
        priced = !ranked.isEmpty() && ranked.get(0).multiplier().getNumElements() > 0;
    }

    /** Returns the constraints in conflict, then the violated, the active and the rest, each in the model's order. */
    List<ConstraintResult> ranked() {
        return ranked;
    }

    private static boolean violated(ConstraintResult constraint) {
        return constraint.violation() > NEGLIGIBLE;
    }

    private static String state(ConstraintResult each) {
        if (Double.isNaN(each.violation())) {
            return "undefined";
        }
        return each.inConflict() ? "in conflict" : violated(each) ? "violated" : each.active() ? "active" : "holds";
    }

    private List<String> withPrice(String price, String... cells) {
        List<String> row = new ArrayList<>(List.of(cells));
        if (priced) {
            row.add(price);
        }
        return row;
    }

    void table(String title) {
        if (ranked.isEmpty()) {
            return;
        }
        html.element("h3", title);
        html.note("The slack is the room to spare in the tightest entry or eigenvalue. A negative one is a violation.");
        List<String> headings = withPrice("Multiplier", "Constraint", "State", "Slack");
        html.table("llrl", headings);
        for (ConstraintResult each : ranked.subList(0, Math.min(OPEN_ROWS, ranked.size()))) {
            html.open("tr").open("td").named(each.name(), ResultText.statement(each.constraint()));
            entries(each);
            html.close().element("td", state(each), "class", each.inConflict() || violated(each) ? "status warn" : "l");
            html.field("Slack", ResultText.excess(each.slack()), "r");
            if (priced) {
                html.field("Multiplier", ResultText.multiplier(each), "wrap");
            }
            html.close();
        }
        html.endTable();
        if (ranked.size() > OPEN_ROWS) {
            foldRest(headings);
        }
    }

    private void foldRest(List<String> headings) {
        TextTable table = new TextTable("llrll").row(headings);
        for (ConstraintResult each : ranked.subList(OPEN_ROWS, ranked.size())) {
            List<String> row =
                    withPrice(ResultText.multiplier(each), each.name(), state(each), ResultText.excess(each.slack()));
            row.add(Text.abridged(ResultText.statement(each.constraint()), LONGEST_FOLDED_STATEMENT));
            table.row(row);
        }
        html.folded(Text.count(ranked.size() - OPEN_ROWS, "more constraint"), table.format(""));
    }

    private void entries(ConstraintResult array) {
        Constraint constraint = array.constraint();
        double[] values = array.values();
        int count = constraint.writtenRows() * constraint.writtenColumns();
        if (constraint.kind() == Constraint.Kind.MATRIX || count == 1 || values.length == 0) {
            return;
        }
        if (count > room) {
            html.note(Html.TOO_MANY);
            return;
        }
        room -= count;
        DMatrixRMaj multiplier = ResultText.denoisedMultiplier(array);
        TextTable table = new TextTable("lrr").row(withPrice("multiplier", "entry", "slack"));
        for (int entry = 0; entry < count; entry++) {
            double excess = Double.NEGATIVE_INFINITY;
            double price = 0;
            // The smooth form of an abs or a max has several pieces for each entry.
            for (int k = entry; k < values.length; k += count) {
                excess = Math.max(
                        excess, constraint.kind() == Constraint.Kind.EQUALITY ? Math.abs(values[k]) : values[k]);
                price += priced ? multiplier.get(k % constraint.rows(), k / constraint.rows()) : 0;
            }
            table.row(withPrice(
                    Text.number(price), Requirement.of(constraint, entry).toString(), ResultText.excess(-excess)));
        }
        html.folded("All " + count + " entries", table.format(""));
    }
}
