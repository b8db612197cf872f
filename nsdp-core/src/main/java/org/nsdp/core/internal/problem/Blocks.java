package org.nsdp.core.internal.problem;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.linalg.Definiteness;
import org.nsdp.linalg.Dense;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.linalg.internal.spectrum.LeastEigenvalue;

/** Spectral questions about packed blocks. */
public final class Blocks {
    /** From this order on, it pays to look for a block's zeros. */
    private static final int LEAST_SPARSE_ORDER = 100;
    /** The order of the principal submatrices on which a large multiplier is tested. */
    private static final int WINDOW = 32;

    /** The share of a block's largest entry by which its computed eigenvalues may be wrong. */
    private static final double DOUBT = 1e-14;

    /** An eigenvalue is wanted to this share of itself or of the smallest diagonal entry. A refinement gains as much. */
    private static final double RESOLVED = 1e-7;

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
        return order < LEAST_SPARSE_ORDER
                ? largestOfGraded(Cones.unpack(values, offset, order))
                : 0.0 - LeastEigenvalue.of(negatedUpper(values, offset, order));
    }

    /**
     * The usual eigenvalue drowns in the rounding of the largest entry. Cholesky's factor does not, so the estimate is
     * refined by λ = t − 1/λmax((tI − G)⁻¹), for a t just above it, until the smallest diagonal entry is resolved.
     */
    private static double largestOfGraded(DMatrixRMaj block) {
        double largest = SymmetricEigen.largest(block);
        double smallest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < block.numRows; i++) {
            smallest = block.get(i, i) == 0 ? smallest : Math.min(smallest, Math.abs(block.get(i, i)));
        }
        for (double doubt = DOUBT * Vectors.maxAbs(block.data);
                doubt > RESOLVED * Math.max(Math.abs(largest), smallest);
                doubt *= RESOLVED) {
            DMatrixRMaj room = block.copy();
            room.data = Vectors.times(-1, room.data);
            for (int i = 0; i < room.numRows; i++) {
                room.add(i, i, largest + doubt);
            }
            Optional<DMatrixRMaj> factor = Dense.cholesky(room);
            if (factor.isEmpty()) {
                break;
            }
            double[][] inverse = new double[room.numRows][room.numRows];
            for (int i = 0; i < inverse.length; i++) {
                inverse[i][i] = 1;
                inverse[i] = Dense.solveCholesky(factor.get(), inverse[i]);
            }
            largest += doubt - 1 / SymmetricEigen.largest(new DMatrixRMaj(inverse));
        }
        return largest;
    }

    /** Returns the nonzeros in the upper triangle of −G. */
    private static DMatrixSparseCSC negatedUpper(double[] values, int offset, int order) {
        DMatrixSparseCSC upper = new DMatrixSparseCSC(order, order, 8 * order);
        for (int j = 0, first = offset; j < order; first += ++j) {
            if (upper.nz_length + order > upper.nz_rows.length) {
                upper.growMaxLength(Math.min(2 * upper.nz_rows.length, Cones.packedSize(order) + order), true);
            }
            for (int i = 0; i <= j; i++) {
                if (values[first + i] != 0) {
                    upper.nz_rows[upper.nz_length] = i;
                    upper.nz_values[upper.nz_length++] = -values[first + i] / (i == j ? 1 : Cones.OFF_DIAGONAL);
                }
            }
            upper.col_idx[j + 1] = upper.nz_length;
        }
        return upper;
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

    /** Returns whether every inequality row and every eigenvalue of a block lies strictly below a limit. */
    public static boolean allBelow(Cones cones, double[] values, double limit) {
        return allAtMost(cones, values, Math.nextDown(limit));
    }

    /** Returns a block's largest eigenvalue if that is positive, and otherwise 0, which Cholesky's test shows sooner. */
    static double excess(double[] values, int offset, int order) {
        return order > 2 && atMost(values, offset, order, 0)
                ? 0
                : Math.max(0, largestEigenvalue(values, offset, order));
    }

    private static boolean atMost(double[] values, int offset, int order, double limit) {
        if (order <= 2) {
            return largestEigenvalue(values, offset, order) <= limit;
        }
        if (order >= LEAST_SPARSE_ORDER) {
            return new Definiteness().isPositiveDefinite(negatedUpper(values, offset, order), limit);
        }
        DMatrixRMaj room = Cones.unpack(values, offset, order);
        room.data = Vectors.times(-1, room.data);
        for (int i = 0; i < order; i++) {
            room.add(i, i, limit);
        }
        return Dense.cholesky(room).isPresent();
    }

    /**
     * Returns whether no inequality row and no eigenvalue of a block lies below a limit, as far as the principal
     * submatrices along the diagonal show. A multiplier is dense even where its block is sparse, so the whole test would
     * cost more than the subproblem.
     */
    public static boolean seemAtLeast(Cones cones, double[] values, double limit) {
        for (int row = cones.equalities(); row < cones.scalarRows(); row++) {
            if (values[row] < limit) {
                return false;
            }
        }
        double[] window = new double[0];
        for (int block = 0; block < cones.blocks(); block++) {
            int whole = cones.order(block);
            int width = whole < LEAST_SPARSE_ORDER ? whole : WINDOW;
            window = window.length < Cones.packedSize(width) ? new double[Cones.packedSize(width)] : window;
            for (int first = 0; first < whole; first += width) {
                int order = Math.min(width, whole - first);
                for (int j = 0, next = 0; j < order; j++) {
                    for (int i = 0, row = cones.offset(block) + Cones.packedIndex(first, first + j); i <= j; i++) {
                        window[next++] = -values[row + i];
                    }
                }
                if (!atMost(window, 0, order, -limit)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the nearest vector whose inequality rows and blocks are semidefinite. */
    public static double[] semidefinitePart(Cones cones, double[] values) {
        double[] part = values.clone();
        for (int row = cones.equalities(); row < cones.scalarRows(); row++) {
            part[row] = Math.max(0, part[row]);
        }
        for (int block = 0; block < cones.blocks(); block++) {
            DMatrixRMaj matrix = cones.unpack(values, block);
            if (Dense.cholesky(matrix).isEmpty()) {
                Cones.pack(SymmetricEigen.of(matrix).map(value -> Math.max(0, value)), part, cones.offset(block));
            }
        }
        return part;
    }
}
