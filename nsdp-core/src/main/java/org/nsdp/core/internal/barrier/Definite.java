package org.nsdp.core.internal.barrier;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.internal.Vectors;

/** A vector whose inequality rows are positive and whose blocks are positive definite. Its equality rows are ignored. */
final class Definite {
    /** A step is cut by this factor until it stays inside. */
    private static final double BACKTRACK = 0.7;

    /** A step goes at most this share of the way to the boundary. */
    private static final double TO_BOUNDARY = 0.9;

    /** Sixty cuts leave a step of 1e-9. */
    private static final int MOST_CUTS = 60;

    private final Cones cones;
    private final DenseKernels kernels;
    private final double[] vector;
    private final double[][] factors;
    private final double logDeterminant;
    private double @Nullable [][] matrices;
    private double @Nullable [][] inverses;

    private Definite(Cones cones, DenseKernels kernels, double[] vector, double[][] factors, double logDeterminant) {
        this.cones = cones;
        this.kernels = kernels;
        this.vector = vector;
        this.factors = factors;
        this.logDeterminant = logDeterminant;
    }

    /** Factors a vector, and returns nothing unless it is strictly inside the cones. */
    static Optional<Definite> of(Cones cones, double[] vector, DenseKernels kernels) {
        double logDeterminant = 0;
        for (int row = cones.equalities(); row < cones.scalarRows(); row++) {
            logDeterminant += Math.log(vector[row]);
        }
        double[][] factors = new double[cones.blocks()][];
        for (int block = 0; block < factors.length && Double.isFinite(logDeterminant); block++) {
            int order = cones.order(block);
            factors[block] = cones.unpack(vector, block).data;
            if (!kernels.cholesky(order, factors[block])) {
                return Optional.empty();
            }
            for (int i = 0; i < order; i++) {
                logDeterminant += 2 * Math.log(factors[block][i * order + i]);
            }
        }
        return Double.isFinite(logDeterminant)
                ? Optional.of(new Definite(cones, kernels, vector, factors, logDeterminant))
                : Optional.empty();
    }

    double[] vector() {
        return vector;
    }

    double logDeterminant() {
        return logDeterminant;
    }

    /** Returns this + length·change, if that is strictly inside too. */
    Optional<Definite> plus(double length, double[] change) {
        return of(cones, Vectors.plus(vector, length, change), kernels);
    }

    /** Returns a share of a change, at most 1, that stays well inside. */
    double room(double[] change) {
        double length = 1;
        for (int cut = 0; cut < MOST_CUTS && plus(length / TO_BOUNDARY, change).isEmpty(); cut++) {
            length *= BACKTRACK;
        }
        return length;
    }

    /** Returns the packed inverse, which is 0 on the equalities. */
    double[] inverse() {
        double[] inverse = new double[vector.length];
        for (int row = cones.equalities(); row < cones.scalarRows(); row++) {
            inverse[row] = 1 / vector[row];
        }
        for (int block = 0; block < factors.length; block++) {
            packSymmetricPart(inverses()[block], block, inverse);
        }
        return inverse;
    }

    /** Returns the symmetric part of Y·D·S⁻¹, where S is this. It is 0 on the equalities. */
    double[] weigh(Definite y, double[] change) {
        double[] weighed = new double[vector.length];
        for (int row = cones.equalities(); row < cones.scalarRows(); row++) {
            weighed[row] = y.vector[row] * change[row] / vector[row];
        }
        for (int block = 0; block < factors.length; block++) {
            if (Vectors.maxAbs(change, cones.offset(block), cones.offset(block + 1)) > 0) {
                int order = cones.order(block);
                double[] matrix = cones.unpack(change, block).data;
                double[] left = new double[matrix.length];
                kernels.multiply(order, order, order, y.matrices()[block], matrix, left);
                kernels.multiply(order, order, order, left, inverses()[block], matrix);
                packSymmetricPart(matrix, block, weighed);
            }
        }
        return weighed;
    }

    private double[][] matrices() {
        if (matrices == null) {
            matrices = new double[factors.length][];
            Arrays.setAll(matrices, block -> cones.unpack(vector, block).data);
        }
        return matrices;
    }

    private double[][] inverses() {
        if (inverses == null) {
            inverses = new double[factors.length][];
            for (int block = 0; block < factors.length; block++) {
                inverses[block] = new double[factors[block].length];
                kernels.invertFromCholesky(cones.order(block), factors[block], inverses[block]);
            }
        }
        return inverses;
    }

    private void packSymmetricPart(double[] matrix, int block, double[] packed) {
        int order = cones.order(block);
        int row = cones.offset(block);
        for (int j = 0; j < order; j++) {
            for (int i = 0; i < j; i++) {
                packed[row++] = (matrix[i * order + j] + matrix[j * order + i]) / Cones.OFF_DIAGONAL;
            }
            packed[row++] = matrix[j * order + j];
        }
    }
}
