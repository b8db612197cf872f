package org.nsdp.core.internal.restated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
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
    /** A cone is shifted by its excess, or by this share of its terms if that is more. */
    private static final double LEAST_SHIFT = 1e-3;

    /** A slack below this share of its terms is rounding. */
    private static final double ON_BOUNDARY = 1e-12;

    /** The column of a new variable: one coefficient in some rows, in rising order. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Column(int[] rows, double[] coefficients, double lower, double start) {}

    private final Point point;
    private final Functions functions;
    private final double cost;
    private final List<Column> columns = new ArrayList<>();

    private Elastic(Point point, double cost) {
        this.point = point;
        this.cost = cost;
        functions = point.functions();
    }

    /**
     * Returns the problem of getting inside the constraints from a point, which is its start. One t ≥ −1 shifts each cone
     * that does not hold strictly there, in the cone's own size. The others stay satisfied.
     */
    public static Problem ofSearch(Point point) {
        Elastic elastic = new Elastic(point, 1);
        Violation violation = point.functions().violation();
        double[] terms = Vectors.termsOf(point.jacobian(), point.scale());
        double[] shifts = new double[violation.coneCount()];
        for (int cone : violation.softCones()) {
            int from = violation.firstRow(cone);
            int to = from + Cones.packedSize(violation.order(cone));
            double size = Math.max(Vectors.maxAbs(terms, from, to), Vectors.maxAbs(point.constraints(), from, to));
            double excess = point.extremes()[cone];
            shifts[cone] = excess < -ON_BOUNDARY * size ? 0 : size > 0 ? Math.max(excess, LEAST_SHIFT * size) : 1;
        }
        // At t = 1 the start is on the boundary.
        elastic.shift(
                IntStream.range(0, shifts.length)
                        .filter(cone -> shifts[cone] > 0)
                        .toArray(),
                cone -> shifts[cone],
                -1,
                2);
        double largest = Vectors.maxAbs(point.constraints(), 0, point.cones().equalities());
        for (int row : violation.softEqualities()) {
            double unit = Math.max(largest, LEAST_SHIFT * terms[row]);
            elastic.loosen(row, unit > 0 ? unit : 1);
        }
        return elastic.problem();
    }

    /** Returns the problem of minimising f + v/ρ from an infeasible point, which is its start. */
    public static Problem ofPenalty(Point point, double rho) {
        double unit = point.violation();
        Elastic elastic = new Elastic(point, unit / rho);
        Violation violation = point.functions().violation();
        for (int[] group : violation.groups()) {
            elastic.shift(group, cone -> unit, 0, 2);
        }
        for (int row : violation.softEqualities()) {
            elastic.loosen(row, unit);
        }
        return elastic.problem();
    }

    private void shift(int[] cones, IntToDoubleFunction size, double lower, double start) {
        Violation violation = functions.violation();
        if (cones.length > 0) {
            columns.add(new Column(
                    violation.diagonalRows(cones),
                    Arrays.stream(cones)
                            .boxed()
                            .flatMapToDouble(cone ->
                                    Arrays.stream(Vectors.filled(violation.order(cone), -size.applyAsDouble(cone))))
                            .toArray(),
                    lower,
                    start));
        }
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

        @Override
        public double[] constraints(double[] x) {
            double[] values = functions.constraints(Arrays.copyOf(x, size)).clone();
            for (int j = size; j < x.length; j++) {
                Column column = columns.get(j - size);
                for (int k = 0; k < column.rows.length; k++) {
                    values[column.rows[k]] += column.coefficients[k] * x[j];
                }
            }
            return values;
        }

        @Override
        public DMatrixSparseCSC jacobian(double[] x) {
            DMatrixSparseCSC inner = functions.jacobian(Arrays.copyOf(x, size));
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
            for (Column column : columns) {
                for (int k = 0; k < column.rows.length; k++) {
                    writer.add(column.rows[k], column.coefficients[k]);
                }
                writer.endColumn();
            }
            return writer.finish();
        }

        @Override
        public DMatrixSparseCSC hessian(double[] x, double objectiveWeight, double[] multipliers) {
            return SparseMatrices.padded(
                    functions.hessian(Arrays.copyOf(x, size), objectiveWeight, multipliers), x.length);
        }
    }
}
