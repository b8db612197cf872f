package org.nsdp.core.internal.problem;

import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.Cones;
import org.nsdp.linalg.Dense;
import org.nsdp.linalg.SymmetricEigen;

/** Spectral questions about packed blocks. */
public final class Blocks {
    private Blocks() {}

    /** Returns the largest eigenvalue of the block that is packed at an offset. */
    public static double largestEigenvalue(double[] values, int offset, int order) {
        if (order == 1) {
            return values[offset];
        }
        if (order == 2) {
            double half = 0.5 * (values[offset] - values[offset + 2]);
            double radius = Math.sqrt(half * half + 0.5 * values[offset + 1] * values[offset + 1]);
            if (Double.isFinite(radius)) {
                // Not mean + radius, which loses the smaller diagonal entry to rounding.
                double lift =
                        radius == 0 ? 0 : 0.5 * values[offset + 1] * values[offset + 1] / (radius + Math.abs(half));
                return Math.max(values[offset], values[offset + 2]) + lift;
            }
        }
        return SymmetricEigen.largest(Cones.unpack(values, offset, order));
    }

    /** Returns whether every inequality row and every eigenvalue of a block lies below a limit. */
    public static boolean allAtMost(Cones cones, double[] values, double limit) {
        for (int row = cones.equalities(); row < cones.scalarRows(); row++) {
            if (values[row] > limit) {
                return false;
            }
        }
        for (int block = 0; block < cones.blocks(); block++) {
            if (!atMost(values, cones.offset(block), cones.order(block), limit)) {
                return false;
            }
        }
        return true;
    }

    private static boolean atMost(double[] values, int offset, int order, double limit) {
        if (order <= 2) {
            return largestEigenvalue(values, offset, order) <= limit;
        }
        DMatrixRMaj room = Cones.unpack(values, offset, order);
        room.data = Algebra.times(-1, room.data);
        for (int i = 0; i < order; i++) {
            room.add(i, i, limit);
        }
        return Dense.cholesky(room).isPresent();
    }
}
