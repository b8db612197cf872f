package org.nsdp.linalg;

import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.linalg.internal.sparse.Elimination;
import org.nsdp.linalg.internal.sparse.NumericFactor;
import org.nsdp.linalg.internal.sparse.RowFactor;
import org.nsdp.linalg.internal.sparse.SupernodalFactor;

/**
 * The factorisation PAP' = LDL' of a sparse symmetric definite or quasi-definite matrix, in a fill-reducing order. The
 * pattern is analysed once and serves any number of factorisations. An instance serves one thread at a time.
 */
public final class SparseLdl {
    /** From so many operations on, wide supernodes go to OpenBLAS. */
    private static final double NATIVE_FLOPS = 5e7;

    private static final double DROPPED = JavaKernels.DROPPED * JavaKernels.DROPPED;
    /** The mean length of a column from which supernodes repay their bookkeeping. */
    private static final double SUPERNODAL_LENGTH = 16;

    private final Elimination symbolic;
    private final long entries;
    private final double flops;
    private final double[] work;
    private @Nullable NumericFactor plain;
    private @Nullable NumericFactor extended;
    private boolean extendedInUse;
    /** The pivots that the current factorisation has dropped, or found negative. */
    private int counted;

    private SparseLdl(DMatrixSparseCSC pattern) {
        symbolic = new Elimination(pattern);
        entries = symbolic.entries();
        flops = symbolic.flops();
        work = new double[symbolic.size];
    }

    /**
     * Orders and analyses a pattern. Entries below the diagonal are ignored, and duplicates add up. The factor's memory
     * is not taken before the first factorisation.
     */
    public static SparseLdl analyse(DMatrixSparseCSC pattern) {
        Dense.requireEqual(pattern.numRows, pattern.numCols);
        return new SparseLdl(pattern);
    }

    /** Returns the number of entries of L below the diagonal. Each takes about 12 bytes. */
    public long entries() {
        return entries;
    }

    /** Returns about how many floating-point operations one factorisation takes. */
    public double flops() {
        return flops;
    }

    /**
     * Factors A + shift·I, and returns whether it is positive definite. If not, the factor is of no use.
     *
     * @param values the entries of A, laid out as those of the pattern
     */
    public boolean factorDefinite(double[] values, double shift) {
        return use(false).factor(values, (unknown, pivot) -> {
            double shifted = pivot + shift;
            return shifted > 0 && shifted < Double.POSITIVE_INFINITY ? shifted : Double.NaN;
        });
    }

    /**
     * Factors a matrix with the pivots as they come, which is stable only if none is tiny.
     *
     * @param values the entries of A, laid out as those of the pattern
     * @return the number of negative eigenvalues; or −1 if a pivot is zero or not finite, and the factor of no use
     */
    public int factorIndefinite(double[] values) {
        boolean regular = use(false).factor(values, (unknown, pivot) -> {
            counted += pivot < 0 ? 1 : 0;
            return pivot != 0 && Double.isFinite(pivot) ? pivot : Double.NaN;
        });
        return regular ? counted : -1;
    }

    /**
     * Factors a quasi-definite matrix. A pivot that has the wrong sign or is too small is dropped: solves then give zero
     * for that unknown.
     *
     * @param values the entries of A, laid out as those of the pattern
     * @param floors for each unknown, a nonzero number with its pivot's sign and least size
     * @return the number of pivots dropped
     */
    public int factorQuasiDefinite(double[] values, double[] floors) {
        return factorDropping(use(false), values, floors);
    }

    /**
     * Factors as {@link #factorQuasiDefinite} does, but with twice the digits, which later solves use too. Tiny pivots
     * then do no harm in any order. It takes ten to forty times as long, and up to 20 more bytes an entry.
     */
    public int factorInExtendedPrecision(double[] values, double[] floors) {
        return factorDropping(use(true), values, floors);
    }

    private int factorDropping(NumericFactor factor, double[] values, double[] floors) {
        factor.factor(values, (unknown, pivot) -> {
            double floor = floors[unknown];
            if (floor > 0 ? pivot >= floor : pivot <= floor) {
                return pivot;
            }
            counted++;
            return Math.copySign(DROPPED, floor);
        });
        return counted;
    }

    /** Returns the factor in one of the two precisions, which solves use from now on. */
    private NumericFactor use(boolean extendedPrecision) {
        counted = 0;
        extendedInUse = extendedPrecision;
        if (plain == null) {
            plain = flops > SUPERNODAL_LENGTH * entries
                    ? new SupernodalFactor(symbolic, products())
                    : new RowFactor(symbolic);
        }
        if (!extendedPrecision) {
            return plain;
        }
        if (extended == null) {
            extended = (plain instanceof RowFactor rows ? rows : new RowFactor(symbolic)).extended();
        }
        return extended;
    }

    /** Overwrites x with A⁻¹x, for the matrix last factored. */
    public void solve(double[] x) {
        int[] order = symbolic.order;
        for (int j = 0; j < order.length; j++) {
            work[j] = x[order[j]];
        }
        use(extendedInUse).solve(work);
        for (int j = 0; j < order.length; j++) {
            x[order[j]] = work[j];
        }
    }

    /** Returns OpenBLAS's products, where the factorisation is worth the library's loading time. */
    private SupernodalFactor.@Nullable Products products() {
        return flops > NATIVE_FLOPS && DenseKernels.usesOpenBlas() ? new DenseKernels()::multiplyTransposedRight : null;
    }
}
