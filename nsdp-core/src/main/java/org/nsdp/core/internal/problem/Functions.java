package org.nsdp.core.internal.problem;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Evaluator;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.linalg.internal.Cancellation;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;

/** Evaluates a problem for one thread in some {@link Units}, and names the function whose answer has the wrong size or is not finite. */
public final class Functions implements Evaluator {
    private final Problem problem;
    private final Evaluator evaluator;
    private final Violation violation;
    private final double[] lower;
    private final double[] upper;
    private final Effort effort;
    private final Units units;
    private double @Nullable [] atOrigin;

    public Functions(Problem problem, ViolationMeasure measure, Effort effort) {
        this.problem = problem;
        this.effort = effort;
        evaluator = problem.newEvaluator();
        violation = new Violation(problem, measure);
        lower = problem.lower();
        upper = problem.upper();
        units = Units.own(lower, upper);
    }

    private Functions(Functions other, Units units) {
        this.units = units;
        problem = other.problem;
        effort = other.effort;
        evaluator = other.evaluator;
        violation = other.violation;
        lower = other.lower;
        upper = other.upper;
    }

    /** Returns the same functions, for the same thread, in other units. */
    public Functions in(Units other) {
        return other.isSameAs(units) ? this : new Functions(this, other);
    }

    public Units units() {
        return units;
    }

    public Problem problem() {
        return problem;
    }

    public Violation violation() {
        return violation;
    }

    public double[] lower() {
        return lower;
    }

    public double[] upper() {
        return upper;
    }

    /** Returns the nearest point within the bounds. */
    public double[] clipped(double[] x) {
        double[] inside = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            inside[i] = Math.max(lower[i], Math.min(upper[i], x[i]));
        }
        return inside;
    }

    @Override
    public double objective(double[] x) {
        double objective = noted(() -> evaluator.objective(x));
        if (!Double.isFinite(objective)) {
            throw new EvaluationException("the objective is " + objective);
        }
        return objective;
    }

    public Effort effort() {
        return effort;
    }

    @Override
    public double[] constraints(double[] x) {
        double[] values = noted(() -> evaluator.constraints(x));
        requireSize("the constraint vector", values.length, problem.cones().rows());
        int row = Vectors.firstNotFinite(values, values.length);
        if (row >= 0) {
            throw new EvaluationException("constraint '" + constraintAt(row) + "' is " + values[row]);
        }
        return units.times(values);
    }

    /**
     * Returns the value of a row at x = 0, which is the constant that the user wrote in it. It is 0 where that cannot
     * be known, as when hard constraints guard the functions' domain.
     */
    double constantTerm(int row) {
        if (atOrigin == null) {
            atOrigin = new double[problem.cones().rows()];
            try {
                atOrigin = violation.anyHard() ? atOrigin : evaluator.constraints(clipped(new double[lower.length]));
            } catch (EvaluationException outsideDomain) {
                return 0;
            }
        }
        return Double.isFinite(atOrigin[row]) ? units.weight(row) * atOrigin[row] : 0;
    }

    private <T> T noted(Supplier<T> evaluation) {
        try {
            // The user's code is never unwound by a stop: it may be half way through a cache.
            return Cancellation.shielded(evaluation);
        } catch (EvaluationException failure) {
            effort.callbackFailures().add(failure);
            throw failure;
        }
    }

    @Override
    public double[] gradient(double[] x) {
        double[] gradient = noted(() -> evaluator.gradient(x));
        requireSize("the objective's gradient", gradient.length, x.length);
        int entry = Vectors.firstNotFinite(gradient, gradient.length);
        if (entry >= 0) {
            throw new EvaluationException(
                    "the objective's derivative by " + problem.entryName(entry) + " is " + gradient[entry]);
        }
        return gradient;
    }

    @Override
    public DMatrixSparseCSC jacobian(double[] x) {
        DMatrixSparseCSC jacobian = noted(() -> evaluator.jacobian(x));
        requireSize(
                "a column of the Jacobian", jacobian.numRows, problem.cones().rows());
        requireSize("a row of the Jacobian", jacobian.numCols, x.length);
        int entry = Vectors.firstNotFinite(jacobian.nz_values, jacobian.nz_length);
        if (entry >= 0) {
            int column = 0;
            while (jacobian.col_idx[column + 1] <= entry) {
                column++;
            }
            throw new EvaluationException("the derivative of constraint '" + constraintAt(jacobian.nz_rows[entry])
                    + "' by " + problem.entryName(column) + " is " + jacobian.nz_values[entry]);
        }
        double[] weights = units.weights();
        return weights == null ? jacobian : SparseMatrices.scaled(1, weights, jacobian, Vectors.filled(x.length, 1));
    }

    /** Returns the Hessian of weight·f + y'c. It only shapes the step, so an entry that is not finite counts as 0. */
    @Override
    public DMatrixSparseCSC hessian(double[] x, double weight, double[] multipliers) {
        DMatrixSparseCSC hessian;
        try {
            hessian = noted(() -> evaluator.hessian(x, weight, units.times(multipliers)));
        } catch (EvaluationException outsideDomain) {
            return new ColumnWriter(x.length, x.length, 0).finish();
        }
        requireSize("a column of the Hessian", hessian.numRows, x.length);
        requireSize("a row of the Hessian", hessian.numCols, x.length);
        if (Vectors.firstNotFinite(hessian.nz_values, hessian.nz_length) < 0) {
            return hessian;
        }
        return SparseMatrices.withValues(
                hessian,
                Arrays.stream(hessian.nz_values)
                        .map(entry -> Double.isFinite(entry) ? entry : 0)
                        .toArray());
    }

    private String constraintAt(int row) {
        int k = 0;
        while (row < problem.constraintOffset(k)
                || row
                        >= problem.constraintOffset(k)
                                + problem.constraints().get(k).size()) {
            k++;
        }
        return problem.constraints().get(k).name();
    }

    private static void requireSize(String what, int actual, int expected) {
        if (actual != expected) {
            throw new InvalidInputException(what + " has " + actual + " entries, not " + expected);
        }
    }
}
