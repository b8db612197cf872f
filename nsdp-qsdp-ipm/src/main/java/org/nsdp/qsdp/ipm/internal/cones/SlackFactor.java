package org.nsdp.qsdp.ipm.internal.cones;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.Parallel;
import org.nsdp.linalg.internal.Lanczos;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.linalg.internal.sparse.Elimination;
import org.nsdp.linalg.internal.sparse.SparseCholesky;
import org.nsdp.qsdp.ipm.internal.problem.Costs;
import org.nsdp.qsdp.ipm.internal.problem.Layout;
import org.nsdp.qsdp.ipm.internal.schur.Scratch;

/** The Cholesky factor S = U'U of a large block's slack. */
interface SlackFactor {
    /** Factors the slack whose entries begin at a place in a vector, and returns whether it is definite. */
    boolean factor(double[] slack, int from);

    /** Sets both triangles of S⁻¹. */
    void invert(double[] inverse);

    /** Sets {@code product} to FS⁻¹ or its transpose. */
    void divide(double[] f, double[] inverse, double[] product);

    /** Returns U⁻ᵀDU⁻¹. */
    Lanczos.Operator scaled(Lanczos.Operator change);

    static SlackFactor of(Layout.Shape shape, DenseKernels kernels) {
        if (Costs.favourSparseSlack(shape.order, shape.entries() - shape.order)) {
            DMatrixSparseCSC pattern = new DMatrixSparseCSC(shape.order, shape.order, shape.entries());
            for (int e = 0; e < shape.entries(); e++) {
                pattern.nz_rows[e] = shape.i[e];
                pattern.col_idx[shape.j[e] + 1] = e + 1;
            }
            Elimination symbolic = new Elimination(pattern);
            if (Costs.favourSparseSlack(shape.order, symbolic.entries())) {
                return new Sparse(shape, symbolic, kernels);
            }
        }
        return new Dense(shape, kernels);
    }

    final class Dense implements SlackFactor {
        private final Layout.Shape shape;
        private final DenseKernels kernels;
        private final double[] u;

        private Dense(Layout.Shape shape, DenseKernels kernels) {
            this.shape = shape;
            this.kernels = kernels;
            u = Scratch.square(shape.order);
        }

        @Override
        public boolean factor(double[] slack, int from) {
            Arrays.fill(u, 0);
            shape.unpack(slack, from, u);
            return kernels.cholesky(shape.order, u);
        }

        @Override
        public void invert(double[] inverse) {
            kernels.invertFromCholesky(shape.order, u, inverse);
        }

        @Override
        public void divide(double[] f, double[] inverse, double[] product) {
            kernels.multiply(shape.order, shape.order, shape.order, f, inverse, product);
        }

        @Override
        public Lanczos.Operator scaled(Lanczos.Operator change) {
            return StepEstimate.scaled(kernels, shape.order, u, change);
        }
    }

    /** Sparse solves take the place of every dense operation on S. */
    final class Sparse implements SlackFactor {
        /** The columns that are solved for together. They should fit in the cache. */
        private static final int STRIP = 128;
        /** The rows of F that are transposed together: one line of the cache. */
        private static final int TILE = 8;

        private final Layout.Shape shape;
        private final int order;
        private final DenseKernels kernels;
        private final SparseCholesky cholesky;
        private final double[] values;
        /** One for each thread. */
        private double[][][] strips = new double[0][][];

        private interface Filler {
            void fill(double[][] strip, int first, int count);
        }

        private Sparse(Layout.Shape shape, Elimination symbolic, DenseKernels kernels) {
            this.shape = shape;
            this.kernels = kernels;
            order = shape.order;
            cholesky = new SparseCholesky(symbolic);
            values = new double[shape.entries()];
        }

        @Override
        public boolean factor(double[] slack, int from) {
            Arrays.setAll(values, e -> slack[from + e] * (shape.i[e] == shape.j[e] ? 1 : Vectors.ROOT_HALF));
            return cholesky.factor(values);
        }

        @Override
        public void invert(double[] inverse) {
            solve(inverse, (strip, first, count) -> {
                for (double[] row : strip) {
                    Arrays.fill(row, 0);
                }
                for (int column = 0; column < count; column++) {
                    strip[first + column][column] = 1;
                }
            });
            DenseKernels.mirrorUpper(order, inverse);
        }

        @Override
        public void divide(double[] f, double[] inverse, double[] product) {
            solve(product, (strip, first, count) -> {
                for (int tile = 0; tile < STRIP; tile += TILE) {
                    for (int i = 0; i < order; i++) {
                        for (int column = tile; column < tile + TILE; column++) {
                            strip[i][column] = column < count ? f[(first + column) * order + i] : 0;
                        }
                    }
                }
            });
        }

        /** Sets a matrix to S⁻¹B, for the B whose columns a filler gives. */
        private void solve(double[] out, Filler filler) {
            int pieces = (order + STRIP - 1) / STRIP;
            int threads = Math.min(pieces, kernels.threads());
            strips = strips.length < threads ? new double[threads][order][STRIP] : strips;
            Parallel.run(threads, pieces, (piece, worker) -> {
                double[][] strip = strips[worker];
                int count = Math.min(STRIP, order - piece * STRIP);
                filler.fill(strip, piece * STRIP, count);
                cholesky.solve(strip);
                for (int i = 0; i < order; i++) {
                    System.arraycopy(strip[i], 0, out, i * order + piece * STRIP, count);
                }
            });
        }

        @Override
        public Lanczos.Operator scaled(Lanczos.Operator change) {
            double[] work = new double[order];
            return (v, out) -> {
                Vectors.set(1, v, work);
                cholesky.solveUpper(work, out);
                change.apply(out, work);
                cholesky.solveUpperTransposed(work, out);
            };
        }
    }
}
