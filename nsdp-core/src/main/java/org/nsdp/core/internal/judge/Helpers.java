package org.nsdp.core.internal.judge;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;
import org.nsdp.api.Warning;
import org.nsdp.api.internal.Text;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;

/**
 * Puts helper variables on the functions for which they stand. A helper t is defined by the constraint of its name,
 * whose excess is function − t: one block for one t, or some rows for each entry of t.
 */
public final class Helpers {
    /** The code of the warning that a point's violation is not known to be the least. */
    private static final String HELPER_GAVE_WAY = "HELPER_GAVE_WAY";
    /** A round settles one more level of functions within functions. */
    private static final int MOST_ROUNDS = 10;
    /** A relative change that is only rounding. */
    private static final double SETTLED = 1e-12;

    private Helpers() {}

    /** Returns x with each helper equal to its function, as far as the functions can be evaluated. */
    public static double[] tightened(Functions functions, double[] x) {
        double[] tight = x;
        boolean any = functions.problem().variables().stream().anyMatch(Variable::isHelper);
        try {
            for (int round = 0; any && round < MOST_ROUNDS; round++) {
                double[] excess = excesses(Point.at(functions, tight));
                tight = tight.clone();
                any = false;
                for (int i = 0; i < tight.length; i++) {
                    any |= Math.abs(excess[i]) > SETTLED * Math.abs(tight[i]);
                    tight[i] += excess[i];
                }
            }
        } catch (EvaluationException outsideDomain) {
            return x;
        }
        return tight;
    }

    /** Returns function − t for each helper, and 0 for the other entries of x. */
    private static double[] excesses(Point point) {
        Problem problem = point.functions().problem();
        Map<String, Integer> places = new HashMap<>();
        for (int k = 0; k < problem.variables().size(); k++) {
            if (problem.variables().get(k).isHelper()) {
                places.put(problem.variables().get(k).name(), k);
            }
        }
        double[] excess = new double[problem.size()];
        for (int k = 0; k < problem.constraints().size(); k++) {
            Constraint constraint = problem.constraints().get(k);
            Integer variable = constraint.isHelper() ? places.get(constraint.name()) : null;
            int row = problem.constraintOffset(k);
            if (variable != null && constraint.kind() == Constraint.Kind.MATRIX) {
                excess[problem.variableOffset(variable)] = point.extremes()[
                        point.cones().inequalities() + point.cones().blockOf(row)];
            } else if (variable != null) {
                ofRows(point, variable, row, constraint.size(), excess);
            }
        }
        return excess;
    }

    /** A row belongs to the last entry of t that it has, since a function's arguments come before it. */
    private static void ofRows(Point point, int variable, int firstRow, int rows, double[] excess) {
        Problem problem = point.functions().problem();
        DMatrixSparseCSC jacobian = point.jacobian();
        BitSet taken = new BitSet();
        int first = problem.variableOffset(variable);
        for (int i = first + problem.variables().get(variable).size() - 1; i >= first; i--) {
            double largest = Double.NEGATIVE_INFINITY;
            for (int k = jacobian.col_idx[i]; k < jacobian.col_idx[i + 1]; k++) {
                int row = jacobian.nz_rows[k] - firstRow;
                if (row >= 0 && row < rows && !taken.get(row)) {
                    taken.set(row);
                    largest = Math.max(largest, point.constraints()[firstRow + row]);
                }
            }
            excess[i] = Double.isFinite(largest) ? largest : 0;
        }
    }

    /** Returns a point whose objective and violations are those of the functions, and not of helpers that lie below. */
    public static Point truthful(Point point, double tolerance) {
        Functions functions = point.functions();
        boolean soft = functions.problem().constraints().stream().anyMatch(each -> each.isHelper() && !each.isHard());
        return soft && point.violation() > tolerance
                ? Point.tryAt(functions, tightened(functions, point.x())).orElse(point)
                : point;
    }

    /** Returns the warning that the least violation was found only with a helper below its function. */
    public static Optional<Warning> doubt(Point found, Point truthful, double tolerance) {
        if (truthful.violation() - found.violation() <= tolerance * (1 + found.violation())) {
            return Optional.empty();
        }
        return Optional.of(Warning.of(
                HELPER_GAVE_WAY,
                "A constraint has a norm or an extreme of functions that are not affine, and its"
                        + " smooth form gave way too. The violation of this point need not be the least; the search reached "
                        + Text.number(found.violation()) + " in that form."));
    }
}
