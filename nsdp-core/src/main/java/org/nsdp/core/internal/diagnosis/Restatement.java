package org.nsdp.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.api.Result;
import org.nsdp.api.Variable;

/**
 * A part in its natural units, as a problem for the solver. It has no objective, or else minimises the amount t by
 * which one member gives way. Each member keeps its constraint's promises, and only a helper constraint is hard.
 *
 * <p>With a zoom below 1 it looks at the surroundings of the point through a lens: x = x₀ + zoom·unit·u. That shows
 * conflicts that are far smaller than their terms.
 */
final class Restatement {
    /** No member gives way. */
    static final int NONE = -1;

    private static final double GOLDEN = 0.6180339887498949;

    /** A multiple of one of the part's cones, or of a bound, as a constraint. */
    private record Copy(int member, double factor, Constraint constraint) {}

    final Problem problem;

    private final Units units;
    private final Part part;
    private final Members members;
    private final int relaxed;
    private final double zoom;
    private final double[] origin;
    private final List<Copy> copies = new ArrayList<>();
    /** The rows of the problem that each row of the part fills, in pairs, and the factors on them. */
    private final int[] targets;

    private final double[] factors;
    /** The column of t. */
    private final double[] giving;

    /**
     * States a part.
     *
     * @param relaxed the member that gives way, or {@link #NONE}; a bound must not be in the part itself
     * @param splitEqualities whether an affine equality is two inequalities, so that the largest excess covers it too
     */
    Restatement(Units units, double zoom, int relaxed, boolean splitEqualities) {
        this.units = units;
        this.zoom = zoom;
        this.relaxed = relaxed;
        part = units.part;
        members = part.members;
        origin = Arrays.stream(part.columns)
                .mapToDouble(j -> zoom < 1 ? units.x[j] : 0)
                .toArray();
        for (int member : part.cones) {
            boolean split =
                    members.isEquality(member) && (member == relaxed || (splitEqualities && members.isAffine(member)));
            // Weights that all differ break ties, so that the multipliers name one conflict and not several alike.
            double weight = member == relaxed ? 1 : 1 + (member * GOLDEN) % 1;
            copies.add(new Copy(member, weight, constraint(member, members.isEquality(member) && !split)));
            if (split) {
                copies.add(new Copy(member, -weight, constraint(member, false)));
            }
        }
        if (relaxesBound()) {
            copies.add(new Copy(relaxed, 1, constraint(relaxed, false)));
        }
        problem = declared().build(stated -> new Functions());
        targets = new int[2 * part.rows()];
        Arrays.fill(targets, -1);
        factors = new double[problem.cones().rows()];
        giving = new double[factors.length];
        for (int k = 0; k < copies.size(); k++) {
            layOut(copies.get(k), problem.constraintOffset(k));
        }
    }

    private boolean relaxesBound() {
        return relaxed != NONE && members.isBound(relaxed);
    }

    private int boundColumn() {
        return part.column(members.variable(relaxed));
    }

    private double unitOfAmount() {
        return zoom * units.unit(relaxed);
    }

    private Constraint constraint(int member, boolean equality) {
        String name = members.describe(member) + " #" + copies.size();
        Constraint constraint = equality
                ? Constraint.equality(name, 1, 1)
                : members.isBlock(member)
                        ? Constraint.matrix(name, members.order(member))
                        : Constraint.inequality(name, members.isBound(member) ? 1 : members.size(member), 1);
        if (members.isAffine(member)) {
            return members.isHelper(member) ? constraint.asHard() : constraint.asAffine();
        }
        if (members.constraint(member).isQuadratic()) {
            constraint = constraint.asQuadratic();
        }
        if (members.constraint(member).isConvexWithoutBounds()) {
            return constraint.asConvex();
        }
        return part.isConvex(member) ? constraint.asConvexWithinBounds() : constraint;
    }

    private ProblemDeclaration declared() {
        int size = part.columns.length + (relaxed != NONE || part.columns.length == 0 ? 1 : 0);
        double[] lower = new double[size];
        double[] upper = new double[size];
        double[] start = new double[size];
        for (int j = 0; j < part.columns.length; j++) {
            lower[j] = (part.lower[j] - origin[j]) / step(j);
            upper[j] = (part.upper[j] - origin[j]) / step(j);
            start[j] = zoom < 1 ? 0 : units.start(j) / step(j);
        }
        ProblemDeclaration declaration = Problem.declare();
        declareVariables(declaration);
        if (size > part.columns.length) {
            declaration.variable(Variable.scalar("amount"));
            upper[size - 1] = Double.POSITIVE_INFINITY;
            start[size - 1] = relaxed == NONE || part.isAffine() ? 0 : units.excess(relaxed) / unitOfAmount();
        }
        copies.forEach(copy -> declaration.constraint(copy.constraint()));
        return declaration
                .bounds(lower, upper)
                .start(start)
                .hasHessian(members.problem.hasHessian() || part.isAffine())
                .objectiveDegree(relaxed == NONE ? Problem.Degree.CONSTANT : Problem.Degree.LINEAR);
    }

    private void declareVariables(ProblemDeclaration declaration) {
        for (int first = 0, end = 0; first < part.columns.length; first = end) {
            int place = members.declaration(part.columns[first]);
            while (end < part.columns.length && members.declaration(part.columns[end]) == place) {
                end++;
            }
            Variable whole = members.problem.variables().get(place);
            declaration.variable(end - first == whole.size() ? whole : Variable.vector(whole.name(), end - first));
        }
    }

    private double step(int column) {
        return zoom * units.ofColumn[column];
    }

    private void layOut(Copy copy, int offset) {
        if (members.isBound(copy.member())) {
            factors[offset] = members.side(relaxed) / unitOfAmount();
            giving[offset] = -1;
            return;
        }
        int first = part.firstRow(part.place(copy.member()));
        for (int row = 0; row < copy.constraint().size(); row++) {
            targets[2 * (first + row) + (copy.factor() > 0 ? 0 : 1)] = offset + row;
            factors[offset + row] = copy.factor() / (zoom * units.ofRow[first + row]);
        }
        for (int i = 0; copy.member() == relaxed && i < members.order(relaxed); i++) {
            int row = offset + members.diagonal(relaxed, i);
            giving[row] = -unitOfAmount() * Math.abs(factors[row]);
        }
    }

    /** Returns the whole x that a point of this problem stands for. */
    double[] point(double[] u) {
        double[] x = units.x.clone();
        for (int j = 0; j < part.columns.length; j++) {
            x[part.columns[j]] = Math.max(part.lower[j], Math.min(part.upper[j], origin[j] + step(j) * u[j]));
        }
        return x;
    }

    /** Returns the multiplier of each row of the part, in the user's units. */
    double[] multipliers(Result result) {
        double[] stated = new double[factors.length];
        for (int k = 0; k < copies.size(); k++) {
            DMatrixRMaj multiplier = result.constraints().get(k).multiplier();
            if (members.isBlock(copies.get(k).member())) {
                Cones.pack(multiplier, stated, problem.constraintOffset(k));
            } else {
                System.arraycopy(multiplier.data, 0, stated, problem.constraintOffset(k), multiplier.numRows);
            }
        }
        return inUsersUnits(stated);
    }

    private double[] inUsersUnits(double[] stated) {
        double[] y = new double[part.rows()];
        for (int k = 0; k < targets.length; k++) {
            y[k / 2] += targets[k] < 0 ? 0 : stated[targets[k]] * factors[targets[k]];
        }
        return y;
    }

    /** Returns the multiplier of each column's bounds, in the user's units. */
    double[] boundMultipliers(Result result) {
        double[] z = Arrays.copyOf(result.boundMultipliers(), part.columns.length);
        Arrays.setAll(z, j -> z[j] / step(j));
        return z;
    }

    private final class Functions implements Evaluator {
        private final Evaluator whole = part.narrowed(members.problem.newEvaluator());
        private final int amount = part.columns.length;
        private final int boundRow = relaxesBound() ? problem.constraintOffset(copies.size() - 1) : -1;

        @Override
        public double objective(double[] u) {
            return relaxed == NONE ? 0 : u[amount];
        }

        @Override
        public double[] gradient(double[] u) {
            double[] gradient = new double[u.length];
            if (relaxed != NONE) {
                gradient[amount] = 1;
            }
            return gradient;
        }

        @Override
        public double[] constraints(double[] u) {
            double[] x = point(u);
            double[] values = part.rowsOf(whole.constraints(x));
            double[] stated = new double[factors.length];
            for (int k = 0; k < targets.length; k++) {
                if (targets[k] >= 0) {
                    stated[targets[k]] = factors[targets[k]] * values[k / 2];
                }
            }
            if (boundRow >= 0) {
                stated[boundRow] = factors[boundRow] * (x[members.variable(relaxed)] - members.limit(relaxed));
            }
            for (int row = 0; relaxed != NONE && row < stated.length; row++) {
                stated[row] += giving[row] * u[amount];
            }
            return stated;
        }

        @Override
        public DMatrixSparseCSC jacobian(double[] u) {
            DMatrixSparseCSC rows = part.isAffine() ? units.jacobian : part.rowsOf(whole.jacobian(point(u)));
            DMatrixSparseCSC stated = new DMatrixSparseCSC(factors.length, u.length, rows.nz_length);
            for (int j = 0; j < amount; j++) {
                for (int k = 2 * rows.col_idx[j]; k < 2 * rows.col_idx[j + 1]; k++) {
                    int row = targets[2 * rows.nz_rows[k / 2] + k % 2];
                    if (row >= 0) {
                        Columns.append(stated, row, factors[row] * rows.nz_values[k / 2] * step(j));
                    }
                }
                if (boundRow >= 0 && j == boundColumn()) {
                    Columns.append(stated, boundRow, factors[boundRow] * step(j));
                }
                stated.col_idx[j + 1] = stated.nz_length;
            }
            for (int row = 0; row < giving.length; row++) {
                if (giving[row] != 0) {
                    Columns.append(stated, row, giving[row]);
                }
            }
            stated.col_idx[u.length] = stated.nz_length;
            stated.sortIndices(null);
            return stated;
        }

        @Override
        public DMatrixSparseCSC hessian(double[] u, double objectiveWeight, double[] multipliers) {
            DMatrixSparseCSC stated = new DMatrixSparseCSC(u.length, u.length, 0);
            stated.indicesSorted = true;
            if (part.isAffine()) {
                return stated;
            }
            DMatrixSparseCSC all = whole.hessian(point(u), 0, part.spread(inUsersUnits(multipliers)));
            for (int j = 0; j < amount; j++) {
                for (int k = all.col_idx[part.columns[j]]; k < all.col_idx[part.columns[j] + 1]; k++) {
                    int i = part.column(all.nz_rows[k]);
                    if (i >= 0) {
                        Columns.append(stated, i, all.nz_values[k] * (step(i) * step(j)));
                    }
                }
                stated.col_idx[j + 1] = stated.nz_length;
            }
            stated.col_idx[u.length] = stated.nz_length;
            return stated;
        }
    }
}
