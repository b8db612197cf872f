package org.nsdp.hessian;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.spi.HessianContext;

/**
 * The semidefinite matrix M for which s'Ms measures how far a step s moves across the active constraints. An equality or
 * an active row adds (∇c's)², an active bound s_i², and a block ‖U'(DG·s)U‖², where U spans the range of its multiplier.
 */
final class ActiveFace {
    /** A constraint counts in full once its force is this share of the largest, and fades below. */
    private static final double FULL_FORCE = 1e-4;

    private static final double NEGLIGIBLE = 1e-4;
    private static final double RANK_TOLERANCE = 1e-9;

    /** A row with more variables is left out of a sparse Hessian, which it would fill. */
    private static final int DENSE_ROW = 200;

    private ActiveFace() {}

    /** Returns M in the scaled variables, with largest entry 1 unless nothing is active. */
    static DMatrixSparseCSC curvature(HessianContext context, double[] scale, int hessianEntries) {
        Cones cones = context.cones();
        double[] y = context.multipliers();
        double[] z = context.boundMultipliers();
        ConstraintDerivative[] parts = ConstraintDerivative.split(context.jacobian(), cones, scale);
        double[] forces = new double[parts.length + z.length];
        Arrays.setAll(
                forces,
                k -> k < parts.length ? parts[k].force(y) : Math.abs(z[k - parts.length]) * scale[k - parts.length]);
        double strongest = Arrays.stream(forces).max().orElse(0);

        CliqueSum sum = new CliqueSum(scale.length);
        for (int k = 0; k < forces.length; k++) {
            double share = forces[k] > 0 ? forces[k] / (FULL_FORCE * strongest) : 0;
            double activity = k < cones.equalities() ? 1 : Math.min(1, share * share);
            if (activity < NEGLIGIBLE) {
                continue;
            }
            if (k >= parts.length) {
                sum.add(new int[] {k - parts.length}, new double[] {activity});
                continue;
            }
            long entries = (long) parts[k].count() * parts[k].count();
            int block = k - cones.scalarRows();
            boolean isRow = block < 0 || cones.order(block) == 1;
            if (!isRow || parts[k].count() <= DENSE_ROW || entries <= 4L * hessianEntries) {
                ProblemTooLargeException.requireMemory(
                        "the curvature of a constraint on " + parts[k].count() + " variables", 100.0 * entries);
                double[] gram = block < 0
                        ? parts[k].gram(new DMatrixRMaj(new double[][] {{1}}), k)
                        : parts[k].gram(range(cones.unpack(y, block)), cones.offset(block));
                sum.add(parts[k].variables(), scaledTo(activity, gram));
            }
        }
        DMatrixSparseCSC curvature = sum.sum();
        Sparse.normalize(curvature);
        return curvature;
    }

    /** Returns W = UU' as the root of Y. Y itself hides weak directions, and a projector trusts noise. */
    private static DMatrixRMaj range(DMatrixRMaj multiplier) {
        SymmetricEigen eigen = SymmetricEigen.of(multiplier);
        double largest = eigen.values()[multiplier.numRows - 1];
        return eigen.map(value -> value > RANK_TOLERANCE * Math.abs(largest) ? Math.sqrt(value / largest) : 0);
    }

    private static double[] scaledTo(double size, double[] matrix) {
        double largest = 0;
        for (double entry : matrix) {
            largest = Math.max(largest, entry);
        }
        for (int k = 0; largest > 0 && k < matrix.length; k++) {
            matrix[k] = matrix[k] / largest * size;
        }
        return matrix;
    }
}
