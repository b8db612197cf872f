package org.nsdp.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Compares a problem's derivatives with finite differences, and names the entries that disagree. Second derivatives
 * are checked once the first ones are right. At most 100 entries are listed.
 */
public final class DerivativeChecker {
    private static final int MOST_MISMATCHES = 100;
    private static final double TOLERANCE = 1e-5;

    /** What rounding can add to a difference, relative to the function's value. */
    private static final double ROUNDING = 1e-9;

    private final Problem problem;
    private final Evaluator evaluator;
    private final FiniteDifferences differences;
    private final List<DerivativeMismatch> found = new ArrayList<>();

    private DerivativeChecker(Problem problem) {
        this.problem = problem;
        evaluator = problem.newEvaluator();
        differences = new FiniteDifferences(problem);
    }

    /**
     * Checks at the start and then at a point near it, since a start of zeros hides many faults, as does one point a
     * wrong promise that a function is affine.
     *
     * @return the mismatches; none if all is well
     * @throws EvaluationException if a function fails at the start
     */
    public static List<DerivativeMismatch> check(Problem problem) {
        DerivativeChecker checker = new DerivativeChecker(problem);
        checker.checkAt(problem.start());
        for (double distance = 0.1; distance > 1e-5 && checker.found.isEmpty(); distance /= 10) {
            if (checker.canCheckAt(nearStart(problem, distance))) {
                break;
            }
        }
        return List.copyOf(checker.found);
    }

    /**
     * Checks at one point.
     *
     * @return the mismatches; none if all is well
     * @throws EvaluationException if a function fails there
     */
    public static List<DerivativeMismatch> check(Problem problem, double[] x) {
        if (x.length != problem.size()) {
            throw new InvalidInputException("the point: " + x.length + " entries for " + problem.size() + " variables");
        }
        DerivativeChecker checker = new DerivativeChecker(problem);
        checker.checkAt(x);
        return List.copyOf(checker.found);
    }

    private static double[] nearStart(Problem problem, double distance) {
        Random random = new Random(1);
        double[] x = problem.start();
        double[] lower = problem.lower();
        double[] upper = problem.upper();
        for (int i = 0; i < x.length; i++) {
            double reach = distance * Math.max(1, Math.abs(x[i]));
            x[i] += (0.25 + 0.5 * random.nextDouble())
                    * (upper[i] - x[i] >= x[i] - lower[i]
                            ? Math.min(reach, upper[i] - x[i])
                            : -Math.min(reach, x[i] - lower[i]));
        }
        return x;
    }

    private boolean canCheckAt(double[] x) {
        try {
            checkAt(x);
            return true;
        } catch (EvaluationException outsideDomain) {
            return false;
        }
    }

    private void checkAt(double[] x) {
        double[] gradient = evaluator.gradient(x);
        DMatrixSparseCSC jacobian = evaluator.jacobian(x);
        int rows = problem.cones().rows();
        UnaryOperator<double[]> all = point -> {
            double[] values = Arrays.copyOf(evaluator.constraints(point), rows + 1);
            values[rows] = evaluator.objective(point);
            return values;
        };
        compare(all, x, (row, column) -> row == rows ? gradient[column] : jacobian.get(row, column), this::reportFirst);
        if (found.isEmpty() && problem.hasHessian()) {
            checkSecond(x);
        }
    }

    /** Checks all functions together, and one by one only if that fails. */
    private void checkSecond(double[] x) {
        double[] weights =
                new Random(1).doubles(problem.cones().rows(), 0.5, 1.5).toArray();
        checkSecond(x, "the Lagrangian", 1, weights);
        if (found.isEmpty()) {
            return;
        }
        List<DerivativeMismatch> together = List.copyOf(found);
        found.clear();
        checkSecond(x, "objective", problem.maximizes() ? -1 : 1, new double[weights.length]);
        for (int k = 0; k < problem.constraints().size(); k++) {
            Constraint constraint = problem.constraints().get(k);
            double[] own = new double[weights.length];
            for (int row = problem.constraintOffset(k); row < problem.constraintOffset(k) + constraint.size(); row++) {
                own[row] = sign(constraint) * (constraint.size() == 1 ? 1 : weights[row]);
            }
            checkSecond(x, constraint.name(), 0, own);
        }
        if (found.isEmpty()) {
            found.addAll(together);
        }
    }

    private void checkSecond(double[] x, String function, double objectiveWeight, double[] weights) {
        DMatrixSparseCSC hessian = evaluator.hessian(x, objectiveWeight, weights);
        compare(
                point -> weightedGradient(point, objectiveWeight, weights),
                x,
                hessian::get,
                (row, column, given, estimated) -> {
                    if (row <= column) {
                        found.add(new DerivativeMismatch(
                                function, List.of(), List.of(row, column), given, estimated, false));
                    }
                });
    }

    private double[] weightedGradient(double[] x, double objectiveWeight, double[] weights) {
        double[] sum = Arrays.stream(evaluator.gradient(x))
                .map(entry -> objectiveWeight * entry)
                .toArray();
        DMatrixSparseCSC jacobian = evaluator.jacobian(x);
        for (int column = 0; column < sum.length; column++) {
            for (int k = jacobian.col_idx[column]; k < jacobian.col_idx[column + 1]; k++) {
                sum[column] += weights[jacobian.nz_rows[k]] * jacobian.nz_values[k];
            }
        }
        return sum;
    }

    private interface Given {
        double at(int row, int column);
    }

    private interface Report {
        void mismatch(int row, int column, double given, double estimated);
    }

    private void compare(UnaryOperator<double[]> function, double[] x, Given derivative, Report report) {
        UnaryOperator<double[]> finite = point -> requireFinite(function.apply(point));
        double[] values = finite.apply(x);
        double[] lower = problem.lower();
        double[] upper = problem.upper();
        for (int column = 0; column < x.length && found.size() < MOST_MISMATCHES; column++) {
            if (lower[column] == upper[column]) {
                continue;
            }
            double[] estimates = differences.partial(finite, x, values, column, false);
            for (int row = 0; row < values.length && found.size() < MOST_MISMATCHES; row++) {
                double given = derivative.at(row, column);
                double allowed = TOLERANCE * (0.1 + Math.abs(estimates[row])) + ROUNDING * Math.abs(values[row]);
                if (!(Math.abs(given - estimates[row]) <= allowed)) {
                    report.mismatch(row, column, given, estimates[row]);
                }
            }
        }
    }

    private static double[] requireFinite(double[] values) {
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new EvaluationException("a function of the problem is not finite");
        }
        return values;
    }

    /** Undoes the standard form's sign and packing. */
    private void reportFirst(int row, int column, double given, double estimated) {
        String function = "objective";
        List<Integer> entry = List.of();
        double factor = problem.maximizes() ? -1 : 1;
        boolean affine = problem.objectiveDegree() == Problem.Degree.LINEAR;
        for (int k = 0; k < problem.constraints().size(); k++) {
            Constraint constraint = problem.constraints().get(k);
            int index = row - problem.constraintOffset(k);
            if (index >= 0 && index < constraint.size()) {
                function = constraint.name();
                entry = entry(constraint, index);
                boolean packed = constraint.kind() == Constraint.Kind.MATRIX
                        && !entry.get(0).equals(entry.get(1));
                factor = sign(constraint) / (packed ? Cones.OFF_DIAGONAL : 1);
                affine = constraint.isAffine();
            }
        }
        // Adding 0 turns −0 into 0.
        found.add(new DerivativeMismatch(
                function, entry, List.of(column), factor * given + 0, factor * estimated + 0, affine));
    }

    private static double sign(Constraint constraint) {
        return constraint.isNegated() ? -1 : 1;
    }

    private static List<Integer> entry(Constraint constraint, int index) {
        if (constraint.kind() == Constraint.Kind.MATRIX) {
            int column = Cones.packedColumn(index);
            return List.of(index - Cones.packedSize(column), column);
        }
        if (constraint.columns() > 1) {
            return List.of(index % constraint.rows(), index / constraint.rows());
        }
        return constraint.rows() > 1 ? List.of(index) : List.of();
    }
}
