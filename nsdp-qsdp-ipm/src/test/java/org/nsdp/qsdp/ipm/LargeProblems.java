package org.nsdp.qsdp.ipm;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;

/** Sparse problems of any size. */
final class LargeProblems {
    private LargeProblems() {}

    static DMatrixSparseCSC compress(DMatrixSparseTriplet triplets) {
        DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(triplets, (DMatrixSparseCSC) null);
        matrix.sortIndices(null);
        return matrix;
    }

    private static double[] filled(int size, double value) {
        double[] array = new double[size];
        Arrays.fill(array, value);
        return array;
    }

    /**
     * Steers a double integrator from (1, 0) with a bounded force. With {@code elastic}, each equality gets two slacks of
     * cost 1, as in the outer method.
     */
    static Qsdp control(int steps, double stateWeight, double forceWeight, boolean elastic) {
        int rows = 2 * steps;
        int size = 3 * steps + (elastic ? 2 * rows : 0);
        double h = 3.0 / steps;
        DMatrixSparseTriplet a = new DMatrixSparseTriplet(rows, size, 0);
        DMatrixSparseTriplet q = new DMatrixSparseTriplet(size, size, 0);
        double[] linear = new double[size];
        double[] lower = filled(size, Double.NEGATIVE_INFINITY);
        double[] upper = filled(size, Double.POSITIVE_INFINITY);
        for (int k = 0; k < steps; k++) {
            a.addItem(2 * k, 3 * k, 1);
            a.addItem(2 * k + 1, 3 * k + 1, 1);
            a.addItem(2 * k + 1, 3 * k + 2, -h);
            if (k > 0) {
                a.addItem(2 * k, 3 * k - 3, -1);
                a.addItem(2 * k, 3 * k - 2, -h);
                a.addItem(2 * k + 1, 3 * k - 2, -1);
            }
            q.addItem(3 * k, 3 * k, h * stateWeight);
            q.addItem(3 * k + 2, 3 * k + 2, h * forceWeight);
            lower[3 * k + 1] = -0.4;
            lower[3 * k + 2] = -1;
            upper[3 * k + 2] = 1;
        }
        for (int j = 3 * steps; j < size; j++) {
            a.addItem((j - 3 * steps) / 2, j, j % 2 == 0 ? 1 : -1);
            linear[j] = 1;
            lower[j] = 0;
        }
        double[] b = new double[rows];
        b[0] = -1;
        return Qsdp.builder(linear)
                .quadratic(compress(q))
                .constraints(Cones.of(rows, 0), compress(a), b)
                .bounds(lower, upper)
                .build();
    }

    /** Minimises Σ u with [u c; c v] ⪰ 0 and Σ v ≤ count. By Cauchy and Schwarz the optimum is (Σ c)² / count. */
    static Qsdp pairs(double[] c) {
        int count = c.length;
        int[] orders = new int[count];
        Arrays.fill(orders, 2);
        Cones cones = Cones.of(0, 1, orders);
        DMatrixSparseTriplet a = new DMatrixSparseTriplet(cones.rows(), 2 * count, 0);
        double[] b = new double[cones.rows()];
        double[] linear = new double[2 * count];
        b[0] = -count;
        for (int k = 0; k < count; k++) {
            linear[2 * k] = 1;
            a.addItem(0, 2 * k + 1, 1);
            a.addItem(cones.offset(k), 2 * k, -1);
            a.addItem(cones.offset(k) + 2, 2 * k + 1, -1);
            b[cones.offset(k) + 1] = -c[k] * Cones.OFF_DIAGONAL;
        }
        return Qsdp.builder(linear).constraints(cones, compress(a), b).build();
    }

    /** Lovász's theta of a cycle: the least t with J + Σ x(e) E(e) ⪯ tI. */
    static Qsdp theta(int nodes) {
        Cones cones = Cones.of(0, 0, nodes);
        DMatrixSparseTriplet a = new DMatrixSparseTriplet(cones.rows(), nodes + 1, 0);
        double[] b = filled(cones.rows(), Cones.OFF_DIAGONAL);
        for (int k = 0; k < nodes; k++) {
            b[Cones.packedIndex(k, k)] = 1;
            a.addItem(Cones.packedIndex(k, k), nodes, -1);
            a.addItem(Cones.packedIndex(k, (k + 1) % nodes), k, 1);
        }
        double[] linear = new double[nodes + 1];
        linear[nodes] = 1;
        return Qsdp.builder(linear).constraints(cones, compress(a), b).build();
    }

    /**
     * The max-cut bound of a cycle: the least Σ x with L/4 ⪯ diag(x). If {@code balanced}, the right side gains a free
     * multiple of the all-ones matrix, as in graph bisection.
     */
    static Qsdp cut(int nodes, boolean balanced) {
        Cones cones = Cones.of(0, 0, nodes);
        int size = balanced ? nodes + 1 : nodes;
        DMatrixSparseTriplet a = new DMatrixSparseTriplet(cones.rows(), size, 0);
        double[] b = new double[cones.rows()];
        for (int k = 0; k < nodes; k++) {
            b[Cones.packedIndex(k, k)] = 0.5;
            b[Cones.packedIndex(k, (k + 1) % nodes)] = -0.25 * Cones.OFF_DIAGONAL;
            a.addItem(Cones.packedIndex(k, k), k, -1);
            for (int i = 0; balanced && i <= k; i++) {
                a.addItem(Cones.packedIndex(i, k), nodes, i == k ? -1 : -Cones.OFF_DIAGONAL);
            }
        }
        return Qsdp.builder(Arrays.copyOf(filled(nodes, 1), size))
                .constraints(cones, compress(a), b)
                .build();
    }
}
