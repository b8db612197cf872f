package org.nsdp.qsdp.ipm.internal.schur;

import java.util.Arrays;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.internal.Cancellation;
import org.nsdp.qsdp.ipm.internal.problem.BlockColumns;
import org.nsdp.qsdp.ipm.internal.problem.Layout;

/** Workspace that all the blocks of one problem share. */
public final class Scratch {
    private static final int SLOW_ORDER = 500;

    public final DenseKernels kernels;
    public final double[] first;
    public final double[] second;
    public final double[] third;
    /** Room for the eigenvalues or the packed entries of a small block. */
    public final double[] vector;

    private double[] columns = new double[0];
    private SchurWorker[] workers = new SchurWorker[0];

    public Scratch(Layout layout, DenseKernels kernels) {
        this.kernels = kernels;
        int order = layout.largestOrder();
        int entries = 0;
        for (Layout.Shape shape : layout.blocks) {

            entries = Math.max(entries, shape.large ? 0 : shape.entries());
        }

        first = square(order);
        second = square(order);
        third = square(order);
        vector = new double[entries];
    }

    /** Returns a new matrix. The pages of a huge one take a while to come, so a stop is heard first. */
    public static double[] square(int order) {
        if (order > SLOW_ORDER) {
            Cancellation.check();
        }
        return new double[order * order];
    }

    /** Packs F'DF for a diagonal D, by way of the first two matrices. */
    public void compose(Layout.Shape shape, double[] diagonal, double[] factor, double[] out, int from) {
        int order = shape.order;
        for (int i = 0; i < order; i++) {
            for (int j = i * order; j < (i + 1) * order; j++) {
                first[j] = diagonal[i] * factor[j];
            }
        }
        kernels.multiplyTransposedLeft(order, order, order, factor, first, second);
        shape.pack(second, out, from);
    }

    /** Returns room for a block's scaled coefficients. */
    public double[] columns(BlockColumns block) {
        if (columns.length < block.count() * block.shape.entries()) {
            columns = new double[block.count() * block.shape.entries()];
        }
        return columns;
    }

    /** Returns a worker for each of so many threads. */
    SchurWorker[] workers(int threads) {
        while (workers.length < threads) {
            workers = Arrays.copyOf(workers, workers.length + 1);
            workers[workers.length - 1] = new SchurWorker(kernels.forHelper());
        }
        return workers;
    }
}
