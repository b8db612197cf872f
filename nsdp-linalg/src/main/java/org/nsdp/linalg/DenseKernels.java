package org.nsdp.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsdp.linalg.internal.KernelUse;

/**
 * Dense kernels on row-major arrays, which may be longer than the matrices in them. An instance keeps its workspace
 * between calls and serves one thread at a time. No result depends on the number of threads.
 */
public final class DenseKernels {
    private static final double NATIVE_FLOPS = 4e5;
    /** Once the library is worth its loading time, a product gains from it at this size already. */
    private static final double EAGER_PRODUCT_FLOPS = 8e3;

    private static final int NATIVE_EIGEN_ORDER = 72;
    private static final int MIRROR_TILE = 16;

    private final JavaEigen javaEigen = new JavaEigen();
    private final boolean nativeAllowed;
    private @Nullable OpenBlas openBlas;
    private double[] spectrum = new double[0];
    private int threads = 1;
    private boolean eager;

    /** Makes kernels that use one thread. */
    public DenseKernels() {
        this(true);
    }

    DenseKernels(boolean nativeAllowed) {
        this.nativeAllowed = nativeAllowed;
    }

    /** Returns whether large work goes to OpenBLAS. Asking loads it. */
    public static boolean usesOpenBlas() {
        return NativeLibrary.obstacle() == null;
    }

    /** Sets the most threads that one operation may use. */
    public void setThreads(int threads) {
        this.threads = Math.max(1, threads);
    }

    /** Says whether the work as a whole is large, so that products of middling size go to OpenBLAS as well. */
    public void setLargeWork(boolean large) {
        eager = large;
    }

    /** Returns kernels for another thread of the same work. They use one thread. */
    public DenseKernels forHelper() {
        DenseKernels helper = new DenseKernels(nativeAllowed);
        helper.eager = eager;
        return helper;
    }

    /** Returns the most threads that one operation may use. */
    public int threads() {
        return threads;
    }

    /** Returns OpenBLAS with buffers of these lengths, if the work is large and it can be had. */
    private @Nullable OpenBlas nativeFor(double flops, long left, long right, long result) {
        if (flops < NATIVE_FLOPS || !nativeAllowed) {
            return null;
        }
        String obstacle = NativeLibrary.obstacle();
        if (obstacle == null) {
            openBlas = openBlas == null ? new OpenBlas() : openBlas;
            if (openBlas.reserve(left, right, result)) {
                KernelUse.countNative();
                return openBlas;
            }
        }
        KernelUse.countJava(obstacle != null ? obstacle : "there is no room for OpenBLAS's buffers beside the heap");
        return null;
    }

    private static long square(int order) {
        return (long) order * order;
    }

    /** Sets C = AB, where C is {@code rows} by {@code columns} and shares no array with A or B. */
    public void multiply(int rows, int columns, int inner, double[] a, double[] b, double[] c) {
        if (!multipliedNatively(false, false, rows, columns, inner, a, b, c)) {
            JavaKernels.multiply(rows, columns, inner, a, inner, 1, b, columns, 1, c);
        }
    }

    /** Sets C = A'B, as {@link #multiply} does. */
    public void multiplyTransposedLeft(int rows, int columns, int inner, double[] a, double[] b, double[] c) {
        if (!multipliedNatively(true, false, rows, columns, inner, a, b, c)) {
            JavaKernels.multiply(rows, columns, inner, a, 1, rows, b, columns, 1, c);
        }
    }

    /** Sets C = AB', as {@link #multiply} does. */
    public void multiplyTransposedRight(int rows, int columns, int inner, double[] a, double[] b, double[] c) {
        if (!multipliedNatively(false, true, rows, columns, inner, a, b, c)) {
            JavaKernels.multiply(rows, columns, inner, a, inner, 1, b, 1, inner, c);
        }
    }

    private boolean multipliedNatively(
            boolean left, boolean right, int rows, int columns, int inner, double[] a, double[] b, double[] c) {
        double flops = 2.0 * rows * columns * inner;
        OpenBlas blas = nativeFor(
                eager && flops >= EAGER_PRODUCT_FLOPS ? NATIVE_FLOPS : flops,
                (long) rows * inner,
                (long) inner * columns,
                (long) rows * columns);
        if (blas != null) {
            blas.multiply(new Product(left, right, rows, columns, inner), a, b, c, threads);
        }
        return blas != null;
    }

    /** Adds A'A to the upper triangle of C, where A is {@code rows} by {@code order}. */
    public void addGram(int rows, int order, double[] a, double[] c) {
        OpenBlas blas = nativeFor((double) rows * order * order, (long) rows * order, 0, square(order));
        if (blas != null) {
            blas.addGram(rows, order, a, c, threads);
        } else {
            JavaKernels.addGram(rows, order, a, c);
        }
    }

    /**
     * Overwrites the upper triangle of A with U, where A = U'U. The rest of A is neither read nor written.
     *
     * @return whether A is positive definite; if not, its upper triangle is spoilt
     */
    public boolean cholesky(int order, double[] a) {
        return factor(order, a, null) == 0;
    }

    /**
     * Factors a semidefinite matrix as {@link #cholesky} does, but drops each pivot that is not above its floor:
     * solves then give zero for that unknown.
     *
     * @return the number of pivots dropped
     */
    public int choleskyDropping(int order, double[] a, double[] floors) {
        return factor(order, a, floors);
    }

    private int factor(int order, double[] a, double @Nullable [] floors) {
        OpenBlas blas = nativeFor((double) order * order * order / 3, 0, 0, square(order));
        return blas != null ? blas.cholesky(order, a, floors, threads) : JavaKernels.cholesky(order, a, floors);
    }

    /** Overwrites x with U⁻¹x, for upper triangular U. */
    public void solveUpper(int order, double[] u, double[] x) {
        JavaKernels.solve(order, u, x);
    }

    /** Overwrites x with U⁻ᵀx, for upper triangular U. */
    public void solveUpperTransposed(int order, double[] u, double[] x) {
        JavaKernels.solveTransposed(order, u, x);
    }

    /** Overwrites B, which is {@code order} by {@code columns}, with U⁻ᵀB, for upper triangular U. */
    public void solveUpperTransposed(int order, double[] u, int columns, double[] b) {
        OpenBlas blas = nativeFor((double) order * order * columns, square(order), 0, (long) order * columns);
        if (blas != null) {
            blas.solveTransposed(order, u, columns, b, threads);
        } else {
            JavaKernels.solveTransposed(order, u, columns, b);
        }
    }

    /** Sets both triangles of {@code inverse} to (U'U)⁻¹, for upper triangular U. */
    public void invertFromCholesky(int order, double[] u, double[] inverse) {
        Arrays.fill(inverse, 0, order * order, 0);
        for (int i = 0; i < order; i++) {
            inverse[i * order + i] = 1;
        }
        OpenBlas blas = nativeFor((double) order * order * order, square(order), square(order), square(order));
        if (blas != null) {
            blas.invert(order, u, inverse, threads);
        } else {
            JavaKernels.invert(order, u, inverse);
        }
        mirrorUpper(order, inverse);
    }

    /** Returns the least eigenvalue of the symmetric matrix whose upper triangle A holds, to some eight digits of the largest in size. A is overwritten. */
    public double leastEigenvalue(int order, double[] a) {
        if (order == 3) {
            return OrderThree.leastEigenvalue(a);
        }
        if (spectrum.length < order) {
            spectrum = new double[order];
        }
        eigen(order, a, spectrum, false);
        return spectrum[0];
    }

    /** Copies the upper triangle of A to the lower. */
    public static void mirrorUpper(int order, double[] a) {
        for (int first = 0; first < order; first += MIRROR_TILE) {
            for (int j = first + 1; j < order; j++) {
                int end = Math.min(j, first + MIRROR_TILE);
                for (int i = first; i < end; i++) {
                    a[j * order + i] = a[i * order + j];
                }
            }
        }
    }

    /**
     * Finds the eigenvalues, in ascending order, of the symmetric matrix whose upper triangle A holds. A is overwritten:
     * if {@code vectors} holds, row i becomes a unit eigenvector for value i. An entry that is not finite makes every
     * value NaN.
     */
    public void eigen(int order, double[] a, double[] values, boolean vectors) {
        double largest = 0;
        double poison = 0;
        for (int i = 0; i < order; i++) {
            for (int j = i; j < order; j++) {
                double size = Math.abs(a[i * order + j]);
                largest = size > largest ? size : largest;
                poison += 0 * size;
            }
        }
        if (Double.isNaN(poison)) {
            Arrays.fill(values, 0, order, Double.NaN);
            return;
        }
        int nativeOrder = vectors ? NATIVE_EIGEN_ORDER : 2 * NATIVE_EIGEN_ORDER;
        OpenBlas blas = order < nativeOrder
                ? null
                : nativeFor(NATIVE_FLOPS, order, OpenBlas.eigenWorkspace(order, vectors), square(order));
        if (blas == null || !blas.eigen(order, a, values, vectors)) {
            javaEigen.decompose(order, a, values, vectors, largest);
        }
    }
}
