package org.nsdp.api.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;

/** The value of a variable as people read it, with its rounding noise as 0. */
public final class VariableText {
    /** A start or a bound that is not 0 but below this shows that a variable's unit is tiny, and its small values meant. */
    private static final double TINY = 1e-6;

    private final Variable variable;
    /** Of a diagonal variable, its diagonal as a column. */
    private final DMatrixRMaj value;

    private VariableText(Variable variable, DMatrixRMaj value) {
        this.variable = variable;
        this.value = value;
    }

    /** Returns the variables that the user declared. Entries with names of their own count as variables. */
    public static List<VariableText> all(Problem problem, double[] x) {
        List<double[]> hints = List.of(problem.start(), problem.lower(), problem.upper());
        List<VariableText> all = new ArrayList<>();
        for (int place = 0; place < problem.variables().size(); place++) {
            Variable variable = problem.variables().get(place);
            double leastSize = 1;
            for (double[] hint : hints) {
                for (int k = 0; k < variable.size(); k++) {
                    double size = Math.abs(hint[problem.variableOffset(place) + k]);
                    leastSize = size > 0 && size < TINY ? Math.min(leastSize, size) : leastSize;
                }
            }
            int first = problem.variableOffset(place);
            DMatrixRMaj value = MatrixText.denoised(
                    variable.isDiagonal()
                            ? new DMatrixRMaj(Arrays.copyOfRange(x, first, first + variable.size()))
                            : shaped(problem, place, x),
                    leastSize);
            if (!variable.labels().isEmpty() && variable.columns() == 1) {
                for (int k = 0; k < variable.size(); k++) {
                    all.add(new VariableText(
                            Variable.scalar(variable.entryName(k)), new DMatrixRMaj(new double[] {value.get(k)})));
                }
            } else if (!variable.isHelper()) {
                all.add(new VariableText(variable, value));
            }
        }
        return all;
    }

    /** Returns the part of a vector like x that belongs to the variable at a place, in its declared shape. */
    public static DMatrixRMaj shaped(Problem problem, int place, double[] x) {
        Variable variable = problem.variables().get(place);
        DMatrixRMaj value = new DMatrixRMaj(variable.rows(), variable.columns());
        for (int row = 0; row < value.numRows; row++) {
            for (int column = 0; column < value.numCols; column++) {
                int index = variable.index(row, column);
                value.set(row, column, index < 0 ? 0 : x[problem.variableOffset(place) + index]);
            }
        }
        return value;
    }

    /** Returns the variable. */
    public Variable variable() {
        return variable;
    }

    /** Returns whether {@link #abridged} shows all that there is. */
    public boolean fits(int side) {
        return Math.max(value.numRows, value.numCols) <= side;
    }

    /** Returns the name and the value, with at most {@code side} rows and columns. */
    public String abridged(int side) {
        String range = fits(side)
                ? ""
                : " (" + variable.rows() + " x " + variable.columns() + ", " + MatrixText.range(value) + ")";
        if (!isVector()) {
            return "  " + variable.name() + " =" + range + "\n" + MatrixText.rows(value, side, "    ");
        }
        String entries = MatrixText.inline(value, side, 6);
        return "  " + variable.name() + " = " + (variable.isDiagonal() ? "diag(" + entries + ")" : entries) + range
                + "\n";
    }

    /** Returns the number of entries that {@link #whole} shows. */
    public int entries() {
        return value.getNumElements();
    }

    /** Returns the whole value: a line for each entry of a vector, or for each row of a matrix. */
    public String whole() {
        if (!isVector()) {
            return MatrixText.rows(value, Integer.MAX_VALUE, "    ");
        }
        TextTable table = new TextTable("lr");
        for (int k = 0; k < variable.size(); k++) {
            table.row(variable.entryName(k), Text.number(value.get(k)));
        }
        return table.format("    ");
    }

    /** Returns whether the value prints in one line. */
    public boolean isVector() {
        return value.numCols == 1 || value.numRows == 1;
    }
}
