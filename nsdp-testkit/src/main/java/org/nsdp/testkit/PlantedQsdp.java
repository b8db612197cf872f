package org.nsdp.testkit;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;

/** A random problem that is built around a chosen solution and multipliers, so that its optimum is known. */
@SuppressWarnings("ArrayRecordComponent")
record PlantedQsdp(Qsdp problem, double[] x) {
    /**
     * Plants a solution.
     *
     * @param rank the rank of Q
     * @param degenerate whether some active constraints have a zero multiplier
     */
    static PlantedQsdp of(int size, int rank, Cones cones, boolean degenerate, long seed) {
        Random random = new Random(seed);
        double[] x = Matrices.gaussian(size, random);
        double[] values = new double[cones.rows()];
        double[] y = new double[cones.rows()];
        for (int row = 0; row < cones.equalities(); row++) {
            y[row] = random.nextGaussian();
        }
        for (int k = 0; k < cones.inequalities(); k++) {
            double[] pair = complementaryPair(k, degenerate, random);
            y[cones.equalities() + k] = pair[0];
            values[cones.equalities() + k] = pair[1];
        }
        for (int block = 0; block < cones.blocks(); block++) {
            plantBlock(cones.order(block), cones.offset(block), y, values, degenerate, random);
        }
        double[] lower = new double[size];
        double[] upper = new double[size];
        double[] z = new double[size];
        for (int i = 0; i < size; i++) {
            lower[i] = i % 6 == 0 ? x[i] : i % 6 == 2 ? x[i] - 1 : Double.NEGATIVE_INFINITY;
            upper[i] = i % 6 == 1 ? x[i] : i % 6 == 2 ? x[i] + 2 : Double.POSITIVE_INFINITY;
            z[i] = i % 6 == 0 ? -0.5 : i % 6 == 1 && !degenerate ? 1.5 : 0;
        }
        DMatrixSparseCSC quadratic = Matrices.sparse(Matrices.gram(size, rank, random));
        DMatrixSparseCSC coefficients = Matrices.sparse(Matrices.gaussian(cones.rows(), size, random));
        double[] forces = Matrices.plus(Matrices.transposeTimes(coefficients, y), 1, z);
        double[] linear = Matrices.plus(new double[size], -1, Matrices.plus(forces, 1, Matrices.times(quadratic, x)));
        Qsdp problem = Qsdp.builder(linear)
                .quadratic(quadratic)
                .constraints(cones, coefficients, Matrices.plus(values, -1, Matrices.times(coefficients, x)))
                .bounds(lower, upper)
                .build();
        return new PlantedQsdp(problem, x);
    }

    /** Returns a multiplier ≥ 0 and a value ≤ 0 whose product is 0. */
    private static double[] complementaryPair(int index, boolean degenerate, Random random) {
        double size = 0.5 + random.nextDouble();
        return index % 3 == 0 ? new double[] {size, 0} : new double[] {0, degenerate && index % 3 == 2 ? 0 : -size};
    }

    private static void plantBlock(
            int order, int offset, double[] y, double[] values, boolean degenerate, Random random) {
        DMatrixRMaj basis = RandomMatrices_DDRM.orthogonal(order, order, random);
        double[][] pairs = new double[order][];
        Arrays.setAll(pairs, k -> complementaryPair(k, degenerate, random));
        Cones.pack(
                withEigenvalues(
                        basis, Arrays.stream(pairs).mapToDouble(pair -> pair[0]).toArray()),
                y,
                offset);
        Cones.pack(
                withEigenvalues(
                        basis, Arrays.stream(pairs).mapToDouble(pair -> pair[1]).toArray()),
                values,
                offset);
    }

    private static DMatrixRMaj withEigenvalues(DMatrixRMaj basis, double[] eigenvalues) {
        DMatrixRMaj scaled = basis.copy();
        CommonOps_DDRM.multCols(scaled, eigenvalues);
        return CommonOps_DDRM.multTransB(scaled, basis, null);
    }
}
