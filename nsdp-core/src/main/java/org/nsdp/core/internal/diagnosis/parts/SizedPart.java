package org.nsdp.core.internal.diagnosis.parts;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.linalg.internal.Vectors;

/**
 * A part at one point, with a natural unit for each variable and row: the size of its terms. Dividing by them makes
 * the user's choice of units decide nothing.
 */
public final class SizedPart {
    /** Sizes within this factor of each other are left alike, so that a problem in good units keeps them. */
    private static final double ALIKE = 100;
    /** What rounding may leave of a member's terms, or of 1, as in 0.1 + 0.2 − 0.3. */
    private static final double ROUNDING = 1e-12;
    /** The share of its size that a solve, or a slope from differences, may leave where the true value is 0. */
    private static final double NOISE = 1e-6;
    /**
     * A variable counts as at most this many times its reach. One that runs off, as a stiffness does without its cap,
     * would otherwise make a real violation look like rounding.
     */
    private static final double FAR = 10;
    /** How many rows away from a constant a variable may still get its size. */
    private static final int PASSES = 3;

    public final Part part;
    public final double[] x;
    public final double[] values;
    public final DMatrixSparseCSC jacobian;
    /** The unit of each column, a power of two. */
    public final double[] ofColumn;
    /** The unit of each row. Those of a block make a congruence, which keeps its sign. */
    public final double[] ofRow;
    /** The largest unit among the rows of each of the part's cones. */
    final double[] ofCone;

    private final Members members;
    /** Each column's variable, drawn back to {@link #FAR} times its reach. */
    private final double[] tame;

    private final double[] sizes;
    private final boolean[] curved;

    /** Takes the part's own rows of the constraints and their Jacobian at x. */
    public SizedPart(Part part, double[] x, double[] values, DMatrixSparseCSC jacobian) {
        this.part = part;
        this.x = x;
        this.values = values;
        this.jacobian = jacobian;
        members = part.members;
        curved = curvedRows();
        double[] reach = reaches();
        ofColumn = new double[reach.length];
        tame = new double[reach.length];
        sizes = new double[reach.length];
        for (int j = 0; j < reach.length; j++) {
            double natural = reach[j] > 0 ? reach[j] : 1;
            double far = reach[j] > 0 ? FAR * reach[j] : Double.POSITIVE_INFINITY;
            ofColumn[j] = natural > ALIKE || natural < 1 / ALIKE ? Math.scalb(1.0, Math.getExponent(natural)) : 1;
            double near = Math.max(-far, Math.min(far, x[part.columns[j]]));
            tame[j] = Math.max(part.lower[j], Math.min(part.upper[j], near));
            sizes[j] = Math.max(Math.abs(tame[j]), Math.min(natural, ofColumn[j]));
        }
        ofRow = rowUnits();
        ofCone = new double[part.cones.length];
        for (int place = 0; place < ofCone.length; place++) {
            balance(place);
        }
    }

    /** Returns the largest term of each row. An affine row is measured at the tame point. */
    private double[] rowUnits() {
        double[] tameValues = values.clone();
        double[] terms = new double[values.length];
        for (int j = 0; j < sizes.length; j++) {
            double value = x[part.columns[j]];
            for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1]; k++) {
                int row = jacobian.nz_rows[k];
                double size = curved[row] ? Math.max(sizes[j], Math.abs(value)) : sizes[j];
                terms[row] = Math.max(terms[row], Math.abs(jacobian.nz_values[k]) * size);
                tameValues[row] += curved[row] ? 0 : jacobian.nz_values[k] * (tame[j] - value);
            }
        }
        Arrays.setAll(terms, row -> Math.max(terms[row], Math.abs(tameValues[row])));
        return terms;
    }

    /** Returns the size of a column's variable at the point. */
    public double size(int column) {
        return sizes[column];
    }

    /**
     * Returns where a column's variable starts in a solve. The solver takes a start for the variable's size, so what an
     * earlier solve left as noise or drove far away is undone, unless a row is curved in it.
     */
    public double start(int column) {
        if (isCurved(column)) {
            return x[part.columns[column]];
        }
        return Math.abs(tame[column]) < NOISE * sizes[column] ? 0 : tame[column];
    }

    private boolean isCurved(int column) {
        return Arrays.stream(jacobian.nz_rows, jacobian.col_idx[column], jacobian.col_idx[column + 1])
                .anyMatch(row -> curved[row]);
    }

    /** A variable's reach is the median of the values at which it would outweigh the constant of a row or a bound, or 0. */
    private double[] reaches() {
        double[] rowSizes = values.clone();
        for (int j = 0; j < jacobian.numCols; j++) {
            for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1]; k++) {
                rowSizes[jacobian.nz_rows[k]] -= jacobian.nz_values[k] * x[part.columns[j]];
            }
        }
        for (int j = 0; j < jacobian.numCols; j++) {
            for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1]; k++) {
                int row = jacobian.nz_rows[k];
                double term = Math.abs(jacobian.nz_values[k] * x[part.columns[j]]);
                if (Math.abs(rowSizes[row]) < ROUNDING + (curved[row] ? NOISE : ROUNDING) * term) {
                    rowSizes[row] = 0;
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
        return units;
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

    /** Returns the natural unit of a member's amount. */
    public double unit(int member) {
        return members.isBound(member) ? size(part.column(members.variable(member))) : ofCone[part.place(member)];
    }

    /** Returns a member's standard form in the user's units; for a block, its largest eigenvalue. */
    public double reached(int member) {
        return members.isBound(member)
                ? members.side(member) * (x[members.variable(member)] - members.limit(member))
                : members.largest(member, values, part.firstRow(part.place(member)));
    }

    /** Returns by how much a member is violated, in the user's units. */
    public double excess(int member) {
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

    /** Returns the largest relative excess of the members outside a set. */
    public double worstBesides(int... spared) {
        return Arrays.stream(part.cones)
                .filter(member -> !Members.contains(spared, member))
                .mapToDouble(this::relativeExcess)
                .reduce(0, Math::max);
    }

    /** Returns whether a solve would call the point feasible, or only rounding stands against that. */
    public boolean holdsAsWritten(double tolerance) {
        double[] rowTerms = Vectors.termsOf(
                jacobian, Arrays.stream(part.columns).mapToDouble(j -> x[j]).toArray());
        double[] terms = new double[ofCone.length];
        Arrays.setAll(
                terms,
                place -> Arrays.stream(rowTerms, part.firstRow(place), part.firstRow(place + 1))
                        .max()
                        .orElseThrow());
        for (int place = 0; place < ofCone.length; place++) {
            if (!(excess(part.cones[place]) <= Math.max(tolerance, ROUNDING * Math.max(ofCone[place], terms[place])))) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether every member holds, both in the user's units and in its natural one. */
    public boolean holds(double tolerance) {
        return holdsAsWritten(tolerance) && worstBesides() <= tolerance;
    }
}
