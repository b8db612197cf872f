package org.nsdp.core.internal.units;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.Vectors;

/**
 * The units in which the problem's tangent at a point has its coefficients and constants, and the point its entries,
 * as near to 1 as can be. They follow any change of the user's units, and any diagonal congruence of an affine block.
 */
final class Tangent {
    /** A constant below this share of the terms that it was computed from is their rounding. */
    private static final double ROUNDING = 1e-12;

    /** The Hessian of more variables may be too large to be worth evaluating. */
    private static final int MOST_CURVED_VARIABLES = 1000;

    private final Point point;
    private final Lines lines;
    private final int size;
    private final boolean curved;
    private final LogFit fit;
    private final double[] factors;

    /** The factors are numbered: the variables' units, then the lines' factors, then the objective's weight. */
    Tangent(Point point, Lines lines) {
        this.point = point;
        this.lines = lines;
        size = point.x().length;
        curved = point.functions().problem().objectiveDegree().compareTo(Problem.Degree.LINEAR) > 0 || !isExact();
        fit = new LogFit(size + lines.count() + 1, size);
        addObjective();
        addConstraints();
        factors = fit.solve();
    }

    private void addObjective() {
        double[] x = point.x();
        int objective = size + lines.count();
        for (int k = 0; k < size; k++) {
            fit.add(point.gradient()[k], k, objective, LogFit.NONE);
            // Where the tangent is the whole problem, the point tells nothing more.
            fit.addInverse(curved ? x[k] : 0, k);
        }
        double constant = point.objective() - Vectors.dot(point.gradient(), x);
        if (Math.abs(constant) > ROUNDING * Vectors.maxAbs(Vectors.times(point.gradient(), x))) {
            fit.add(constant, objective, LogFit.NONE, LogFit.NONE);
        }
    }

    private void addConstraints() {
        DMatrixSparseCSC jacobian = point.jacobian();
        double[] constants = constants();
        int equalities = point.cones().equalities();
        double[] largest = new double[equalities];
        for (int k = 0; k < jacobian.nz_length; k++) {
            if (jacobian.nz_rows[k] < equalities) {
                largest[jacobian.nz_rows[k]] = Math.max(largest[jacobian.nz_rows[k]], Math.abs(jacobian.nz_values[k]));
            }
        }
        // Along a chain of m equalities, terms of 1/m add up to the largest: x' - x = h·v does not make x small.
        Term term = (row, value) -> row < equalities
                ? Math.max(Math.abs(value), Math.min(largest[row], equalities * Math.abs(value)))
                : value;
        for (int column = 0; column < size; column++) {
            int variable = column;
            for (int k = jacobian.col_idx[column]; k < jacobian.col_idx[column + 1]; k++) {
                double value = term.counted(jacobian.nz_rows[k], jacobian.nz_values[k]);
                lines.visit(jacobian.nz_rows[k], (row, i, j) -> fit.add(value, variable, size + i, size + j));
            }
        }
        lines.visitNonzeros(
                constants, (row, i, j) -> fit.add(term.counted(row, constants[row]), LogFit.NONE, size + i, size + j));
    }

    private interface Term {
        double counted(int row, double value);
    }

    /** Returns c − Dc·x, without rounding errors and margins. */
    private double[] constants() {
        double[] constants = point.linearized(Vectors.times(-1, point.x()));
        double[] terms = Vectors.termsOf(point.jacobian(), point.x());
        Arrays.setAll(constants, row -> Math.abs(constants[row]) > ROUNDING * terms[row] ? constants[row] : 0);
        if (isExact()) {
            return constants;
        }
        // A margin, as in P ⪰ 1e-4·I, only keeps P from 0. What sets P's size may be a product that the tangent lacks.
        double[] unitTerms = Vectors.termsOf(point.jacobian(), Vectors.filled(size, 1));
        lines.visitNonzeros(constants, (row, i, j) -> {
            if (i == j && row >= point.cones().equalities() && constants[row] > 0 && constants[row] < unitTerms[row]) {
                constants[row] = 0;
            }
        });
        return constants;
    }

    /** Returns whether the constraints are their own tangent. */
    private boolean isExact() {
        return point.functions().problem().constraints().stream().allMatch(Constraint::isAffine);
    }

    /** Returns each line's factor, or 1 if nothing tells. */
    double[] ofLines() {
        return ofLines(1);
    }

    private double[] ofLines(double unknown) {
        return Arrays.stream(factors, size, size + lines.count())
                .map(factor -> Double.isNaN(factor) ? unknown : factor)
                .toArray();
    }

    /** Returns each variable's unit, or 1 if nothing tells. None is wider than its box, or than the tangent holds. */
    double[] ofVariables() {
        Functions functions = point.functions();
        double[] units = new double[size];
        for (int k = 0; k < size; k++) {
            double width = functions.upper()[k] - functions.lower()[k];
            units[k] = width > 0
                    ? Math.min(Double.isNaN(factors[k]) ? width : factors[k], width)
                    : Double.POSITIVE_INFINITY;
        }
        if (curved && functions.problem().hasHessian() && size <= MOST_CURVED_VARIABLES) {
            double objective = factors[size + lines.count()];
            DMatrixSparseCSC bend =
                    functions.hessian(point.x(), Double.isNaN(objective) ? 0 : objective, lines.weights(ofLines(0)));
            Arrays.setAll(units, k -> Math.min(units[k], 1 / Math.sqrt(Math.abs(bend.get(k, k)))));
        }
        Arrays.setAll(units, k -> Double.isFinite(units[k]) ? units[k] : 1);
        return units;
    }
}
