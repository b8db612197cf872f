package org.nsdp.core.internal.judge.global;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.nsdp.api.Cones;
import org.nsdp.core.internal.problem.Congruence;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.Dense;
import org.nsdp.linalg.internal.Vectors;

/**
 * The least relative change of the multipliers, and the least move along the Lagrangian's curvature, that cancel its
 * gradient r. It solves (J'WJ + size·H)p = −r by conjugate gradients. A scalar multiplier changes by y²·(Jp); a block
 * Y, scaled to a unit diagonal, changes by a congruence, which keeps it semidefinite.
 */
final class DualCorrection {
    private static final int MOST_ITERATIONS = 200;

    /** Each iteration multiplies matrices of each block's order. A certificate is not worth more operations than this. */
    private static final double MOST_WORK = 1e9;

    /** Fewer iterations than this correct nothing. */
    private static final int FEWEST_ITERATIONS = 10;

    /** A multiplier that the correction cuts to this share was the subsolver's noise, and becomes 0. */
    private static final double VANISHING = 0.05;

    /** The iteration aims this far below what is needed, since the change of a block is not quite linear. */
    private static final double SAFETY = 0.1;

    private final Cones cones;
    private final DMatrixSparseCSC jacobian;
    private final DMatrixSparseCSC hessian;
    private final double size;
    private final double[] y;
    private final double[] envelope;
    private final int iterations;

    DualCorrection(Point point, double[] y, DMatrixSparseCSC hessian, double size) {
        this.y = y;
        this.hessian = hessian;
        this.size = size;
        cones = point.cones();
        jacobian = point.jacobian();
        envelope = Congruence.envelope(cones, y);
        double work = IntStream.range(0, cones.blocks())
                .mapToDouble(block -> Math.pow(cones.order(block), 3))
                .sum();
        iterations = (int) Math.min(MOST_ITERATIONS, MOST_WORK / work);
    }

    boolean isAffordable() {
        return iterations >= FEWEST_ITERATIONS;
    }

    /** Returns p such that each entry of the corrected gradient is within its aim. An infinite aim leaves an entry out. */
    double[] solve(double[] slopes, double[] aim) {
        double[] inverse = new double[slopes.length];
        for (int i = 0; i < inverse.length; i++) {
            double diagonal = size * hessian.get(i, i);
            for (int k = jacobian.col_idx[i]; k < jacobian.col_idx[i + 1]; k++) {
                diagonal += Math.pow(jacobian.nz_values[k] * envelope[jacobian.nz_rows[k]], 2);
            }
            inverse[i] = diagonal > 0 && Double.isFinite(aim[i]) ? 1 / diagonal : 0;
        }
        double[] p = new double[slopes.length];
        double[] best = p;
        double[] residual = Vectors.times(-1, slopes);
        double[] direction = Vectors.times(inverse, residual);
        double squared = Vectors.dot(residual, direction);
        double least = squared;
        for (int count = 0; count < iterations && !meets(residual, aim); count++) {
            double[] image = Vectors.plus(
                    Vectors.transposeTimes(jacobian, change(direction)), size, Vectors.times(hessian, direction));
            double length = squared / Vectors.dot(direction, image);
            if (!(length > 0 && Double.isFinite(length))) {
                break;
            }
            p = Vectors.plus(p, length, direction);
            residual = Vectors.plus(residual, -length, image);
            double next = Vectors.dot(residual, Vectors.times(inverse, residual));
            direction = Vectors.plus(Vectors.times(inverse, residual), next / squared, direction);
            squared = next;
            if (squared < least) {
                least = squared;
                best = p;
            }
        }
        return best;
    }

    private static boolean meets(double[] residual, double[] aim) {
        return IntStream.range(0, aim.length).allMatch(i -> Math.abs(residual[i]) <= SAFETY * aim[i]);
    }

    /** Returns W·J·p, the change of the multipliers to first order. */
    private double[] change(double[] p) {
        double[] change = Vectors.times(envelope, Vectors.times(jacobian, p));
        for (int block = 0; block < cones.blocks(); block++) {
            DMatrixRMaj product = Dense.multiply(correlation(block), cones.unpack(change, block));
            CommonOps_DDRM.addEquals(product, CommonOps_DDRM.transpose(product, null));
            CommonOps_DDRM.divide(product, 2);
            Cones.pack(product, change, cones.offset(block));
        }
        return Vectors.times(envelope, change);
    }

    /** Returns the corrected multipliers. A block becomes (I + S/2)·Y·(I + S/2), in its own scale. */
    double[] multipliers(double[] p) {
        double[] linear = Vectors.plus(y, 1, change(p));
        double[] corrected = Vectors.times(envelope, Vectors.times(jacobian, p));
        for (int block = 0; block < cones.blocks(); block++) {
            DMatrixRMaj turn = cones.unpack(corrected, block);
            CommonOps_DDRM.divide(turn, 2);
            for (int i = 0; i < turn.numRows; i++) {
                turn.add(i, i, 1);
                int row = cones.offset(block) + Cones.packedIndex(i, i);
                if (linear[row] <= VANISHING * y[row]) {
                    Arrays.fill(turn.data, i * turn.numCols, (i + 1) * turn.numCols, 0);
                }
            }
            Cones.pack(
                    Dense.multiplyTransposedRight(Dense.multiply(turn, correlation(block)), turn),
                    corrected,
                    cones.offset(block));
        }
        corrected = Vectors.times(envelope, corrected);
        for (int row = 0; row < cones.scalarRows(); row++) {
            double kept = row < cones.equalities() ? Math.abs(linear[row]) : linear[row];
            corrected[row] = kept <= VANISHING * envelope[row] ? 0 : linear[row];
        }
        return corrected;
    }

    /** Returns a block's multiplier, scaled to a unit diagonal. */
    private DMatrixRMaj correlation(int block) {
        int offset = cones.offset(block);
        double[] scaled = new double[cones.offset(block + 1) - offset];
        Arrays.setAll(scaled, k -> envelope[offset + k] > 0 ? y[offset + k] / envelope[offset + k] : 0);
        return Cones.unpack(scaled, 0, cones.order(block));
    }
}
