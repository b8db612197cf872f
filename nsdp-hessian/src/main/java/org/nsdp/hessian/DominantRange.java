package org.nsdp.hessian;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.Cones;
import org.nsdp.linalg.Dense;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.linalg.internal.Vectors;

/** Finds U with UU' near the root of a large multiplier Y of low rank, from a few steps of pivoted Cholesky. */
final class DominantRange {
    /** A higher multiplicity of the active eigenvalue is rare, and is cut off. */
    private static final int MOST_RANK = 16;

    private DominantRange() {}

    /** Returns the rows of U, for the Y that is packed at an offset. */
    static double[][] of(double[] multipliers, int offset, int order) {
        DMatrixRMaj factor = factor(multipliers, offset, order);
        // With Y = L'L and LL' = VΛV', U = L'·VΛ^(−1/4)V'.
        SymmetricEigen small = SymmetricEigen.of(Dense.multiplyTransposedRight(factor, factor));
        double largest = small.values()[factor.numRows - 1];
        DMatrixRMaj weights = small.map(value ->
                value > ActiveFace.RANK_TOLERANCE * largest ? Math.pow(value / largest, 0.25) / Math.sqrt(value) : 0);
        return Dense.multiplyTransposedLeft(factor, weights).get2DData();
    }

    private static DMatrixRMaj factor(double[] multipliers, int offset, int order) {
        double[] left = new double[order];
        Arrays.setAll(left, i -> multipliers[offset + Cones.packedIndex(i, i)]);
        double least = ActiveFace.RANK_TOLERANCE * Vectors.maxAbs(left);
        double[][] rows = new double[MOST_RANK][order];
        int rank = 0;
        for (int pivot = largestAt(left); rank < MOST_RANK && left[pivot] > least; pivot = largestAt(left)) {
            double[] row = rows[rank];
            for (int i = 0; i < order; i++) {
                row[i] = multipliers[offset + Cones.packedIndex(i, pivot)] / (i == pivot ? 1 : Cones.OFF_DIAGONAL);
            }
            for (int k = 0; k < rank; k++) {
                Vectors.add(-rows[k][pivot], rows[k], row);
            }
            Vectors.set(1 / Math.sqrt(left[pivot]), row, row);
            Arrays.setAll(left, i -> left[i] - row[i] * row[i]);
            rank++;
        }
        return new DMatrixRMaj(Arrays.copyOf(rows, Math.max(1, rank)));
    }

    private static int largestAt(double[] values) {
        int at = 0;
        for (int i = 1; i < values.length; i++) {
            at = values[i] > values[at] ? i : at;
        }
        return at;
    }
}
