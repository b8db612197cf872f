package org.nsdp.core.internal.units;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Units;
import org.nsdp.core.internal.problem.VariableScale;
import org.nsdp.linalg.internal.Vectors;

/**
 * Reads units from the problem's values and derivatives at a point, so they change with the user's units and undo them.
 * Units that are already moderate are left alone.
 */
public final class NaturalUnits {
    /** A variable keeps the unit 1 within this factor. A narrower band would trust one point's derivatives too far. */
    private static final double VARIABLE_BAND = 1e2;

    /** A unit that is too small costs a few steps, and one that is too large sends the first ones astray. */
    private static final double LARGE_VARIABLE = 1e3;

    /** Constraints keep their weights while all sizes lie within this factor of 1, which ρ bridges in a few steps. */
    private static final double CONSTRAINT_BAND = 1e3;

    /** The size that weights give a constraint. At 1, the first steps would buy objective with much violation. */
    private static final double BALANCED_SIZE = 30;

    private NaturalUnits() {}

    /** Returns units in which all constraints have a similar size at a point, which is in the user's own units. */
    public static Units balancedAt(Point point) {
        double[] least = leastScales(point);
        Magnitudes magnitudes = new Magnitudes(point);
        double[] sizes =
                magnitudes.ofConstraints(VariableScale.at(point.functions().problem(), least, point.x()));
        if (Arrays.stream(sizes).allMatch(size -> size == 0 || isWithin(CONSTRAINT_BAND, size))) {
            return new Units(least, null);
        }
        Arrays.setAll(sizes, part -> sizes[part] > 0 ? powerOfTwo(BALANCED_SIZE / sizes[part]) : 1);
        return new Units(least, magnitudes.byRow(sizes));
    }

    /** Returns units with one weight for all constraints, so that the points of least violation are the user's own. */
    public static Units proportionalAt(Point point) {
        double violation = point.violation();
        boolean small = violation > 0 && violation < 1 / CONSTRAINT_BAND;
        return new Units(
                leastScales(point),
                small ? Vectors.filled(point.constraints().length, powerOfTwo(1 / violation)) : null);
    }

    /** If one variable is far from the unit 1, the others are near it only by chance, so all take their own. */
    private static double[] leastScales(Point point) {
        Functions functions = point.functions();
        double[] natural = new Magnitudes(point).ofVariables();
        double[] least = Units.own(functions.lower(), functions.upper()).leastScale();
        boolean anyFar = IntStream.range(0, natural.length)
                .filter(i -> Double.isFinite(natural[i]) && natural[i] != least[i])
                .anyMatch(i -> natural[i] < 1 / VARIABLE_BAND
                        || natural[i] > LARGE_VARIABLE * Math.max(1, Math.abs(point.x()[i])));
        Arrays.setAll(least, i -> anyFar && Double.isFinite(natural[i]) ? natural[i] : least[i]);
        return least;
    }

    private static boolean isWithin(double band, double size) {
        return size >= 1 / band && size <= band;
    }

    /** Returns whether some scale or weight differs between two units by more than the band for variables. */
    public static boolean areFar(Units first, Units second, int rows) {
        return IntStream.range(0, rows)
                        .anyMatch(row -> !isWithin(VARIABLE_BAND, first.weight(row) / second.weight(row)))
                || IntStream.range(0, first.leastScale().length)
                        .anyMatch(i -> !isWithin(VARIABLE_BAND, first.leastScale()[i] / second.leastScale()[i]));
    }

    /** Weighting by a power of two rounds nothing. */
    private static double powerOfTwo(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }
}
