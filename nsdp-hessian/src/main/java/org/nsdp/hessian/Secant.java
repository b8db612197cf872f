package org.nsdp.hessian;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.nsdp.spi.HessianContext;

/** A step s and the gradient's change y over it, both divided by ‖s‖, which no secant update depends on. */
record Secant(DMatrixRMaj step, DMatrixRMaj change) {
    /** Larger curvature than this is a jump or an overflow. Below it, no product in an update overflows. */
    static final double LARGEST_CURVATURE = 1e30;

    /** Returns the pair, or nothing if the step is zero or the pair says nothing of curvature. */
    static Optional<Secant> of(HessianContext context) {
        DMatrixRMaj step = new DMatrixRMaj(context.step());
        DMatrixRMaj change = new DMatrixRMaj(context.gradientChange());
        double length = NormOps_DDRM.normF(step);
        CommonOps_DDRM.divide(step, length);
        CommonOps_DDRM.divide(change, length);
        Secant pair = new Secant(step, change);
        boolean usable = length > 0 && Double.isFinite(length) && pair.magnitude() < LARGEST_CURVATURE;
        return usable && Double.isFinite(pair.curvature()) ? Optional.of(pair) : Optional.empty();
    }

    /** Returns s'y / s's. */
    double curvature() {
        return CommonOps_DDRM.dot(step, change);
    }

    /** Returns ‖y‖ / ‖s‖. */
    double magnitude() {
        return NormOps_DDRM.normF(change);
    }

    /**
     * Returns the multiple of the identity that best stands for the pair. It is ‖y‖ / ‖s‖, since s'y may vanish by
     * cancellation on a Lagrangian.
     */
    double identityScale() {
        return Math.max(1e-6, magnitude());
    }
}
