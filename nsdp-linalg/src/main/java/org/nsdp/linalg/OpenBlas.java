package org.nsdp.linalg;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.jspecify.annotations.Nullable;

/**
 * The large dense kernels. OpenBLAS itself runs on one thread; Java threads call it on tiles whose bounds depend on
 * the sizes alone, so that results do not depend on the number of threads.
 */
final class OpenBlas {
    /** The order up to which a triangle is factored in Java or handed to the slow {@code dtrsm}. */
    private static final int LEAF = 32;

    private static final int PANEL = 128;
    private static final double FLOPS_FOR_A_TASK = 3e6;

    private final NativeBuffer left = new NativeBuffer();
    private final NativeBuffer right = new NativeBuffer();
    private final NativeBuffer result = new NativeBuffer();
    private final double[] leaf = new double[LEAF * LEAF];
    private final double[] leafFloors = new double[LEAF];

    static void load() {
        Loader.load(openblas_nolapack.class);
        openblas_nolapack.blas_set_num_threads(1);
    }

    /** Makes room for so many doubles in the two operands and the result, which every operation needs first. */
    boolean reserve(long inLeft, long inRight, long inResult) {
        return result.reserve(inResult) && left.reserve(inLeft) && right.reserve(inRight);
    }

    static long eigenWorkspace(int order, boolean vectors) {
        return vectors ? 1 + 6L * order + 2L * order * order : 66L * order;
    }

    private static int pieces(int length, int width) {
        return (length + width - 1) / width;
    }

    /** Returns the width that cuts a length into an even number of strips of at most {@code widest}. */
    private static int stripWidth(int length, int widest, double flops) {
        if (flops < 2 * FLOPS_FOR_A_TASK) {
            return Math.max(1, length);
        }
        return 8 * pieces(pieces(length, 2 * pieces(length, 2 * widest)), 8);
    }

    void multiply(Product shape, double[] a, double[] b, double[] c, int threads) {
        int rows = shape.rows();
        int columns = shape.columns();
        int inner = shape.inner();
        left.load(a, rows * inner);
        right.load(b, inner * columns);
        int height = stripWidth(rows, 256, shape.flops());
        Parallel.run(threads, pieces(rows, height), (strip, worker) -> {
            int first = strip * height;
            int count = Math.min(height, rows - first);
            cblas_dgemm(
                    CblasRowMajor,
                    shape.transposeLeft() ? CblasTrans : CblasNoTrans,
                    shape.transposeRight() ? CblasTrans : CblasNoTrans,
                    count,
                    columns,
                    inner,
                    1,
                    left.at(shape.transposeLeft() ? first : first * inner),
                    shape.transposeLeft() ? rows : inner,
                    right.at(0),
                    shape.transposeRight() ? inner : columns,
                    0,
                    result.at(first * columns),
                    columns);
            result.get(first * columns, c, first * columns, count * columns);
        });
    }

    void addGram(int rows, int order, double[] a, double[] c, int threads) {
        left.load(a, rows * order);
        int height = stripWidth(order, PANEL, (double) rows * order * order);
        Parallel.run(threads, pieces(order, height), (strip, worker) -> {
            int first = strip * height;
            int count = Math.min(height, order - first);
            result.putUpper(c, order, first, first + count);
            addGramStrip(1, left, first, rows, first * order + first, count, order - first, order);
            result.getUpper(c, order, first, first + count);
        });
    }

    /** Adds {@code sign} P'P to the first {@code count} rows of an upper triangle of order {@code width}. */
    private void addGramStrip(
            double sign, NativeBuffer source, int panel, int depth, int corner, int count, int width, int stride) {
        // The whole corner, lower triangle too, costs less by dgemm than half of it by dsyrk.
        DoublePointer head = source.at(panel);
        int tallest = width > 8 * PANEL ? PANEL : PANEL / 2;
        for (int row = 0; row < count; row += tallest) {
            int height = Math.min(count - row, tallest);
            head.position(panel + row);
            cblas_dgemm(
                    CblasRowMajor,
                    CblasTrans,
                    CblasNoTrans,
                    height,
                    width - row,
                    depth,
                    sign,
                    head,
                    stride,
                    head,
                    stride,
                    1,
                    result.at(corner + row * (stride + 1)),
                    stride);
        }
    }

    private static void upload(double[] triangle, int order, NativeBuffer buffer, int threads) {
        Parallel.inStrips(
                order < 2 * PANEL ? 1 : threads,
                order,
                PANEL,
                (from, to) -> buffer.putUpper(triangle, order, from, to));
    }

    /** Factors in place, as {@link JavaKernels#cholesky} does. */
    int cholesky(int order, double[] a, double @Nullable [] floors, int threads) {
        upload(a, order, result, threads);
        int team = order < 2 * PANEL ? 1 : threads;
        Factorisation job = new Factorisation(order, a, floors);
        job.factorCorner(0, Math.min(order, PANEL));
        for (int first = 0; first < order && job.dropped >= 0; first += PANEL) {
            job.eliminate(first, Math.min(PANEL, order - first), team);
        }
        return job.dropped;
    }

    /** A right-looking Cholesky factorisation by panels, which factors each corner while the update goes on. */
    private final class Factorisation {
        private final int order;
        private final double[] target;
        private final double @Nullable [] floors;
        private int dropped;

        Factorisation(int order, double[] target, double @Nullable [] floors) {
            this.order = order;
            this.target = target;
            this.floors = floors;
        }

        void eliminate(int first, int depth, int threads) {
            int next = first + depth;
            int rest = order - next;
            int width = stripWidth(rest, 256, 3.0 * rest * depth * depth);
            Parallel.run(threads, pieces(rest, width), (strip, worker) -> {
                int column = next + strip * width;
                solveTransposed(
                        result,
                        first * order + first,
                        order,
                        depth,
                        result,
                        first * order + column,
                        order,
                        Math.min(width, order - column));
            });
            int strips = pieces(rest, PANEL);
            Parallel.run(threads, strips + 1, (strip, worker) -> {
                if (strip == strips) {
                    result.getUpper(target, order, first, next);
                    return;
                }
                int row = next + strip * PANEL;
                int count = Math.min(PANEL, order - row);
                addGramStrip(-1, result, first * order + row, depth, row * order + row, count, order - row, order);
                if (strip == 0) {
                    factorCorner(row, count);
                }
            });
        }

        void factorCorner(int first, int size) {
            for (int row = first; row < first + size && dropped >= 0; row += LEAF) {
                int depth = Math.min(LEAF, first + size - row);
                int rest = first + size - row - depth;
                int corner = row * order + row;
                factorLeaf(row, depth);
                if (rest > 0 && dropped >= 0) {
                    solveTransposed(result, corner, order, depth, result, corner + depth, order, rest);
                    addGramStrip(-1, result, corner + depth, depth, corner + depth * order + depth, rest, rest, order);
                }
            }
        }

        private void factorLeaf(int first, int size) {
            for (int i = 0; i < size; i++) {
                result.get((first + i) * (order + 1), leaf, i * (size + 1), size - i);
            }
            if (floors != null) {
                System.arraycopy(floors, first, leafFloors, 0, size);
            }
            int count = JavaKernels.cholesky(size, leaf, floors == null ? null : leafFloors);
            dropped = count < 0 ? -1 : dropped + count;
            for (int i = 0; i < size; i++) {
                result.put((first + i) * (order + 1), leaf, i * (size + 1), size - i);
            }
        }
    }

    /** Solves U'X = B in place by halving U, which leaves nearly all of the work to {@code dgemm}. */
    private static void solveTransposed(
            NativeBuffer u, int corner, int stride, int order, NativeBuffer b, int at, int bStride, int columns) {
        if (order <= LEAF) {
            cblas_dtrsm(
                    CblasRowMajor,
                    CblasLeft,
                    CblasUpper,
                    CblasTrans,
                    CblasNonUnit,
                    order,
                    columns,
                    1,
                    u.at(corner),
                    stride,
                    b.at(at),
                    bStride);
            return;
        }
        int half = LEAF * pieces(order / 2, LEAF);
        int lower = at + half * bStride;
        solveTransposed(u, corner, stride, half, b, at, bStride, columns);
        cblas_dgemm(
                CblasRowMajor,
                CblasTrans,
                CblasNoTrans,
                order - half,
                columns,
                half,
                -1,
                u.at(corner + half),
                stride,
                b.at(at),
                bStride,
                1,
                b.at(lower),
                bStride);
        solveTransposed(u, corner + half * (stride + 1), stride, order - half, b, lower, bStride, columns);
    }

    void solveTransposed(int order, double[] u, int columns, double[] b, int threads) {
        upload(u, order, left, threads);
        result.load(b, order * columns);
        int width = stripWidth(columns, 256, (double) order * order * columns);
        Parallel.run(
                threads,
                pieces(columns, width),
                (strip, worker) -> solveTransposed(
                        left,
                        0,
                        order,
                        order,
                        result,
                        strip * width,
                        columns,
                        Math.min(width, columns - strip * width)));
        result.get(0, b, 0, order * columns);
    }

    /** Overwrites the identity with the upper triangle of (U'U)⁻¹ = X'X, where X = U⁻ᵀ is lower triangular. */
    void invert(int order, double[] u, double[] identity, int threads) {
        upload(u, order, left, threads);
        right.load(identity, order * order);
        int width = stripWidth(order, 64, (double) order * order * order);
        int strips = pieces(order, width);
        Parallel.run(threads, strips, (strip, worker) -> {
            int first = strip * width;
            int corner = first * (order + 1);
            solveTransposed(left, corner, order, order - first, right, corner, order, Math.min(width, order - first));
        });
        Parallel.run(threads, strips, (strip, worker) -> {
            int first = strip * width;
            int count = Math.min(width, order - first);
            cblas_dgemm(
                    CblasRowMajor,
                    CblasTrans,
                    CblasNoTrans,
                    first + count,
                    count,
                    order - first,
                    1,
                    right.at(first * order),
                    order,
                    right.at(first * (order + 1)),
                    order,
                    0,
                    result.at(first),
                    order);
        });
        result.getUpper(identity, order, 0, order);
    }

    /** Decomposes as {@link DenseKernels#eigen} does, and returns false if LAPACK is absent or fails. */
    boolean eigen(int order, double[] a, double[] values, boolean vectors) {
        long workspace = eigenWorkspace(order, vectors);
        result.load(a, order * order);
        int integers = 3 + 5 * order;
        try (IntPointer indices = new IntPointer(ByteBuffer.allocateDirect(integers * Integer.BYTES)
                .order(ByteOrder.nativeOrder())
                .asIntBuffer())) {
            int status = openblas.LAPACKE_dsyevd_work(
                    openblas.LAPACK_COL_MAJOR,
                    (byte) (vectors ? 'V' : 'N'),
                    (byte) 'L',
                    order,
                    result.at(0),
                    order,
                    left.at(0),
                    right.at(0),
                    (int) workspace,
                    indices,
                    integers);
            if (status != 0) {
                return false;
            }
        } catch (LinkageError absent) {
            return false;
        }
        left.get(0, values, 0, order);
        if (vectors) {
            result.get(0, a, 0, order * order);
        }
        return true;
    }
}
