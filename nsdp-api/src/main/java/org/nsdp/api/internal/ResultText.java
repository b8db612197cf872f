package org.nsdp.api.internal;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.Constraint;
import org.nsdp.api.ConstraintResult;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.Problem;
import org.nsdp.api.Requirement;
import org.nsdp.api.Result;
import org.nsdp.api.Suspect;

/** The parts of a result as text, abridged where they are large. */
public final class ResultText {
    private static final int MOST_ROWS = 8;
    private static final double CLEAR_VIOLATION = 1e-6;

    private ResultText() {}

    /** Returns whether a constraint is listed. One that only defines a helper variable is, if it is clearly violated. */
    public static boolean isListed(ConstraintResult constraint) {
        return !constraint.constraint().isHelper() || constraint.violation() > CLEAR_VIOLATION;
    }

    /** Returns a multiplier with its noise as 0. That of a constraint in conflict is meant, however small. */
    public static DMatrixRMaj denoisedMultiplier(ConstraintResult constraint) {
        return MatrixText.denoised(constraint.multiplier(), constraint.inConflict() ? 0 : 1);
    }

    /** Returns a multiplier in one short line. */
    public static String multiplier(ConstraintResult constraint) {
        DMatrixRMaj value = denoisedMultiplier(constraint);
        if (value.getNumElements() <= 4) {
            return MatrixText.inline(value, 4, value.getNumElements() == 1 ? 6 : 4);
        }
        String size = value.numRows + " x " + value.numCols + ", ";
        if (constraint.constraint().kind() != Constraint.Kind.MATRIX) {
            return size + MatrixText.range(value);
        }
        double trace = 0;
        for (int i = 0; i < value.numRows; i++) {
            trace += value.get(i, i);
        }
        return size + "trace " + Text.number(trace);
    }

    /** Returns what a constraint is, such as "3 x 3 block". */
    public static String kind(Constraint constraint) {
        String kind = switch (constraint.kind()) {
            case MATRIX -> constraint.rows() + " x " + constraint.rows() + " block";
            case EQUALITY -> constraint.size() == 1 ? "equality" : constraint.size() + " equalities";
            case INEQUALITY -> constraint.size() == 1 ? "inequality" : constraint.size() + " inequalities";
        };
        return constraint.isHard() ? "hard " + kind : kind;
    }

    /** Returns the first of the bounds that have a multiplier, as a table; nothing if none has. */
    public static String activeBounds(Result result, int most) {
        Problem problem = result.problem();
        double[] multipliers = result.boundMultipliers();
        double[] lower = problem.lower();
        double[] upper = problem.upper();
        TextTable table = new TextTable("lr").row("bound", "multiplier");
        int active = 0;
        for (int i = 0; i < multipliers.length; i++) {
            if (Math.abs(multipliers[i]) > 0 && active++ < most) {
                String bound = multipliers[i] > 0 ? " <= " + Text.number(upper[i]) : " >= " + Text.number(lower[i]);
                table.row(problem.entryName(i) + bound, Text.number(multipliers[i]));
            }
        }
        return active == 0 ? "" : table.format("  ") + more(active, most);
    }

    /** Returns the line that ends an abridged list; nothing if the list is whole. */
    public static String more(int total, int shown) {
        return total > shown ? "  ... and " + (total - shown) + " more\n" : "";
    }

    /** Returns a constraint as the user wrote it or, where there is no text, its kind. */
    public static String statement(Constraint constraint) {
        return constraint.text().isEmpty() ? kind(constraint) : constraint.text();
    }

    /** Returns a remark on the rows of a block that carry a conflict; nothing if all do. */
    public static String carryingRows(Constraint block, List<Integer> rows) {
        if (rows.isEmpty() || rows.size() == block.rows()) {
            return "";
        }
        return (rows.size() == 1 ? " (row " : " (rows ")
                + Text.list(rows.stream().map(Object::toString).toList(), MOST_ROWS) + ")";
    }

    /** Returns the objective, in which what is only rounding beside its first value prints as 0. */
    public static String objective(Result result) {
        double first = result.history().isEmpty()
                ? 0
                : Math.abs(result.history().get(0).objective());
        return Text.number(Text.denoised(result.objective(), first == 0 ? 1 : Math.min(1, first)), 10);
    }

    /** Returns a violation or a slack. The tolerance on them is absolute, so their noise is judged against 1. */
    public static String excess(double value) {
        return Text.number(Text.denoised(value, 1));
    }

    /** Returns the headings of the columns of {@link #suspect}. */
    public static List<String> suspectHeadings(Result result) {
        boolean proven = result.infeasibility() == Infeasibility.PROVEN;
        return List.of("violated by", "share", proven ? "alone, at least" : "alone, about");
    }

    /** Returns a suspect's violation, its share, and how far it alone would have to give way. */
    public static List<String> suspect(Suspect suspect) {
        return List.of(
                excess(suspect.violation()),
                Text.number(100 * suspect.share(), 2) + "%",
                Text.number(suspect.relaxByAtLeast(), 4));
    }

    /** Returns a suspect's name, with the rows of a block that carry the conflict. */
    public static String label(Suspect suspect) {
        Requirement requirement = suspect.requirement();
        return DiagnosisText.label(requirement)
                + requirement
                        .constraint()
                        .map(each -> carryingRows(each, suspect.rows()))
                        .orElse("");
    }
}
