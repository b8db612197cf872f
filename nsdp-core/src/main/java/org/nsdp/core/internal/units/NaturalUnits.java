package org.nsdp.core.internal.units;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Units;
import org.nsdp.core.internal.problem.VariableScale;
import org.nsdp.linalg.internal.Vectors;

/** Chooses the units of a descent: those that fit the {@link Tangent} at a point, unless the user's are near enough. */
public final class NaturalUnits {
    /** Units within this factor of the natural ones are left alone. A narrower band would trust one point too far. */
    private static final double BAND = 1e3;

    /** The size that weights give a constraint. At 1, the first steps would buy objective with much violation. */
    private static final double BALANCED_SIZE = 50;

    private NaturalUnits() {}

    /** Returns units in which all lines of the constraints have a similar size at a point. */
    public static Units balancedAt(Point given) {
        Point point = unweighted(given);
        Lines lines = new Lines(point.functions().problem());
        Tangent tangent = new Tangent(point, lines);
        double[] least = leastScales(point, tangent);
        if (Arrays.stream(lines.largest(sizes(point, least), Vectors.filled(lines.count(), 1)))
                .allMatch(size -> size == 0 || isModerate(size))) {
            return new Units(least, null);
        }
        // The lines' factors were fitted together with the variables' units, and suit no others.
        least = tangent.ofVariables();
        double[] factors = tangent.ofLines();
        double[] largest = lines.largest(sizes(point, least), factors);
        Arrays.setAll(
                factors,
                line -> largest[line] > 0 ? powerOfTwo(factors[line] * Math.sqrt(BALANCED_SIZE / largest[line])) : 1);
        return new Units(least, lines.weights(factors));
    }

    /** Returns units with one weight for all constraints, so that the points of least violation are the user's own. */
    public static Units proportionalAt(Point given) {
        Point point = unweighted(given);
        double violation = point.violation();
        boolean small = violation > 0 && violation < 1 / BAND;
        return new Units(
                leastScales(
                        point, new Tangent(point, new Lines(point.functions().problem()))),
                small ? Vectors.filled(point.constraints().length, powerOfTwo(1 / violation)) : null);
    }

    /** Returns whether some scale or weight differs between two units by more than the band. */
    public static boolean areFar(Units first, Units second, int rows) {
        return IntStream.range(0, rows).anyMatch(row -> !isModerate(first.weight(row) / second.weight(row)))
                || !Arrays.stream(Vectors.over(first.leastScale(), second.leastScale()))
                        .allMatch(NaturalUnits::isModerate);
    }

    private static Point unweighted(Point point) {
        Functions functions = point.functions();
        return point.in(functions.in(Units.own(functions.lower(), functions.upper())));
    }

    /** If one variable is far from the unit 1, the others are near it only by chance, so all take their own. */
    private static double[] leastScales(Point point, Tangent tangent) {
        double[] own = point.functions().units().leastScale();
        double[] natural = tangent.ofVariables();
        // In a product such as P·B·F, a large P and F fit the tangent only because the other is still small.
        boolean mayGrow = point.functions().problem().constraints().stream()
                .allMatch(each -> each.isAffine() || each.kind() != Constraint.Kind.MATRIX);
        double[] usual = scale(point, Vectors.filled(own.length, 1));
        boolean anyFar = Arrays.stream(Vectors.over(scale(point, natural), usual))
                .anyMatch(ratio -> !isModerate(ratio) && (ratio < 1 || mayGrow));
        return anyFar ? natural : own;
    }

    private static double[] scale(Point point, double[] least) {
        return VariableScale.at(point.functions().problem(), least, point.x());
    }

    /** Returns the largest value or term of each row, for variables of given units. */
    private static double[] sizes(Point point, double[] least) {
        double[] scale = scale(point, least);
        double[] sizes = Arrays.stream(point.constraints()).map(Math::abs).toArray();
        DMatrixSparseCSC jacobian = point.jacobian();
        for (int i = 0; i < scale.length; i++) {
            for (int k = jacobian.col_idx[i]; k < jacobian.col_idx[i + 1]; k++) {
                int row = jacobian.nz_rows[k];
                sizes[row] = Math.max(sizes[row], Math.abs(jacobian.nz_values[k] * scale[i]));
            }
        }
        return sizes;
    }

    private static boolean isModerate(double size) {
        return size >= 1 / BAND && size <= BAND;
    }

    /** Weighting by a power of two rounds nothing. */
    private static double powerOfTwo(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }
}
