package org.nsdp.linalg.internal.spectrum;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.SparseLdl;
import org.nsdp.linalg.internal.Cancellation;
import org.nsdp.linalg.internal.Lanczos;
import org.nsdp.linalg.internal.Vectors;

/**
 * Brackets the least eigenvalue of a symmetric matrix A. A Cholesky factor of A − σI proves that it lies above σ, and
 * Lanczos's method on the inverse gives a bound from above and the next σ. A few factorisations close the bracket to
 * rounding, however close the next eigenvalue is.
 */
public final class LeastEigenvalue {
    private static final int LEAST_STEPS = 2;
    private static final int LANCZOS_STEPS = 12;
    private static final int MOST_PLAIN_STEPS = 120;
    /** So many widths below the eigenvalue, rounding does not fail a factorisation. */
    private static final double NEAR = 1e4;
    /** Within so many widths of a proven bound, an estimate that has converged needs no factorisation of its own. */
    private static final double TRUSTED = 1e11;
    /** The bracket's final width, as a share of the norm. */
    private static final double RESOLUTION = 2 * Vectors.EPSILON;
    /** The factor by which a trial moves further from the upper bound after each failure. */
    private static final double RETREAT = 8;
    /** The share of a dense factorisation's operations up to which a sparse one is faster. */
    private static final double SPARSE_SHARE = 0.2;
    /** From this order on, a few dense factorisations cost less than a reduction to tridiagonal form. */
    private static final int LEAST_FACTORED_ORDER = 1500;

    private final DMatrixSparseCSC upper;
    private final int order;

    /** A factor of A − σI. */
    private interface Factor {
        boolean isDefiniteAt(double shift);

        void solve(double[] x);

        double flops();
    }

    private LeastEigenvalue(DMatrixSparseCSC upper) {
        this.upper = upper;
        order = upper.numCols;
    }

    /** Returns it for the matrix with this upper triangle, or NaN if an entry is not finite. */
    public static double of(DMatrixSparseCSC upper) {
        LeastEigenvalue search = new LeastEigenvalue(upper);
        double denseFlops = Math.pow(search.order, 3) / 3;
        if (upper.nz_length < SPARSE_SHARE * search.order * search.order) {
            SparseLdl ldl = SparseLdl.analyse(upper);
            if (ldl.flops() < SPARSE_SHARE * denseFlops) {
                return search.by(search.sparse(ldl));
            }
        }
        double[] square = new double[Math.multiplyExact(search.order, search.order)];
        if (search.order >= LEAST_FACTORED_ORDER) {
            return search.by(search.dense(square));
        }
        search.unpack(0, square);
        return new DenseKernels().leastEigenvalue(search.order, square);
    }

    private double by(Factor factor) {
        double[] diagonal = new double[order];
        double[] radii = new double[order];
        measureDiscs(diagonal, radii);
        double low = Double.POSITIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double norm = 0;
        for (int i = 0; i < order; i++) {
            low = Math.min(low, diagonal[i] - radii[i]);
            high = Math.min(high, diagonal[i]);
            norm = Math.max(norm, Math.abs(diagonal[i]) + radii[i]);
        }
        return Double.isFinite(norm) ? close(factor, low, high, RESOLUTION * norm + Double.MIN_NORMAL) : Double.NaN;
    }

    private double close(Factor factor, double lowest, double highest, double width) {
        Lanczos lanczos = new Lanczos(order, LANCZOS_STEPS);
        double low = lowest;
        double high = highest;
        double distance = (high - low) * (1 + 1 / RETREAT);
        // Steps on A itself, for a part of the cost of one factorisation, often leave need for only one.
        double affordable =
                Math.min(Math.sqrt(factor.flops() / (8.0 * order)), factor.flops() / (40.0 * upper.nz_length + 1));
        int plainSteps = (int) Math.min(MOST_PLAIN_STEPS, affordable);
        if (plainSteps > LANCZOS_STEPS && high - low > 2 * width) {
            Lanczos plain = new Lanczos(order, plainSteps);
            high = Math.min(high, plain.run(this::multiply, plainSteps, (value, error) -> true));
            distance = Math.max(plain.error(), NEAR * width);
        }
        for (double trial = high - distance; high - low > 2 * width; ) {
            if (factor.isDefiniteAt(trial)) {
                low = Math.max(low, trial);
                // The operator is −unit · (A − σI)⁻¹, whose least eigenvalue is at most −1.
                double unit = high - trial;
                double least = lanczos.run(
                        (v, out) -> {
                            Vectors.set(-unit, v, out);
                            factor.solve(out);
                        },
                        LEAST_STEPS,
                        (value, error) -> unit * error <= width * value * value);
                high = least < -1 ? trial - unit / least : high;
                distance = least < 0 ? high - trial + unit / (least - lanczos.error()) : 0;
                if (distance <= width && unit <= TRUSTED * width) {
                    break;
                }
            } else {
                high = trial;
                distance *= RETREAT;
            }
            distance = Math.max(width, Math.min(distance, (high - low) / 2));
            trial = high - distance;
        }
        return Math.max(low, high);
    }

    private void multiply(double[] v, double[] out) {
        Cancellation.check();
        Arrays.fill(out, 0);
        for (int j = 0; j < order; j++) {
            for (int k = upper.col_idx[j]; k < upper.col_idx[j + 1]; k++) {
                int i = upper.nz_rows[k];
                out[i] += upper.nz_values[k] * v[j];
                out[j] += i == j ? 0 : upper.nz_values[k] * v[i];
            }
        }
    }

    /** Finds Gershgorin's discs. */
    private void measureDiscs(double[] diagonal, double[] radii) {
        for (int j = 0; j < order; j++) {
            for (int k = upper.col_idx[j]; k < upper.col_idx[j + 1]; k++) {
                if (upper.nz_rows[k] == j) {
                    diagonal[j] = upper.nz_values[k];
                } else {
                    radii[j] += Math.abs(upper.nz_values[k]);
                    radii[upper.nz_rows[k]] += Math.abs(upper.nz_values[k]);
                }
            }
        }
    }

    private Factor sparse(SparseLdl ldl) {
        return new Factor() {
            @Override
            public boolean isDefiniteAt(double shift) {
                return ldl.factorDefinite(upper.nz_values, -shift);
            }

            @Override
            public void solve(double[] x) {
                ldl.solve(x);
            }

            @Override
            public double flops() {
                return ldl.flops();
            }
        };
    }

    private Factor dense(double[] square) {
        DenseKernels kernels = new DenseKernels();
        return new Factor() {
            @Override
            public boolean isDefiniteAt(double shift) {
                unpack(shift, square);
                return kernels.cholesky(order, square);
            }

            @Override
            public void solve(double[] x) {
                kernels.solveUpperTransposed(order, square, x);
                kernels.solveUpper(order, square, x);
            }

            @Override
            public double flops() {
                return Math.pow(order, 3) / 3;
            }
        };
    }

    private void unpack(double shift, double[] square) {
        Arrays.fill(square, 0);
        for (int j = 0; j < order; j++) {
            for (int k = upper.col_idx[j]; k < upper.col_idx[j + 1]; k++) {
                square[upper.nz_rows[k] * order + j] = upper.nz_values[k];
            }
            square[j * order + j] -= shift;
        }
    }
}
