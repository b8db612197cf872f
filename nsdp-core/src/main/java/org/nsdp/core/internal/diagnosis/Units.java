package org.nsdp.core.internal.diagnosis;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;

/**
 * A part at one point, with a natural unit for each variable and row: the size of its terms. Dividing by them makes
 * the user's choice of units decide nothing.
 */
final class Units {
    /** Sizes within this factor of each other are left alike, so that a problem in good units keeps them. */
    private static final double ALIKE = 100;
    /** What rounding may leave of a member's terms, or of 1, as in 0.1 + 0.2 − 0.3. */
    private static final double ROUNDING = 1e-12;
    /** How many rows away from a constant a variable may still get its size. */
    private static final int PASSES = 3;

    final Part part;
    final double[] x;
    final double[] values;
    final DMatrixSparseCSC jacobian;
    /** The unit of each column, a power of two. */
    final double[] ofColumn;
    /** The unit of each row. Those of a block make a congruence, which keeps its sign. */
    final double[] ofRow;
    /** The largest unit among the rows of each of the part's cones. */
    final double[] ofCone;

    private final Members members;
    private final double[] reach;
    private final boolean[] curved;

    /** Takes the part's own rows of the constraints and their Jacobian at x. */
    Units(Part part, double[] x, double[] values, DMatrixSparseCSC jacobian) {
        this.part = part;
        this.x = x;
        this.values = values;
        this.jacobian = jacobian;
        members = part.members;
        curved = curvedRows();
        reach = reaches();
        ofColumn = Arrays.stream(reach)
                .map(unit -> unit > ALIKE || unit < 1 / ALIKE ? Math.scalb(1.0, Math.getExponent(unit)) : 1)
                .toArray();
        ofRow = Arrays.stream(values).map(Math::abs).toArray();
        for (int j = 0; j < ofColumn.length; j++) {
            for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1]; k++) {
                int row = jacobian.nz_rows[k];
                ofRow[row] = Math.max(ofRow[row], Math.abs(jacobian.nz_values[k]) * size(j));
            }
        }
        ofCone = new double[part.cones.length];
        for (int place = 0; place < ofCone.length; place++) {
            balance(place);
        }
    }

    /** Returns the size of a column's variable at the point. */
    double size(int column) {
        return Math.max(Math.abs(x[part.columns[column]]), Math.min(reach[column], ofColumn[column]));
    }

    /** Returns a column's variable, or 0 where an earlier solve left only noise, which the solver would take for its size. */
    double denoised(int column) {
        double value = x[part.columns[column]];
        return Math.abs(value) < Math.sqrt(ROUNDING) * size(column) && !isCurved(column) ? 0 : value;
    }

    private boolean isCurved(int column) {
        return Arrays.stream(jacobian.nz_rows, jacobian.col_idx[column], jacobian.col_idx[column + 1])
                .anyMatch(row -> curved[row]);
    }

    /** A variable's reach is the median of the values at which it would outweigh the constant of a row or a bound. */
    private double[] reaches() {
        double[] rowSizes = values.clone();
        for (int j = 0; j < jacobian.numCols; j++) {
            for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1]; k++) {
                rowSizes[jacobian.nz_rows[k]] -= jacobian.nz_values[k] * x[part.columns[j]];
            }
        }
        for (int j = 0; j < jacobian.numCols; j++) {
            for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1]; k++) {
                if (Math.abs(rowSizes[jacobian.nz_rows[k]])
                        < ROUNDING + Math.sqrt(ROUNDING) * Math.abs(jacobian.nz_values[k] * x[part.columns[j]])) {
                    rowSizes[jacobian.nz_rows[k]] = 0;
                }
            }
        }

        double[] units = new double[jacobian.numCols];
        for (int pass = 0; pass < PASSES; pass++) {
            for (int j = 0; j < units.length; j++) {
                units[j] = units[j] > 0 ? units[j] : medianReach(j, rowSizes);
            }
            for (int j = 0; j < units.length; j++) {
                for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1]; k++) {
                    int row = jacobian.nz_rows[k];
                    rowSizes[row] = rowSizes[row] != 0 ? rowSizes[row] : jacobian.nz_values[k] * units[j];
                }
            }
        }
        return Arrays.stream(units).map(unit -> unit > 0 ? unit : 1).toArray();
    }

    private boolean[] curvedRows() {
        boolean[] curved = new boolean[values.length];
        for (int place = 0; place < part.cones.length; place++) {
            Arrays.fill(curved, part.firstRow(place), part.firstRow(place + 1), !members.isAffine(part.cones[place]));
        }
        return curved;
    }

    private double medianReach(int j, double[] rowSizes) {
        DoubleStream.Builder reaches = DoubleStream.builder().add(part.lower[j]).add(part.upper[j]);
        // A slope that changes says nothing of points far away.
        double most = isCurved(j) ? Math.max(1, Math.abs(x[part.columns[j]])) : Double.POSITIVE_INFINITY;
        for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1]; k++) {
            reaches.add(rowSizes[jacobian.nz_rows[k]] / jacobian.nz_values[k]);
        }
        double[] sorted = reaches.build()
                .map(Math::abs)
                .filter(reach -> reach > 0 && Double.isFinite(reach))
                .sorted()
                .toArray();
        return sorted.length == 0 ? 0 : Math.min(most, sorted[(sorted.length - 1) / 2]);
    }

    /** Gives entry (i, j) of a block the unit √(u(i)·u(j)), where u(i) is that of its row i. */
    private void balance(int place) {
        int first = part.firstRow(place);
        int order = members.order(part.cones[place]);
        double largest =
                Arrays.stream(ofRow, first, part.firstRow(place + 1)).max().orElseThrow();
        ofCone[place] = largest > 0 ? largest : 1;
        if (!members.isBlock(part.cones[place])) {
            for (int row = first; row < first + order; row++) {
                ofRow[row] = ofRow[row] > 0 ? ofRow[row] : ofCone[place];
            }
            return;
        }
        double[] roots = new double[order];
        for (int j = 0, row = first; j < order; j++) {
            for (int i = 0; i <= j; i++, row++) {
                double root = i == j ? Math.sqrt(ofRow[row]) : ofRow[row] / Math.sqrt(ofCone[place]);
                roots[i] = Math.max(roots[i], root);
                roots[j] = Math.max(roots[j], root);
            }
        }
        for (int j = 0; j < order; j++) {
            double share = roots[j] * roots[j] / ofCone[place];
            roots[j] = share < 1 / (ALIKE * ALIKE) && share > ROUNDING ? Math.sqrt(share) : 1;
            for (int i = 0; i <= j; i++) {
                ofRow[first + Cones.packedIndex(i, j)] = ofCone[place] * roots[i] * roots[j];
            }
        }
    }

    /** Returns a member's standard form in the user's units; for a block, its largest eigenvalue. */
    double reached(int member) {
        return members.isBound(member)
                ? members.side(member) * (x[members.variable(member)] - members.limit(member))
                : members.largest(member, values, part.firstRow(part.place(member)));
    }

    /** Returns by how much a member is violated, in the user's units. */
    double excess(int member) {
        return members.isEquality(member) ? Math.abs(reached(member)) : Math.max(0, reached(member));
    }

    /** Returns by how much a member that is no bound is violated, in its natural unit. */
    double relativeExcess(int member) {
        int first = part.firstRow(part.place(member));
        double excess = excess(member);
        if (excess <= ROUNDING || members.size(member) == 1) {
            return excess <= ROUNDING ? 0 : excess / ofRow[first];
        }
        double[] scaled = new double[members.size(member)];
        Arrays.setAll(scaled, row -> values[first + row] / ofRow[first + row]);
        return Math.max(0, members.largest(member, scaled, 0));
    }

    /** Returns the largest relative excess of the members but one, which may be none. */
    double worstBesides(int spared) {
        return Arrays.stream(part.cones)
                .filter(member -> member != spared)
                .mapToDouble(this::relativeExcess)
                .reduce(0, Math::max);
    }

    /** Returns whether a solve would call the point feasible, or only rounding stands against that. */
    boolean holdsAsWritten(double tolerance) {
        for (int place = 0; place < ofCone.length; place++) {
            if (!(excess(part.cones[place]) <= Math.max(tolerance, ROUNDING * ofCone[place]))) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether every member holds, both in the user's units and in its natural one. */
    boolean holds(double tolerance) {
        return holdsAsWritten(tolerance) && worstBesides(-1) <= tolerance;
    }
}
