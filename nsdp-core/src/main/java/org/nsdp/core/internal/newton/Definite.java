package org.nsdp.core.internal.newton;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.internal.Vectors;

/** A vector whose inequality rows are positive and whose blocks are positive definite. Its equality rows are ignored. */
public final class Definite {
    /** A step to the boundary is halved at most so often, and then found to 1% by so many bisections. */
    private static final int MOST_HALVINGS = 40;

    private static final int BISECTIONS = 6;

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

    public double[] vector() {
        return vector;
    }

    public double logDeterminant() {
        return logDeterminant;
    }

    /** Returns this + length·change, if that is strictly inside too. */
    public Optional<Definite> plus(double length, double[] change) {
        return of(cones, Vectors.plus(vector, length, change), kernels);
    }

    /** Returns the share of a change, at most 1, that goes no more than a fraction of the way to the boundary. */
    public double room(double[] change, double fraction) {
        double length = 1 / fraction;
        for (int row = cones.equalities(); row < cones.scalarRows(); row++) {
            length = vector[row] + length * change[row] < 0 ? -vector[row] / change[row] : length;
        }
        for (int block = 0; block < factors.length; block++) {
            length = roomIn(block, change, length);
        }
        return length == 1 / fraction ? 1 : fraction * length;
    }

    /** Returns whether this + length·change is strictly inside, which costs far less than the room does. */
    public boolean allows(double length, double[] change) {
        for (int row = cones.equalities(); row < cones.scalarRows(); row++) {
            if (!(vector[row] + length * change[row] >= 0)) {
                return false;
            }
        }
        return IntStream.range(0, factors.length)
                .allMatch(block -> insideAlong(block, change).test(length));
    }

    private DoublePredicate insideAlong(int block, double[] change) {
        int order = cones.order(block);
        double[] trial = new double[order * order];
        return length -> {
            for (int j = 0, row = cones.offset(block); j < order; j++) {
                for (int i = 0; i <= j; i++, row++) {
                    trial[i * order + j] = (vector[row] + length * change[row]) * (i == j ? 1 : Vectors.ROOT_HALF);
                }
            }
            return kernels.cholesky(order, trial);
        };
    }

    private double roomIn(int block, double[] change, double most) {
        DoublePredicate inside = insideAlong(block, change);
        double length = most;
        for (int count = 0; count < MOST_HALVINGS && !inside.test(length); count++) {
            length /= 2;
        }
        double stride = length / 2;
        for (int count = 0; count < BISECTIONS && length < most; count++, stride /= 2) {
            length += inside.test(length + stride) ? stride : 0;
        }
        return length;
    }

    /** Returns the packed inverse, which is 0 on the equalities. */
    public double[] inverse() {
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
    public double[] weigh(Definite y, double[] change) {
        double[] weighed = new double[vector.length];
        for (int row = cones.equalities(); row < cones.scalarRows(); row++) {
            weighed[row] = y.vector[row] * change[row] / vector[row];
        }
        for (int block = 0; block < factors.length; block++) {
            if (Vectors.maxAbs(change, cones.offset(block), cones.offset(block + 1)) > 0) {
                packQuotient(y.matrices()[block], change, block, weighed);
            }
        }
        return weighed;
    }

    /** Returns the symmetric part of A·B·S⁻¹, where S is this. It is 0 on the equalities. */
    public double[] quotient(double[] a, double[] b) {
        double[] quotient = new double[vector.length];
        for (int row = cones.equalities(); row < cones.scalarRows(); row++) {
            quotient[row] = a[row] * b[row] / vector[row];
        }
        for (int block = 0; block < factors.length; block++) {
            packQuotient(cones.unpack(a, block).data, b, block, quotient);
        }
        return quotient;
    }

    private void packQuotient(double[] first, double[] second, int block, double[] packed) {
        int order = cones.order(block);
        double[] matrix = cones.unpack(second, block).data;
        double[] left = new double[matrix.length];
        kernels.multiply(order, order, order, first, matrix, left);
        kernels.multiply(order, order, order, left, inverses()[block], matrix);
        packSymmetricPart(matrix, block, packed);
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
