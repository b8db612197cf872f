package org.nsdp.hessian;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/** B = JJ'. Updating J instead of B keeps B positive semidefinite under any rounding. */
final class FactoredMatrix {
    private static final double DAMPING_THRESHOLD = 0.2;
    private static final double MOST_STRETCH = 1e6;

    private final DMatrixRMaj factor;

    FactoredMatrix(int size) {
        factor = CommonOps_DDRM.identity(size);
    }

    /** Sets B to a multiple of the identity. */
    void reset(double scale) {
        CommonOps_DDRM.setIdentity(factor);
        scale(scale);
    }

    /** Multiplies B by a positive number. */
    void scale(double scale) {
        CommonOps_DDRM.scale(Math.sqrt(scale), factor);
    }

    /** Returns s'Bs. */
    double curvatureAlong(DMatrixRMaj step) {
        DMatrixRMaj half = CommonOps_DDRM.multTransA(factor, step, null);
        return CommonOps_DDRM.dot(half, half);
    }

    /**
     * Applies B ← B − Bss'B / s'Bs + rr' / s'r. Powell's r = θy + (1 − θ)Bs has the largest θ ≤ 1 with s'r ≥ 0.2 s'Bs.
     * Where the result would leave the range of doubles, B starts afresh.
     */
    void update(Secant pair) {
        DMatrixRMaj half = CommonOps_DDRM.multTransA(factor, pair.step(), null);
        DMatrixRMaj image = CommonOps_DDRM.mult(factor, half, null);
        double modelled = CommonOps_DDRM.dot(half, half);
        double observed = pair.curvature();
        double damped = Math.max(observed, DAMPING_THRESHOLD * modelled);
        double theta = damped == observed ? 1 : (1 - DAMPING_THRESHOLD) * modelled / (modelled - observed);

        // With a = √(s'r / s'Bs), J ← J + (r − aBs)(J's)' / (a s'Bs).
        double ratio = Math.sqrt(damped / modelled);
        DMatrixRMaj correction = CommonOps_DDRM.add(theta, pair.change(), 1 - theta - ratio, image, null);
        VectorVectorMult_DDRM.rank1Update(1 / (ratio * modelled), factor, correction, half);
        keepInRange(pair);
    }

    /**
     * Applies B ← B + rr' / r's with r = y − Bs, and returns true, unless that would stretch or flatten B too much. With
     * Jw = r the result is J(I + ww' / r's)J', so the one eigenvalue that changes is multiplied by 1 + w'w / r's.
     */
    boolean updateRankOne(Secant pair) {
        DMatrixRMaj residual = pair.change().copy();
        CommonOps_DDRM.multAdd(-1, factor, CommonOps_DDRM.multTransA(factor, pair.step(), null), residual);
        DMatrixRMaj half = residual.createLike();
        if (!CommonOps_DDRM.solve(factor, residual, half)) {
            return false;
        }
        double denominator = CommonOps_DDRM.dot(residual, pair.step());
        double stretch = 1 + CommonOps_DDRM.dot(half, half) / denominator;
        if (!(stretch > 1 / MOST_STRETCH && stretch < MOST_STRETCH)) {
            return false;
        }
        VectorVectorMult_DDRM.rank1Update(1 / (denominator * (1 + Math.sqrt(stretch))), factor, residual, half);
        keepInRange(pair);
        return true;
    }

    private void keepInRange(Secant pair) {
        double trace = trace();
        if (!(trace < Secant.LARGEST_CURVATURE && trace > 1 / Secant.LARGEST_CURVATURE)) {
            reset(pair.identityScale());
        }
    }

    /** Returns the trace of B. */
    double trace() {
        double trace = 0;
        for (double entry : factor.data) {
            trace += entry * entry;
        }
        return trace;
    }

    /** Returns B. */
    DMatrixRMaj product() {
        return CommonOps_DDRM.multOuter(factor, null);
    }
}
