package org.nsdp.core.internal.diagnosis.trials;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.api.Result;
import org.nsdp.api.Variable;
import org.nsdp.core.internal.diagnosis.parts.Members;
import org.nsdp.core.internal.diagnosis.parts.Part;
import org.nsdp.core.internal.diagnosis.parts.SizedPart;
import org.nsdp.linalg.internal.Vectors;

/**
 * A part in its natural units, as a problem for the solver. It has no objective, or else minimises the cost of the
 * amounts t by which some members give way. Each member keeps its constraint's promises, and only a helper constraint is hard.
 *
 * <p>With a zoom below 1 it looks at the surroundings of the point through a lens: x = x₀ + zoom·unit·u. That shows
 * conflicts that are far smaller than their terms.
 */
final class Restatement {
    private static final double GOLDEN = 0.6180339887498949;

    /** A multiple of one of the part's cones, or of a bound, as a constraint. */
    private record Copy(int member, double factor, Constraint constraint) {}

    final Problem problem;

    private final SizedPart units;
    private final Part part;
    private final Members members;
    private final int[] relaxed;
    private final double[] costs;
    private final double zoom;
    private final boolean affine;
    private final double[] origin;
    private final List<Copy> copies = new ArrayList<>();
    /** The rows of the problem that each row of the part fills, in pairs, and the factors on them. */
    private final int[] targets;

    private final double[] factors;
    /** For each row, its slope in the amount that it has, and the place of that among the amounts. */
    private final double[] giving;

    private final int[] givers;
    /** The row of each bound that gives way. */
    private final Map<Integer, Integer> boundRows = new TreeMap<>();

    /**
     * States a part.
     *
     * @param relaxed the members that give way; a bound must not be in the part itself
     * @param costs the cost of each one's amount, in its natural unit
     * @param splitEqualities whether an affine equality is two inequalities, so that the largest excess covers it too
     */
    Restatement(SizedPart units, double zoom, int[] relaxed, double[] costs, boolean splitEqualities) {
        this.units = units;
        this.zoom = zoom;
        this.relaxed = relaxed;
        this.costs = costs;
        part = units.part;
        members = part.members;
        affine = part.isAffine();
        origin = Arrays.stream(part.columns)
                .mapToDouble(j -> zoom < 1 ? units.x[j] : 0)
                .toArray();
        for (int member : part.cones) {
            boolean split =
                    members.isEquality(member) && (givesWay(member) || (splitEqualities && members.isAffine(member)));
            // Weights that all differ break ties, so that the multipliers name one conflict and not several alike.
            double weight = givesWay(member) ? 1 : tieBreaker(member);
            copies.add(new Copy(member, weight, constraint(member, members.isEquality(member) && !split)));
            if (split) {
                copies.add(new Copy(member, -weight, constraint(member, false)));
            }
        }
        Arrays.stream(relaxed)
                .filter(members::isBound)
                .forEach(bound -> copies.add(new Copy(bound, 1, constraint(bound, false))));
        problem = declared().build(stated -> new Functions());
        targets = new int[2 * part.rows()];
        Arrays.fill(targets, -1);
        factors = new double[problem.cones().rows()];
        giving = new double[factors.length];
        givers = new int[factors.length];
        for (int k = 0; k < copies.size(); k++) {
            layOut(copies.get(k), problem.constraintOffset(k));
        }
    }

    /** Returns a weight between 1 and 2 that differs for each member. */
    static double tieBreaker(int member) {
        return 1 + (member * GOLDEN) % 1;
    }

    private boolean givesWay(int member) {
        return Members.contains(relaxed, member);
    }

    private double unitOfAmount(int member) {
        return zoom * units.unit(member);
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
        int size = part.columns.length + Math.max(relaxed.length, part.columns.length == 0 ? 1 : 0);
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
            declaration.variable(Variable.vector("amount", size - part.columns.length));
            Arrays.fill(upper, part.columns.length, size, Double.POSITIVE_INFINITY);
        }
        for (int k = 0; k < relaxed.length && !affine; k++) {
            start[part.columns.length + k] = units.excess(relaxed[k]) / unitOfAmount(relaxed[k]);
        }
        copies.forEach(copy -> declaration.constraint(copy.constraint()));
        return declaration
                .bounds(lower, upper)
                .start(start)
                .hasHessian(members.problem.hasHessian() || affine)
                .objectiveDegree(relaxed.length == 0 ? Problem.Degree.CONSTANT : Problem.Degree.LINEAR);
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
            factors[offset] = members.side(copy.member()) / unitOfAmount(copy.member());
            giving[offset] = -1;
            givers[offset] = Arrays.binarySearch(relaxed, copy.member());
            boundRows.put(copy.member(), offset);
            return;
        }
        int first = part.firstRow(part.place(copy.member()));
        for (int row = 0; row < copy.constraint().size(); row++) {
            targets[2 * (first + row) + (copy.factor() > 0 ? 0 : 1)] = offset + row;
            factors[offset + row] = copy.factor() / (zoom * units.ofRow[first + row]);
        }
        for (int i = 0; givesWay(copy.member()) && i < members.order(copy.member()); i++) {
            int row = offset + members.diagonal(copy.member(), i);
            giving[row] = -unitOfAmount(copy.member()) * Math.abs(factors[row]);
            givers[row] = Arrays.binarySearch(relaxed, copy.member());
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

        @Override
        public double objective(double[] u) {
            return Vectors.dot(costs, Arrays.copyOfRange(u, amount, amount + costs.length));
        }

        @Override
        public double[] gradient(double[] u) {
            double[] gradient = new double[u.length];
            System.arraycopy(costs, 0, gradient, amount, costs.length);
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
            boundRows.forEach(
                    (bound, row) -> stated[row] = factors[row] * (x[members.variable(bound)] - members.limit(bound)));
            for (int row = 0; relaxed.length > 0 && row < stated.length; row++) {
                stated[row] += giving[row] * u[amount + givers[row]];
            }
            return stated;
        }

        @Override
        public DMatrixSparseCSC jacobian(double[] u) {
            DMatrixSparseCSC rows = affine ? units.jacobian : part.rowsOf(whole.jacobian(point(u)));
            DMatrixSparseTriplet stated = new DMatrixSparseTriplet(factors.length, u.length, rows.nz_length + 1);
            for (int j = 0; j < amount; j++) {
                for (int k = 2 * rows.col_idx[j]; k < 2 * rows.col_idx[j + 1]; k++) {
                    int row = targets[2 * rows.nz_rows[k / 2] + k % 2];
                    if (row >= 0) {
                        stated.addItem(row, j, factors[row] * rows.nz_values[k / 2] * step(j));
                    }
                }
            }
            boundRows.forEach((bound, row) -> {
                int j = part.column(members.variable(bound));
                stated.addItem(row, j, factors[row] * step(j));
            });
            for (int row = 0; row < giving.length; row++) {
                if (giving[row] != 0) {
                    stated.addItem(row, amount + givers[row], giving[row]);
                }
            }
            DMatrixSparseCSC compressed = DConvertMatrixStruct.convert(stated, (DMatrixSparseCSC) null);
            compressed.sortIndices(null);
            return compressed;
        }

        @Override
        public DMatrixSparseCSC hessian(double[] u, double objectiveWeight, double[] multipliers) {
            DMatrixSparseCSC stated = new DMatrixSparseCSC(u.length, u.length, 0);
            stated.indicesSorted = true;
            if (affine) {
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
            Arrays.fill(stated.col_idx, amount + 1, u.length + 1, stated.nz_length);
            return stated;
        }
    }
}
