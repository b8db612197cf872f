package org.nsdp.core.internal.judge.global;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nsdp.api.Cones;
import org.nsdp.core.internal.problem.Blocks;
import org.nsdp.core.internal.problem.Congruence;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.Vectors;

/**
 * Decides whether a huge point really is feasible. A block's extreme eigenvalue cannot tell, since it drowns in the
 * rounding of the largest entry: [0, x; x, y] ⪰ 0 seems to hold for any x once y is large enough.
 */
public final class FarFeasibility {
    /** The share of a row's terms that is rounding. A block must hold by this share of its diagonal's terms. */
    private static final double ROUNDING = 100 * Vectors.EPSILON;

    private FarFeasibility() {}

    /**
     * Returns whether every block holds beyond doubt, apart from rows and columns that are exactly 0, and every scalar
     * row holds to a tolerance or, if that is allowed, to its rounding.
     */
    public static boolean holdsAt(Point point, double tolerance, boolean toRounding) {
        Cones cones = point.cones();
        double[] values = point.constraints();
        double[] terms = terms(point);
        for (int row = 0; row < cones.scalarRows(); row++) {
            double excess = row < cones.equalities() ? Math.abs(values[row]) : values[row];
            if (excess > Math.max(tolerance * Math.min(1, terms[row]), toRounding ? ROUNDING * terms[row] : 0)) {
                return false;
            }
        }
        return IntStream.range(0, cones.blocks())
                .allMatch(block -> holds(values, terms, cones.offset(block), cones.order(block)));
    }

    /** Returns the size of each row's value and terms. */
    public static double[] terms(Point point) {
        double[] terms = Vectors.termsOf(point.jacobian(), point.x());
        Arrays.setAll(terms, row -> Math.max(terms[row], Math.abs(point.constraints()[row])));
        return terms;
    }

    private static boolean holds(double[] values, double[] terms, int offset, int order) {
        double[] factors = new double[order];
        for (int i = 0; i < order; i++) {
            int index = i;
            int diagonal = offset + Cones.packedIndex(i, i);
            if (values[diagonal] < 0) {
                factors[i] = 1 / Math.sqrt(terms[diagonal]);
            } else if (IntStream.range(0, order).anyMatch(j -> values[offset + Cones.packedIndex(index, j)] != 0)) {
                return false;
            }
        }
        double[] scaled = Congruence.of(values, offset, factors);
        for (int i = 0; i < order; i++) {
            scaled[Cones.packedIndex(i, i)] -= factors[i] == 0 ? 1 : 0;
        }
        return Blocks.largestEigenvalue(scaled, 0, order) <= -ROUNDING;
    }
}
