package org.nsdp.core.internal.restated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.api.Variable;
import org.nsdp.core.internal.problem.ColumnWriter;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;

/**
 * Restates a problem with more variables, by which its constraints give way: h − r + s = 0 and G − tD ⪯ 0. Their sum is
 * added to the objective. So every x has a strictly feasible point, and any method can minimise the violation.
 */
public final class Elastic {
    /** The slacks of an equality count in its error, or in this share of its terms if that is more. */
    private static final double LEAST_UNIT = 1e-3;

    /** The first t, which leaves the start as far inside as it was outside. */
    private static final double FIRST_SHIFT = 2;

    /** The first τ. */
    private static final double FIRST_LOOSENING = 10;

    /** The column of a new variable at the start: one coefficient in some rows, in rising order. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Column(int[] rows, double[] coefficients, double lower, double start) {}

    private final Point point;
    private final Functions functions;
    private final double cost;
    private final List<Column> columns = new ArrayList<>();

    /** The derivative of D, for the first new variable. */
    private @Nullable DMatrixSparseCSC slope;

    private Elastic(Point point, double cost) {
        this.point = point;
        this.cost = cost;
        functions = point.functions();
    }

    /**
     * Returns the problem of getting inside the constraints from a point, which is its start. One t ≥ −1 gives a
     * {@link Shift} to each cone that does not hold strictly there. The others stay satisfied.
     *
     * @param original the same point in the problem that this one's adds constraints to
     */
    public static Problem ofSearch(Point point, Point original, boolean relative) {
        Elastic elastic = new Elastic(point, 1);
        Shift shift = Shift.at(original, relative ? new Anatomy(original).metrics() : List.of());
        double[] varying = Vectors.termsOf(shift.slope(), original.scale());
        int[] rows = IntStream.range(0, varying.length)
                .filter(row -> shift.values()[row] != 0 || varying[row] > 0)
                .toArray();
        if (rows.length > 0) {
            elastic.columns.add(new Column(
                    rows,
                    Arrays.stream(rows).mapToDouble(row -> -shift.values()[row]).toArray(),
                    -1,
                    FIRST_SHIFT));
            elastic.slope = shift.slope().nz_length > 0 ? shift.slope() : null;
        }
        double[] terms = Vectors.termsOf(point.jacobian(), point.scale());
        double largest = Vectors.maxAbs(point.constraints(), 0, point.cones().equalities());
        for (int row : point.functions().violation().softEqualities()) {
            double unit = Math.max(largest, LEAST_UNIT * terms[row]);
            elastic.loosen(row, unit > 0 ? unit : 1);
        }
        return elastic.problem();
    }

    /** Returns the problem of minimising τ, where some rows that are constant are multiplied by 1 + τ. */
    public static Problem ofBounds(Point point, int[] rows) {
        Elastic elastic = new Elastic(point, 1);
        elastic.columns.add(new Column(
                rows,
                Arrays.stream(rows).mapToDouble(row -> point.constraints()[row]).toArray(),
                -1,
                FIRST_LOOSENING));
        return elastic.problem();
    }

    /** Returns the problem of minimising f + v/ρ from an infeasible point, which is its start. */
    public static Problem ofPenalty(Point point, double rho) {
        double unit = point.violation();
        Elastic elastic = new Elastic(point, unit / rho);
        Violation violation = point.functions().violation();
        for (int[] group : violation.groups()) {
            int[] rows = violation.diagonalRows(group);
            elastic.columns.add(new Column(rows, Vectors.filled(rows.length, -unit), 0, FIRST_SHIFT));
        }
        for (int row : violation.softEqualities()) {
            elastic.loosen(row, unit);
        }
        return elastic.problem();
    }

    private void loosen(int row, double unit) {
        for (int sign = 1; sign >= -1; sign -= 2) {
            columns.add(new Column(
                    new int[] {row},
                    new double[] {-sign * unit},
                    0,
                    1 + Math.max(0, sign * point.constraints()[row] / unit)));
        }
    }

    private Problem problem() {
        Problem original = functions.problem();
        ProblemDeclaration declaration = Problem.declare()
                .bounds(
                        extended(functions.lower(), Column::lower),
                        extended(functions.upper(), column -> Double.POSITIVE_INFINITY))
                .start(extended(point.x(), Column::start))
                .objectiveDegree(
                        original.objectiveDegree() == Problem.Degree.CONSTANT
                                ? Problem.Degree.LINEAR
                                : original.objectiveDegree())
                .hasHessian(original.hasHessian());
        original.variables().forEach(declaration::variable);
        if (!columns.isEmpty()) {
            declaration.variable(Variable.vector("violation", columns.size()));
        }
        original.constraints().forEach(declaration::constraint);
        return declaration.build(problem -> new Extended());
    }

    private double[] extended(double[] vector, ToDoubleFunction<Column> entry) {
        return DoubleStream.concat(Arrays.stream(vector), columns.stream().mapToDouble(entry))
                .toArray();
    }

    private final class Extended implements Evaluator {
        private final int size = point.x().length;

        @Override
        public double objective(double[] x) {
            return functions.objective(Arrays.copyOf(x, size))
                    + cost * Arrays.stream(x, size, x.length).sum();
        }

        @Override
        public double[] gradient(double[] x) {
            return extended(functions.gradient(Arrays.copyOf(x, size)), column -> cost);
        }

        /** Returns the coefficients of a new variable at x. */
        private double[] coefficients(int index, double[] x) {
            Column column = columns.get(index);
            if (index > 0 || slope == null) {
                return column.coefficients;
            }
            double[] change = Vectors.times(slope, Vectors.plus(Arrays.copyOf(x, size), -1, point.x()));
            return IntStream.range(0, column.rows.length)
                    .mapToDouble(k -> column.coefficients[k] - change[column.rows[k]])
                    .toArray();
        }

        @Override
        public double[] constraints(double[] x) {
            double[] values = functions.constraints(Arrays.copyOf(x, size)).clone();
            for (int index = 0; index < columns.size(); index++) {
                double[] coefficients = coefficients(index, x);
                for (int k = 0; k < coefficients.length; k++) {
                    values[columns.get(index).rows[k]] += coefficients[k] * x[size + index];
                }
            }
            return values;
        }

        @Override
        public DMatrixSparseCSC jacobian(double[] x) {
            DMatrixSparseCSC own = functions.jacobian(Arrays.copyOf(x, size));
            DMatrixSparseCSC inner = slope == null ? own : SparseMatrices.plus(own, -x[size], slope);
            ColumnWriter writer = new ColumnWriter(
                    inner.numRows,
                    x.length,
                    inner.nz_length
                            + columns.stream()
                                    .mapToInt(column -> column.rows.length)
                                    .sum());
            for (int j = 0; j < size; j++) {
                for (int k = inner.col_idx[j]; k < inner.col_idx[j + 1]; k++) {
                    writer.add(inner.nz_rows[k], inner.nz_values[k]);
                }
                writer.endColumn();
            }
            for (int index = 0; index < columns.size(); index++) {
                double[] coefficients = coefficients(index, x);
                for (int k = 0; k < coefficients.length; k++) {
                    writer.add(columns.get(index).rows[k], coefficients[k]);
                }
                writer.endColumn();
            }
            return writer.finish();
        }

        @Override
        public DMatrixSparseCSC hessian(double[] x, double objectiveWeight, double[] multipliers) {
            DMatrixSparseCSC hessian = SparseMatrices.padded(
                    functions.hessian(Arrays.copyOf(x, size), objectiveWeight, multipliers), x.length);
            DMatrixSparseCSC moving = slope;
            if (moving == null) {
                return hessian;
            }
            double[] cross = Vectors.transposeTimes(moving, multipliers);
            IntPredicate enters = j -> moving.col_idx[j + 1] > moving.col_idx[j];
            ColumnWriter border = new ColumnWriter(x.length, x.length, 2 * size);
            for (int j = 0; j < size; j++) {
                if (enters.test(j)) {
                    border.add(size, cross[j]);
                }
                border.endColumn();
            }
            IntStream.range(0, size).filter(enters).forEach(j -> border.add(j, cross[j]));
            return SparseMatrices.plus(hessian, -1, border.finish());
        }
    }
}
