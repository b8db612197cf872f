package org.nsdp.qsdp.ipm;

import java.util.Arrays;
import org.nsdp.linalg.DenseKernels;

/** Workspace that all the blocks of one problem share. */
final class Scratch {
    final DenseKernels kernels;
    final double[] first;
    final double[] second;
    final double[] third;
    /** Room for the eigenvalues or the packed entries of a small block. */
    final double[] vector;

    private final int order;
    private double[] columns = new double[0];
    private SchurWorker[] workers = new SchurWorker[0];

    Scratch(Layout layout, DenseKernels kernels) {
        this.kernels = kernels;
        int largest = 0;
        int entries = 0;
        for (Layout.Shape shape : layout.blocks) {
            largest = Math.max(largest, shape.order);
            entries = Math.max(entries, shape.large ? 0 : shape.entries());
        }
        order = largest;
        first = new double[order * order];
        second = new double[order * order];
        third = new double[order * order];
        vector = new double[entries];
    }

    /** Returns room for {@link Block.Factored#scaleColumns}. */
    double[] columns(BlockColumns block) {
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
