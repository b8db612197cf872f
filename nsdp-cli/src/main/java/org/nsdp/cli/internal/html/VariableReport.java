package org.nsdp.cli.internal.html;

import java.util.List;
import org.nsdp.api.Problem;
import org.nsdp.api.internal.Text;
import org.nsdp.api.internal.VariableText;

/** The variables at a point. Large ones are abridged, and unfold on demand. */
final class VariableReport {
    private static final int OPEN_VARIABLES = 40;
    private static final int SIDE = 8;

    private VariableReport() {}

    static void add(Html html, Problem problem, double[] x) {
        html.element("h3", "Variables");
        List<VariableText> variables = VariableText.all(problem, x);
        int room = Html.MOST_FOLDED_ENTRIES;
        for (int k = 0; k < variables.size(); k++) {
            if (k == OPEN_VARIABLES) {
                html.open("details").element("summary", Text.count(variables.size() - k, "more variable"));
            }
            VariableText each = variables.get(k);
            html.element("pre", each.abridged(SIDE), "class", each.isVector() ? "variable wrap" : "variable");
            int entries = each.entries();
            if (!each.fits(SIDE) && entries <= room) {
                room -= entries;
                html.folded("All " + entries + " entries of " + each.variable().name(), each.whole());
            } else if (!each.fits(SIDE)) {
                html.note(Html.TOO_MANY);
            }
        }
        if (variables.size() > OPEN_VARIABLES) {
            html.close();
        }
    }
}
