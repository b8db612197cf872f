package org.nsdp.core.internal.diagnosis.parts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;
import org.nsdp.api.internal.Selective;

/**
 * A set of members as a problem of its own: their rows, the variables that they use, and the bounds on those. Rows and
 * columns are numbered afresh, in the order of the members and of x.
 */
public final class Part {
    public final Members members;
    /** The members that were asked for. */
    public final int[] set;
    /** Those that are no bounds, and the helper constraints that they need. */
    public final int[] cones;
    /** The bounds that are no members, but of which the sign is kept. */
    public final int[] signs;
    /** The entry of x in each column. */
    public final int[] columns;

    public final double[] lower;
    public final double[] upper;

    private final Incidence incidence;
    private final int[] firstRow;

    /**
     * Collects a part.
     *
     * @param keepsSign the bounds whose sign may be assumed
     * @param extras entries of x that need a column in any case
     */
    public Part(Members members, Incidence incidence, int[] set, BitSet keepsSign, int... extras) {
        this.members = members;
        this.incidence = incidence;
        this.set = set;
        cones = incidence.conesOf(set);
        firstRow = new int[cones.length + 1];
        for (int k = 0; k < cones.length; k++) {
            firstRow[k + 1] = firstRow[k] + members.size(cones[k]);
        }
        BitSet used = incidence.variablesOf(cones);
        IntStream.of(extras).forEach(used::set);
        completeSymmetric(used);
        columns = used.stream().toArray();
        signs = incidence
                .variablesOf(Arrays.stream(cones)
                        .filter(member -> !members.constraint(member).isConvexWithoutBounds())
                        .toArray())
                .stream()
                .flatMap(variable -> IntStream.of(members.bound(variable, false), members.bound(variable, true)))
                .filter(bound -> keepsSign.get(bound) && !Members.contains(set, bound))
                .filter(bound -> members.side(bound) * members.limit(bound) <= 0)
                .toArray();
        lower = Arrays.stream(columns)
                .mapToDouble(variable -> limit(members.bound(variable, false)))
                .toArray();
        upper = Arrays.stream(columns)
                .mapToDouble(variable -> limit(members.bound(variable, true)))
                .toArray();
    }

    /** The solver scales and perturbs a symmetric matrix as a whole, so one that is mostly used stays whole. */
    private void completeSymmetric(BitSet used) {
        Problem problem = members.problem;
        for (int entry = used.nextSetBit(0); entry >= 0; ) {
            int place = members.declaration(entry);
            Variable variable = problem.variables().get(place);
            int first = problem.variableOffset(place);
            int end = first + variable.size();
            if (variable.shape() == Variable.Shape.SYMMETRIC
                    && 2 * used.get(first, end).cardinality() > variable.size()) {
                used.set(first, end);
            }
            entry = used.nextSetBit(end);
        }
    }

    private double limit(int bound) {
        if (Members.contains(set, bound) || members.isHelper(bound)) {
            return members.limit(bound);
        }
        return Members.contains(signs, bound) ? 0 : members.side(bound) * Double.POSITIVE_INFINITY;
    }

    public int rows() {
        return firstRow[cones.length];
    }

    /** Returns the first row of the member at a place in {@link #cones}; for their number, the number of rows. */
    public int firstRow(int place) {
        return firstRow[place];
    }

    /** Returns the place of a member in {@link #cones}, or a negative number. */
    public int place(int member) {
        return Arrays.binarySearch(cones, member);
    }

    /** Returns the column of an entry of x, or a negative number. */
    public int column(int variable) {
        return Arrays.binarySearch(columns, variable);
    }

    public boolean isAffine() {
        return Arrays.stream(cones).allMatch(members::isAffine);
    }

    public boolean isConvex() {
        return Arrays.stream(cones).allMatch(this::isConvex);
    }

    /** Returns whether a member is convex in this part. That may rest on a sign which a bound outside the part gave. */
    public boolean isConvex(int member) {
        Constraint constraint = members.constraint(member);
        return constraint.isConvexWithoutBounds()
                || (constraint.isConvex()
                        && incidence.variablesOf(member).stream()
                                .allMatch(
                                        j -> keepsSign(members.bound(j, false)) && keepsSign(members.bound(j, true))));
    }

    private boolean keepsSign(int bound) {
        return members.side(bound) * members.limit(bound) > 0 || Double.isFinite(limit(bound));
    }

    /** Returns whether the members have shown no variable that has no column. */
    public boolean isWhole() {
        return incidence.conesOf(set).length == cones.length
                && incidence.variablesOf(cones).stream().allMatch(variable -> column(variable) >= 0);
    }

    /** Returns the nearest point within the part's bounds. */
    public double[] clipped(double[] x) {
        double[] inside = x.clone();
        for (int j = 0; j < columns.length; j++) {
            inside[columns[j]] = Math.max(lower[j], Math.min(upper[j], x[columns[j]]));
        }
        for (int k = set.length - 1; k >= 0 && members.isBound(set[k]); k--) {
            int variable = members.variable(set[k]);
            if (members.side(set[k]) * (inside[variable] - members.limit(set[k])) > 0) {
                inside[variable] = members.limit(set[k]);
            }
        }
        return inside;
    }

    /** Returns an evaluator of the whole problem that need be right only in the members' rows. */
    public Evaluator narrowed(Evaluator whole) {
        if (!(whole instanceof Selective selective)) {
            return whole;
        }
        BitSet owners = new BitSet();
        Arrays.stream(cones).forEach(member -> owners.set(members.owner(member)));
        return selective.only(owners);
    }

    /** Returns the part's rows of a constraint vector. */
    public double[] rowsOf(double[] whole) {
        double[] values = new double[rows()];
        for (int k = 0; k < cones.length; k++) {
            for (int row = firstRow[k]; row < firstRow[k + 1]; row++) {
                values[row] = whole[members.row(cones[k], row - firstRow[k])];
            }
        }
        return values;
    }

    /** Returns the vector of the whole problem that has these values in the part's rows, and 0 elsewhere. */
    public double[] spread(double[] values) {
        double[] whole = new double[members.problem.cones().rows()];
        for (int k = 0; k < cones.length; k++) {
            for (int row = firstRow[k]; row < firstRow[k + 1]; row++) {
                whole[members.row(cones[k], row - firstRow[k])] = values[row];
            }
        }
        return whole;
    }

    /** Throws an {@link EvaluationException} that names the member, unless the part's values and slopes are finite. */
    public void requireFinite(double[] values, DMatrixSparseCSC jacobian) {
        for (int row = 0; row < values.length; row++) {
            requireFinite(values[row], row, "value");
        }
        for (int k = 0; k < jacobian.nz_length; k++) {
            requireFinite(jacobian.nz_values[k], jacobian.nz_rows[k], "derivative");
        }
    }

    private void requireFinite(double number, int row, String what) {
        if (!Double.isFinite(number)) {
            int found = Arrays.binarySearch(firstRow, row);
            int member = cones[found >= 0 ? found : -found - 2];
            throw new EvaluationException("constraint '" + members.describe(member) + "' has no finite " + what);
        }
    }

    /** Returns the part's rows and columns of a Jacobian. A column's rows are in no order. */
    public DMatrixSparseCSC rowsOf(DMatrixSparseCSC whole) {
        int most = Arrays.stream(columns)
                .map(j -> whole.col_idx[j + 1] - whole.col_idx[j])
                .sum();
        DMatrixSparseCSC jacobian = new DMatrixSparseCSC(rows(), columns.length, most);
        for (int j = 0; j < columns.length; j++) {
            for (int k = whole.col_idx[columns[j]]; k < whole.col_idx[columns[j] + 1]; k++) {
                int member = incidence.memberOfRow(whole.nz_rows[k]);
                int place = place(member);
                if (place >= 0) {
                    jacobian.nz_rows[jacobian.nz_length] =
                            firstRow[place] + members.placeOfRow(member, whole.nz_rows[k]);
                    jacobian.nz_values[jacobian.nz_length++] = whole.nz_values[k];
                }
            }
            jacobian.col_idx[j + 1] = jacobian.nz_length;
        }
        return jacobian;
    }
}
