package org.nsdp.qsdp.ojalgo;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/**
 * The projection of one symmetric matrix W = VΛV' on the semidefinite cone, and its derivative H ↦ V(Ω ∘ V'HV)V'.
 * Ω is 1 between positive eigenvalues, 0 between the others, and λᵢ / (λᵢ − λⱼ) across. So only the rows of V'HV that
 * belong to positive eigenvalues matter; weighted by √Ω they are the <em>coordinates</em> of H.
 */
final class BlockProjection {
    private final int offset;
    private final int order;

    /** In falling order. */
    private final double[] eigenvalues;

    private final double[][] eigenvectors;
    private final int rank;
    private double @Nullable [] weights;

    BlockProjection(double[] packed, int offset, int order) {
        this.offset = offset;
        this.order = order;
        eigenvalues = new double[order];
        eigenvectors = new double[order][order];
        double size = Vectors.norm(packed, offset, offset + Cones.packedSize(order));
        if (!Double.isFinite(size)) {
            throw new ArithmeticException("overflow in a matrix block");
        }
        if (order == 1 || size < Double.MIN_NORMAL) {
            Arrays.fill(eigenvalues, packed[offset]);
            IntStream.range(0, order).forEach(k -> eigenvectors[k][k] = 1);
        } else {
            decompose(packed, Math.scalb(1.0, Math.getExponent(size)));
        }
        int positive = 0;
        while (positive < order && eigenvalues[positive] > 0) {
            positive++;
        }
        rank = positive;
    }

    private void decompose(double[] packed, double scale) {
        RawStore matrix = RawStore.wrap(unpack(packed, 1 / scale));
        Eigenvalue<Double> decomposition = Eigenvalue.R064.make(matrix, true);
        if (!decomposition.decompose(matrix)) {
            throw new ArithmeticException("the eigenvalues of a matrix block did not converge");
        }
        double[] values = new double[order];
        decomposition.getEigenvalues(values, Optional.empty());
        MatrixStore<Double> vectors = decomposition.getV();
        Integer[] sorted = new Integer[order];
        Arrays.setAll(sorted, k -> k);
        Arrays.sort(sorted, (a, b) -> Double.compare(values[b], values[a]));
        for (int k = 0; k < order; k++) {
            int source = sorted[k];
            eigenvalues[k] = scale * values[source];
            Arrays.setAll(eigenvectors[k], i -> vectors.doubleValue(i, source));
        }
    }

    private double[][] unpack(double[] packed, double scale) {
        double[][] matrix = new double[order][order];
        int row = offset;
        for (int j = 0; j < order; j++) {
            for (int i = 0; i <= j; i++) {
                matrix[i][j] = scale * packed[row++] / (i == j ? 1 : Cones.OFF_DIAGONAL);
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    double largestEigenvalue() {
        return eigenvalues[0];
    }

    /** Returns the number of coordinates. */
    int dimension() {
        return rank * order - rank * (rank - 1) / 2;
    }

    /** Adds the projection to a constraint vector. */
    void addValue(double[] target) {
        for (int k = 0; k < rank; k++) {
            addSymmetricProduct(eigenvectors[k], Vectors.scaled(eigenvalues[k], eigenvectors[k]), target);
        }
    }

    /** Adds the derivative along a direction to a constraint vector. */
    void addDerivative(double[] direction, double[] target) {
        double[] coordinates = coordinates(direction);
        double[] factors = weights();
        int place = 0;
        for (int i = 0; i < rank; i++) {
            double[] partner = new double[order];
            for (int j = i; j < order; j++, place++) {
                Vectors.add(partner, factors[place] * coordinates[place], eigenvectors[j]);
            }
            addSymmetricProduct(eigenvectors[i], partner, target);
        }
    }

    /** Adds (uv' + vu') / 2. */
    private void addSymmetricProduct(double[] u, double[] v, double[] target) {
        int row = offset;
        for (int j = 0; j < order; j++) {
            for (int i = 0; i < j; i++) {
                target[row++] += (u[i] * v[j] + v[i] * u[j]) / Cones.OFF_DIAGONAL;
            }
            target[row++] += u[j] * v[j];
        }
    }

    /** Returns the coordinates of this block of a constraint vector. */
    double[] coordinates(double[] packed) {
        double[][] matrix = unpack(packed, 1);
        double[] factors = weights();
        double[] coordinates = new double[factors.length];
        double[] image = new double[order];
        int place = 0;
        for (int i = 0; i < rank; i++) {
            for (int row = 0; row < order; row++) {
                image[row] = Vectors.dot(matrix[row], eigenvectors[i]);
            }
            for (int j = i; j < order; j++, place++) {
                coordinates[place] = factors[place] * Vectors.dot(image, eigenvectors[j]);
            }
        }
        return coordinates;
    }

    /** Returns the coordinates of each variable's coefficient matrix, at a cost that follows its nonzero rows. */
    double[][] coordinates(List<BlockCoefficient> coefficients) {
        double[][] components = new double[order][order];
        for (int k = 0; k < order; k++) {
            for (int i = 0; i < order; i++) {
                components[i][k] = eigenvectors[k][i];
            }
        }
        double[] factors = weights();
        double[][] all = new double[coefficients.size()][factors.length];
        double[] rotated = new double[order];
        for (int k = 0; k < all.length; k++) {
            int place = 0;
            for (int i = 0; i < rank; i++) {
                coefficients.get(k).rotatedRow(eigenvectors[i], components, i, rotated);
                for (int j = i; j < order; j++, place++) {
                    all[k][place] = factors[place] * rotated[j];
                }
            }
        }
        return all;
    }

    /** Returns √Ω over the upper triangle, with √2 more off the diagonal. */
    private double[] weights() {
        if (weights == null) {
            weights = new double[dimension()];
            int place = 0;
            for (int i = 0; i < rank; i++) {
                for (int j = i; j < order; j++) {
                    double omega = j < rank ? 1 : eigenvalues[i] / (eigenvalues[i] - eigenvalues[j]);
                    weights[place++] = Math.sqrt(i == j ? omega : 2 * omega);
                }
            }
        }
        return weights;
    }
}
