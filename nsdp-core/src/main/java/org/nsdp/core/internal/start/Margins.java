package org.nsdp.core.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.api.Variable;
import org.nsdp.linalg.internal.Vectors;

/**
 * The problems that move a centre x₀ into a domain. They have the variables u and s, with x = x₀ + unit·u, and say
 * c(x)/w + s ≤ 0 for each condition of the domain. The weight w is what c changes by over one unit, so the margin s is
 * a distance in units. The affine constraints and the bounds hold as well, with that margin or without.
 */
final class Margins {
    /** Rows of one problem that appear here: for each its place here, or −1. */
    private static final class Source {
        final Linearised at;
        final boolean withMargin;
        final int[] targets;

        Source(Linearised at, boolean withMargin) {
            this.at = at;
            this.withMargin = withMargin;
            targets = new int[at.values().length];
            Arrays.fill(targets, -1);
        }
    }

    private final double[] centre;
    private final double[] lower;
    private final double[] upper;
    private final double[] units;
    private final int size;
    private final List<Source> sources = new ArrayList<>();
    private final @Nullable Source curved;
    private final List<Constraint> constraints = new ArrayList<>();
    /** The bounds that keep the margin: 2j for the lower one of x(j), and 2j + 1 for its upper one. */
    private final int[] bounds;

    private final int firstBoundRow;
    /** 1/w for each row, and the column of s. */
    private final double[] factors;

    private final double[] margins;

    /**
     * States the problems.
     *
     * @param affine the affine constraints that must hold
     * @param inside whether those and the bounds keep the margin too
     * @param radius the unit as a share of each variable's size
     */
    Margins(double[] centre, @Nullable Linearised conditions, Linearised affine, boolean inside, double radius) {
        this.centre = centre;
        size = centre.length;
        lower = affine.problem().lower();
        upper = affine.problem().upper();
        sources.add(new Source(affine, inside));
        if (conditions != null) {
            sources.add(new Source(conditions, true));
        }
        curved = conditions == null || isAffine(conditions.problem()) ? null : sources.get(1);
        bounds = IntStream.range(0, inside ? 2 * size : 0)
                .filter(bound -> Double.isFinite(limit(bound)) && lower[bound / 2] < upper[bound / 2])
                .toArray();
        sources.forEach(source ->
                IntStream.of(source.at.places()).forEach(place -> constraints.add(copy(source.at.constraint(place)))));
        if (bounds.length > 0) {
            constraints.add(Constraint.inequality("bounds", bounds.length, 1).asAffine());
        }
        Problem layout = declared().build(problem -> new Functions(false));
        firstBoundRow = layout.cones().scalarRows() - bounds.length;
        factors = new double[layout.cones().rows()];
        margins = new double[factors.length];
        Arrays.fill(margins, firstBoundRow, firstBoundRow + bounds.length, 1);
        int next = 0;
        for (Source source : sources) {
            for (int place : source.at.places()) {
                int shift =
                        layout.constraintOffset(next++) - source.at.problem().constraintOffset(place);
                source.at.rows(place).forEach(row -> source.targets[row] = row + shift);
            }
        }
        units = units(radius);
        sources.forEach(this::weigh);
    }

    static boolean isAffine(Problem problem) {
        return problem.constraints().stream().allMatch(Constraint::isAffine);
    }

    private double limit(int bound) {
        return (bound % 2 == 0 ? lower : upper)[bound / 2];
    }

    private Constraint copy(Constraint original) {
        String name = "constraint " + constraints.size();
        Constraint copy = switch (original.kind()) {
            case EQUALITY -> Constraint.equality(name, original.size(), 1);
            case INEQUALITY -> Constraint.inequality(name, original.size(), 1);
            case MATRIX -> Constraint.matrix(name, original.rows());
        };
        return original.isAffine() ? copy.asAffine() : copy;
    }

    /** A unit is a share of the variable's size, or the move that a violated affine row asks of it if that is more. */
    private double[] units(double radius) {
        double[] sizes = new double[size];
        Arrays.setAll(sizes, j -> Math.min(Math.max(1, Math.abs(centre[j])), (upper[j] - lower[j]) / 2));
        double[] shares = Vectors.filled(size, radius);
        for (Source source : sources) {
            DMatrixSparseCSC jacobian = source.at.jacobian();
            double[] changes = Vectors.termsOf(jacobian, sizes);
            double[] distances = new double[changes.length];
            for (int place : source.at.places()) {
                Constraint constraint = source.at.constraint(place);
                source.at
                        .rows(place)
                        .filter(row -> constraint.isAffine() && changes[row] > 0)
                        .forEach(row -> {
                            double value = source.at.values()[row];
                            distances[row] = (constraint.kind() == Constraint.Kind.EQUALITY ? Math.abs(value) : value)
                                    / changes[row];
                        });
            }
            for (int j = 0; j < size; j++) {
                for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1]; k++) {
                    shares[j] = Math.max(shares[j], jacobian.nz_values[k] == 0 ? 0 : distances[jacobian.nz_rows[k]]);
                }
            }
        }
        Arrays.setAll(sizes, j -> sizes[j] > 0 ? Math.min(shares[j] * sizes[j], (upper[j] - lower[j]) / 2) : 1);
        return sizes;
    }

    /** A block is weighted by a congruence, from the weights of its diagonal. */
    private void weigh(Source source) {
        double[] values = source.at.values();
        double[] weights = Vectors.termsOf(source.at.jacobian(), units);
        Arrays.setAll(
                weights,
                row -> weights[row] > 0
                        ? Math.max(weights[row], values[row])
                        : values[row] != 0 ? Math.abs(values[row]) : 1);
        for (int place : source.at.places()) {
            Constraint constraint = source.at.constraint(place);
            int first = source.at.problem().constraintOffset(place);
            double margin = source.withMargin && constraint.kind() != Constraint.Kind.EQUALITY ? 1 : 0;
            if (constraint.kind() != Constraint.Kind.MATRIX) {
                source.at.rows(place).forEach(row -> {
                    factors[source.targets[row]] = 1 / weights[row];
                    margins[source.targets[row]] = margin;
                });
                continue;
            }
            for (int j = 0, row = source.targets[first]; j < constraint.rows(); j++) {
                for (int i = 0; i <= j; i++, row++) {
                    factors[row] = 1
                            / Math.sqrt(weights[first + Cones.packedIndex(i, i)])
                            / Math.sqrt(weights[first + Cones.packedIndex(j, j)]);
                    margins[row] = i == j ? margin : 0;
                }
            }
        }
    }

    /** Returns whether anything keeps the margin. */
    boolean hasMargin() {
        return Vectors.maxAbs(margins) > 0;
    }

    /** Returns the problem of the widest margin, up to 1. */
    Problem widest() {
        return bounded(Double.NEGATIVE_INFINITY)
                .objectiveDegree(Problem.Degree.LINEAR)
                .build(problem -> new Functions(false));
    }

    /** Returns the problem of the point nearest to the centre that keeps a margin. */
    Problem nearest(double margin) {
        return bounded(margin)
                .objectiveDegree(Problem.Degree.QUADRATIC)
                .convexObjective(true)
                .build(problem -> new Functions(true));
    }

    private ProblemDeclaration declared() {
        ProblemDeclaration declaration = Problem.declare()
                .variable(Variable.vector("move", size))
                .variable(Variable.scalar("margin"))
                .hasHessian(true);
        constraints.forEach(declaration::constraint);
        return declaration;
    }

    private ProblemDeclaration bounded(double leastMargin) {
        double[] least = new double[size + 1];
        double[] most = new double[size + 1];
        Arrays.setAll(least, j -> j < size ? (lower[j] - centre[j]) / units[j] : leastMargin);
        Arrays.setAll(most, j -> j < size ? (upper[j] - centre[j]) / units[j] : 1);
        return declared().bounds(least, most);
    }

    /** Returns the x that a point of these problems stands for. */
    double[] point(double[] u) {
        double[] x = new double[size];
        Arrays.setAll(x, j -> Math.max(lower[j], Math.min(upper[j], centre[j] + units[j] * u[j])));
        return x;
    }

    /** Returns the margin at a point of these problems. */
    double margin(double[] u) {
        return u[size];
    }

    /** The objective is ‖u‖²/2 or −s. Only the conditions are ever evaluated again, and only if they are curved. */
    private final class Functions implements Evaluator {
        private final boolean nearest;
        private final @Nullable Evaluator conditions =
                curved == null ? null : curved.at.problem().newEvaluator();

        Functions(boolean nearest) {
            this.nearest = nearest;
        }

        @Override
        public double objective(double[] u) {
            return nearest ? Vectors.dot(u, u, 0, size) / 2 : -u[size];
        }

        @Override
        public double[] gradient(double[] u) {
            double[] gradient = nearest ? u.clone() : new double[size + 1];
            gradient[size] = nearest ? 0 : -1;
            return gradient;
        }

        @Override
        public double[] constraints(double[] u) {
            double[] stated = Vectors.times(u[size], margins);
            double[] move = Vectors.times(units, Arrays.copyOf(u, size));
            for (Source source : sources) {
                double[] values = conditions != null && source.equals(curved)
                        ? conditions.constraints(point(u))
                        : Vectors.plus(source.at.values(), 1, Vectors.times(source.at.jacobian(), move));
                for (int row = 0; row < values.length; row++) {
                    if (source.targets[row] >= 0) {
                        stated[source.targets[row]] += factors[source.targets[row]] * values[row];
                    }
                }
            }
            for (int k = 0; k < bounds.length; k++) {
                int j = bounds[k] / 2;
                stated[firstBoundRow + k] += side(k) * (u[j] + (centre[j] - limit(bounds[k])) / units[j]);
            }
            return stated;
        }

        private int side(int k) {
            return bounds[k] % 2 == 0 ? -1 : 1;
        }

        @Override
        public DMatrixSparseCSC jacobian(double[] u) {
            DMatrixSparseTriplet stated = new DMatrixSparseTriplet(factors.length, size + 1, factors.length);
            for (Source source : sources) {
                DMatrixSparseCSC slopes = conditions != null && source.equals(curved)
                        ? conditions.jacobian(point(u))
                        : source.at.jacobian();
                for (int j = 0; j < size; j++) {
                    for (int k = slopes.col_idx[j]; k < slopes.col_idx[j + 1]; k++) {
                        int row = source.targets[slopes.nz_rows[k]];
                        if (row >= 0) {
                            stated.addItem(row, j, factors[row] * slopes.nz_values[k] * units[j]);
                        }
                    }
                }
            }
            IntStream.range(0, bounds.length).forEach(k -> stated.addItem(firstBoundRow + k, bounds[k] / 2, side(k)));
            IntStream.range(0, margins.length)
                    .filter(row -> margins[row] > 0)
                    .forEach(row -> stated.addItem(row, size, 1));
            return compressed(stated);
        }

        @Override
        public DMatrixSparseCSC hessian(double[] u, double objectiveWeight, double[] multipliers) {
            DMatrixSparseTriplet stated = new DMatrixSparseTriplet(size + 1, size + 1, size);
            double[] diagonal = Vectors.filled(size, nearest ? objectiveWeight : 0);
            if (conditions != null && curved != null) {
                double[] y = IntStream.of(curved.targets)
                        .mapToDouble(row -> factors[row] * multipliers[row])
                        .toArray();
                DMatrixSparseCSC own = conditions.hessian(point(u), 0, y);
                for (int j = 0; j < size; j++) {
                    for (int k = own.col_idx[j]; k < own.col_idx[j + 1]; k++) {
                        int i = own.nz_rows[k];
                        double entry = own.nz_values[k] * (units[i] * units[j]);
                        if (i == j) {
                            diagonal[j] += entry;
                        } else {
                            stated.addItem(i, j, entry);
                        }
                    }
                }
            }
            IntStream.range(0, size).forEach(j -> stated.addItem(j, j, diagonal[j]));
            return compressed(stated);
        }
    }

    private static DMatrixSparseCSC compressed(DMatrixSparseTriplet triplets) {
        DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(triplets, (DMatrixSparseCSC) null);
        matrix.sortIndices(null);
        return matrix;
    }
}
