package org.nsdp.cli.internal.html;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.nsdp.api.Constraint;
import org.nsdp.api.ConstraintResult;
import org.nsdp.api.Status;
import org.nsdp.api.internal.Text;
import org.nsdp.api.internal.TextTable;

/** The eigenvalues of each block, as numbers and on a strip. */
final class SpectrumReport {
    private static final int MOST_ROWS = 30;
    private static final int SLOW_ORDER = 1000;
    private static final int STRIP_WIDTH = 320;
    private static final int STRIP_HEIGHT = 20;
    /** A strip's scale is logarithmic down to its largest eigenvalue over this, and linear below. */
    private static final double MAGNIFICATION = 1000;
    /** What is smaller than this counts as zero. */
    private static final double NEGLIGIBLE = 1e-6;

    private final Html html;

    SpectrumReport(Html html) {
        this.html = html;
    }

    /** After a stop, the user is not kept waiting for the eigenvalues of a large block. */
    void add(List<ConstraintResult> ranked, Status status) {
        boolean hurried = status == Status.TIME_LIMIT || status == Status.CANCELLED;
        Predicate<ConstraintResult> slow = each -> hurried
                && each.constraint().kind() == Constraint.Kind.MATRIX
                && each.constraint().rows() > SLOW_ORDER;
        if (ranked.stream().anyMatch(slow)) {
            html.note("The run was stopped, so the eigenvalues of blocks above order " + SLOW_ORDER
                    + " were not computed.");
        }
        List<ConstraintResult> blocks = ranked.stream()
                .filter(slow.negate())
                .filter(each -> each.constraint().kind() == Constraint.Kind.MATRIX && each.values().length > 0)
                .filter(each ->
                        each.constraint().writtenRows() == each.constraint().rows())
                .toList();
        if (blocks.isEmpty()) {
            return;
        }
        html.element("h3", "Eigenvalues of the blocks");
        html.note(
                "Left side minus right side. The line is zero, the shaded side is forbidden, and distance from the line grows with the logarithm.");
        html.table("llrrl", List.of("Block", "Must be", "Least", "Greatest", "Spectrum"));
        for (ConstraintResult block : blocks.subList(0, Math.min(MOST_ROWS, blocks.size()))) {
            double[] spectrum = spectrum(block);
            html.open("tr").cell(block.name()).field("Must be", sign(block), "l");
            html.field("Least", Text.number(spectrum[0]), "r")
                    .field("Greatest", Text.number(spectrum[spectrum.length - 1]), "r");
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
        double size = Arrays.stream(block.values()).map(Math::abs).reduce(1, Math::max);
        return Arrays.stream(block.values())
                .map(value -> Text.denoised(sign * value, size))
                .sorted()
                .toArray();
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
}
