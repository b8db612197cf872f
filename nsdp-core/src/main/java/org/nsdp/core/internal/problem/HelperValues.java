package org.nsdp.core.internal.problem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;
import org.nsdp.linalg.internal.Vectors;

/**
 * Puts helper variables on the functions for which they stand. A helper t is defined by the constraint of its name,
 * which says function ≤ t: one block for one t, or some rows for each entry of t. Their units do not matter.
 */
public final class HelperValues {
    /** A move below this share of its terms is only rounding. */
    private static final double SETTLED = 1e-13;

    /** An entry of x that is a helper, with the rows in which it stands and its slopes there. A block has an order. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Definition(int entry, int[] rows, double[] slopes, int order) {}

    private HelperValues() {}

    /** Returns x with each helper equal to its function, where that has a value. Without helpers it is x itself. */
    public static double[] tightened(Problem problem, double[] x) {
        if (problem.constraints().stream().noneMatch(Constraint::isHelper)) {
            return x;
        }
        Evaluator evaluator = problem.newEvaluator();
        double[] tight = x.clone();
        try {
            DMatrixSparseCSC jacobian = evaluator.jacobian(x);
            List<Definition> definitions = definitions(problem, jacobian);
            // A round settles one more level of functions within functions.
            boolean moved = true;
            for (int round = 0; moved && round <= definitions.size() + 1; round++) {
                double[] values = evaluator.constraints(tight);
                double[] terms = Vectors.termsOf(jacobian, tight);
                tight = tight.clone();
                moved = false;
                for (Definition helper : definitions) {
                    Move move = helper.order > 0 ? ofBlock(helper, values) : ofRows(helper, values, terms);
                    boolean matters = Math.abs(move.by) > SETTLED * Math.max(move.terms, Math.abs(tight[helper.entry]));
                    if (Double.isFinite(move.by) && (matters || round == 0)) {
                        tight[helper.entry] += move.by;
                        moved |= matters;
                    }
                }
            }
        } catch (EvaluationException outsideDomain) {
            return x;
        }
        return tight;
    }

    /** The function minus its helper, and the size of the terms of that difference. */
    private record Move(double by, double terms) {}

    private static Move ofRows(Definition helper, double[] values, double[] terms) {
        Move largest = new Move(Double.NEGATIVE_INFINITY, 0);
        for (int k = 0; k < helper.rows.length; k++) {
            double by = values[helper.rows[k]] / -helper.slopes[k];
            double size = terms[helper.rows[k]] / -helper.slopes[k];
            if (by > largest.by || Double.isNaN(by)) {
                largest = new Move(by, Double.isFinite(size) ? size : 0);
            }
        }
        return largest;
    }

    /** The block is G − t·D for a positive diagonal D, so t moves by the largest eigenvalue of the pencil. */
    private static Move ofBlock(Definition helper, double[] values) {
        double[] block = new double[Cones.packedSize(helper.order)];
        for (int j = 0, row = 0; j < helper.order; j++) {
            for (int i = 0; i <= j; i++, row++) {
                block[row] = values[helper.rows[0] + row] / Math.sqrt(helper.slopes[i] * helper.slopes[j]);
            }
        }
        return Vectors.firstNotFinite(block, block.length) >= 0
                ? new Move(Double.NaN, 0)
                : new Move(Blocks.largestEigenvalue(block, 0, helper.order), helper.order * Vectors.maxAbs(block));
    }

    private static List<Definition> definitions(Problem problem, DMatrixSparseCSC jacobian) {
        Map<String, Integer> places = new HashMap<>();
        for (int k = 0; k < problem.variables().size(); k++) {
            Variable variable = problem.variables().get(k);
            if (variable.isHelper()) {
                places.put(variable.name(), k);
            }
        }
        List<Definition> definitions = new ArrayList<>();
        BitSet taken = new BitSet();
        for (int k = 0; k < problem.constraints().size(); k++) {
            Constraint constraint = problem.constraints().get(k);
            Integer variable = constraint.isHelper() ? places.get(constraint.name()) : null;
            if (variable == null) {
                continue;
            }
            int firstRow = problem.constraintOffset(k);
            int first = problem.variableOffset(variable);
            int order = constraint.kind() == Constraint.Kind.MATRIX ? constraint.rows() : 0;
            // A row belongs to the last entry of t that it has, since a function's arguments come before it.
            for (int entry = first + problem.variables().get(variable).size() - 1; entry >= first; entry--) {
                int[] own = IntStream.range(jacobian.col_idx[entry], jacobian.col_idx[entry + 1])
                        .filter(at ->
                                jacobian.nz_rows[at] >= firstRow && jacobian.nz_rows[at] < firstRow + constraint.size())
                        .filter(at -> !taken.get(jacobian.nz_rows[at]) && jacobian.nz_values[at] < 0)
                        .toArray();
                int[] rows = IntStream.of(own).map(at -> jacobian.nz_rows[at]).toArray();
                IntStream.of(rows).forEach(taken::set);
                if (order == 0 || rows.length == order) {
                    double[] slopes = IntStream.of(own)
                            .mapToDouble(at -> jacobian.nz_values[at])
                            .toArray();
                    definitions.add(new Definition(entry, rows, slopes, order));
                }
            }
        }
        return definitions;
    }
}
