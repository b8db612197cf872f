package org.nsdp.core.internal.problem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.api.Problem;

/**
 * The units in which a descent works: the least scale of each variable, and a weight on each constraint. They are read
 * from the problem's values and derivatives at a point, so they change with the user's units and undo them. Units that
 * are already moderate are left alone.
 */
public final class Units {
    /** A variable keeps the unit 1 within this factor. A narrower band would trust one point's derivatives too far. */
    private static final double VARIABLE_BAND = 1e2;

    /** A unit that is too small costs a few steps, and one that is too large sends the first ones astray. */
    private static final double LARGE_VARIABLE = 1e3;

    /** Constraints keep their weights while all sizes lie within this factor of 1, which ρ bridges in a few steps. */
    private static final double CONSTRAINT_BAND = 1e3;

    /** The size that weights give a constraint. At 1, the first steps would buy objective with much violation. */
    private static final double BALANCED_SIZE = 30;

    private final double[] leastScale;
    private final double @Nullable [] weights;

    private Units(double[] leastScale, double @Nullable [] weights) {
        this.leastScale = leastScale;
        this.weights = weights;
    }

    /** Returns the user's own units: 1 for each variable, or the width of its box if that is less. */
    static Units own(double[] lower, double[] upper) {
        double[] least = new double[lower.length];
        Arrays.setAll(least, i -> upper[i] > lower[i] ? Math.min(1, upper[i] - lower[i]) : 1);
        return new Units(least, null);
    }

    /** Returns units in which all constraints have a similar size at a point, which is in the user's own units. */
    public static Units balancedAt(Point point) {
        double[] least = leastScales(point);
        double[] sizes = sizes(point, VariableScale.at(point.functions().problem(), least, point.x()));
        if (Arrays.stream(sizes).allMatch(size -> size == 0 || isWithin(CONSTRAINT_BAND, size))) {
            return new Units(least, null);
        }
        Arrays.setAll(sizes, part -> sizes[part] > 0 ? powerOfTwo(BALANCED_SIZE / sizes[part]) : 1);
        return new Units(least, byRow(point.cones(), sizes));
    }

    /** Returns units with one weight for all constraints, so that the points of least violation are the user's own. */
    public static Units proportionalAt(Point point) {
        double violation = point.violation();
        boolean small = violation > 0 && violation < 1 / CONSTRAINT_BAND;
        return new Units(
                leastScales(point),
                small ? Algebra.filled(point.constraints().length, powerOfTwo(1 / violation)) : null);
    }

    /** Returns these units with other least scales. */
    public Units withLeastScale(double[] other) {
        return new Units(other, weights);
    }

    double[] leastScale() {
        return leastScale;
    }

    /** Returns the weight of each row of the constraint vector, or null if all are 1. */
    double @Nullable [] weights() {
        return weights;
    }

    /** Returns a vector of rows times their weights: constraints in these units, or multipliers in the user's. */
    public double[] times(double[] rows) {
        return weights == null ? rows : Algebra.times(weights, rows);
    }

    /** Undoes {@link #times}. */
    public double[] over(double[] rows) {
        return weights == null ? rows : Algebra.over(rows, weights);
    }

    /** Returns whether some scale or weight differs from that of other units by more than the band for variables. */
    public boolean areFarFrom(Units other, int rows) {
        return IntStream.range(0, rows).anyMatch(row -> !isWithin(VARIABLE_BAND, weight(row) / other.weight(row)))
                || IntStream.range(0, leastScale.length)
                        .anyMatch(i -> !isWithin(VARIABLE_BAND, leastScale[i] / other.leastScale[i]));
    }

    boolean isSameAs(Units other) {
        return Arrays.equals(leastScale, other.leastScale) && Arrays.equals(weights, other.weights);
    }

    public double weight(int row) {
        return weights == null ? 1 : weights[row];
    }

    /** Returns whether the violation in these units is a multiple of the user's. */
    public boolean areProportional() {
        return weights == null || Arrays.stream(weights).allMatch(weight -> weight == weight(0));
    }

    /** The natural unit of a variable is the least move by which some function changes by its own size. */
    private static double[] leastScales(Point point) {
        Functions functions = point.functions();
        double[] x = point.x();
        double[] reach = reach(point, x);
        if (!Arrays.stream(reach).allMatch(Double::isFinite)) {
            // A function whose terms are all 0 takes its size from the variables that other functions have measured.
            double[] measured = Arrays.stream(reach)
                    .map(each -> Double.isFinite(each) ? each : 0)
                    .toArray();
            double[] further = reach(point, measured);
            Arrays.setAll(reach, i -> Double.isFinite(reach[i]) ? reach[i] : further[i]);
        }
        double[] least = own(functions.lower(), functions.upper()).leastScale;
        for (int i = 0; i < x.length; i++) {
            double width = functions.upper()[i] - functions.lower()[i];
            double natural = Math.min(reach[i], width > 0 ? width : 1);
            if (!Double.isFinite(natural) && x[i] != 0) {
                natural = Math.abs(x[i]);
            }
            boolean small = natural < 1 / VARIABLE_BAND;
            boolean large = natural > LARGE_VARIABLE * Math.max(1, Math.abs(x[i]));
            if (Double.isFinite(natural) && (small || large)) {
                least[i] = natural;
            }
        }
        return least;
    }

    private static double[] reach(Point point, double[] x) {
        double[] sizes = sizes(point, x);
        double objective = Math.max(Math.abs(point.objective()), Algebra.maxAbs(Algebra.times(x, point.gradient())));
        DMatrixSparseCSC jacobian = point.jacobian();
        double[] reach = Algebra.filled(x.length, Double.POSITIVE_INFINITY);
        for (int i = 0; i < x.length; i++) {
            reach[i] = nearer(reach[i], objective / Math.abs(point.gradient()[i]));
            for (int k = jacobian.col_idx[i]; k < jacobian.col_idx[i + 1]; k++) {
                double size = sizes[part(point.cones(), jacobian.nz_rows[k])];
                reach[i] = nearer(reach[i], size / Math.abs(jacobian.nz_values[k]));
            }
        }
        Problem problem = point.functions().problem();
        if (problem.hasHessian()) {
            Arrays.setAll(sizes, part -> sizes[part] > 0 ? 1 / sizes[part] : 0);
            DMatrixSparseCSC bend =
                    point.functions().hessian(x, objective > 0 ? 1 / objective : 0, byRow(point.cones(), sizes));
            Arrays.setAll(reach, i -> nearer(reach[i], 1 / Math.sqrt(Math.abs(bend.get(i, i)))));
        }
        return reach;
    }

    /** A function of size 0 says nothing. */
    private static double nearer(double known, double distance) {
        return distance > 0 ? Math.min(known, distance) : known;
    }

    /** Returns the largest value or term of each scalar row and each block, for variables of given sizes. */
    private static double[] sizes(Point point, double[] x) {
        Cones cones = point.cones();
        double[] sizes = new double[cones.scalarRows() + cones.blocks()];
        for (int part = 0; part < sizes.length; part++) {
            for (int row = firstRow(cones, part), end = firstRow(cones, part + 1); row < end; row++) {
                sizes[part] = Math.max(sizes[part], Math.abs(point.constraints()[row]));
            }
        }
        DMatrixSparseCSC jacobian = point.jacobian();
        for (int i = 0; i < x.length; i++) {
            for (int k = jacobian.col_idx[i]; k < jacobian.col_idx[i + 1]; k++) {
                int part = part(cones, jacobian.nz_rows[k]);
                sizes[part] = Math.max(sizes[part], Math.abs(jacobian.nz_values[k] * x[i]));
            }
        }
        return sizes;
    }

    private static double[] byRow(Cones cones, double[] byPart) {
        double[] byRow = new double[cones.rows()];
        for (int part = 0; part < byPart.length; part++) {
            Arrays.fill(byRow, firstRow(cones, part), firstRow(cones, part + 1), byPart[part]);
        }
        return byRow;
    }

    private static int part(Cones cones, int row) {
        return row < cones.scalarRows() ? row : cones.scalarRows() + cones.blockOf(row);
    }

    private static int firstRow(Cones cones, int part) {
        return part < cones.scalarRows() ? part : cones.offset(part - cones.scalarRows());
    }

    private static boolean isWithin(double band, double size) {
        return size >= 1 / band && size <= band;
    }

    /** Weighting by a power of two rounds nothing. */
    private static double powerOfTwo(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }
}
