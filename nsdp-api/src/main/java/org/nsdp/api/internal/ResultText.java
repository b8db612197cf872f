package org.nsdp.api.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.Constraint;
import org.nsdp.api.ConstraintResult;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Variable;

/** The parts of a result as text, abridged where they are large. */
public final class ResultText {
    private static final String GAP = "...";

    private ResultText() {}

    /** Returns the first variables by name, each with at most {@code side} rows and columns. */
    public static String variables(Result result, int most, int side) {
        List<Variable> variables = result.problem().variables();
        StringBuilder text = new StringBuilder();
        int count = 0;
        for (int place = 0; place < variables.size(); place++) {
            Variable variable = variables.get(place);
            if (!variable.labels().isEmpty()) {
                double[] x = result.x();
                for (int k = 0; k < variable.size(); k++) {
                    if (count++ < most) {
                        text.append("  " + variable.entryName(k) + " = "
                                + Text.number(x[result.problem().variableOffset(place) + k], 6) + "\n");
                    }
                }
            } else if (!variable.isHelper() && count++ < most) {
                text.append(variable(variable.name(), result.variable(place), side));
            }
        }
        return text + more(count, most);
    }

    private static String variable(String name, DMatrixRMaj value, int side) {
        String size = value.numRows + " x " + value.numCols;
        String range = Math.max(value.numRows, value.numCols) <= side ? "" : " (" + size + ", " + range(value) + ")";
        if (value.numCols == 1 || value.numRows == 1) {
            return "  " + name + " = " + inline(value, side, 6) + range + "\n";
        }
        TextTable table = new TextTable("r".repeat(side + 1));
        for (int row : shown(value.numRows, side)) {
            table.row(cells(value, row, side, 6));
        }
        return "  " + name + " =" + range + "\n" + table.format("    ");
    }

    /** Returns a multiplier in one short line. */
    public static String multiplier(ConstraintResult constraint) {
        DMatrixRMaj value = constraint.multiplier();
        if (value.getNumElements() <= 4) {
            return inline(value, 4, value.getNumElements() == 1 ? 6 : 4);
        }
        String size = value.numRows + " x " + value.numCols + ", ";
        if (constraint.constraint().kind() != Constraint.Kind.MATRIX) {
            return size + range(value);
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

    private static String inline(DMatrixRMaj value, int side, int digits) {
        StringJoiner rows = value.getNumElements() == 1 ? new StringJoiner("") : new StringJoiner("; ", "[", "]");
        for (int row : shown(value.numRows, side)) {
            rows.add(String.join(", ", cells(value, row, side, digits)));
        }
        return rows.toString();
    }

    private static List<String> cells(DMatrixRMaj value, int row, int side, int digits) {
        List<String> cells = new ArrayList<>();
        for (int column : shown(value.numCols, side)) {
            cells.add(row < 0 || column < 0 ? GAP : Text.number(value.get(row, column), digits));
        }
        return cells;
    }

    /** Returns the indices to show: all, or the first few, −1 for the gap, and the last. */
    private static int[] shown(int length, int most) {
        int[] indices = new int[Math.min(length, most)];
        for (int k = 0; k < indices.length; k++) {
            indices[k] = k;
        }
        if (length > most) {
            indices[most - 2] = -1;
            indices[most - 1] = length - 1;
        }
        return indices;
    }

    private static String range(DMatrixRMaj value) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < value.getNumElements(); k++) {
            least = Math.min(least, value.get(k));
            greatest = Math.max(greatest, value.get(k));
        }
        return "entries from " + Text.number(least) + " to " + Text.number(greatest);
    }
}
