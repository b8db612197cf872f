package org.nsdp.hessian;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * B ← B + rr' / r's with r = y − Bs. B itself may be indefinite, so that it can converge to the Hessian; the solver
 * gets it with each eigenvalue replaced by its absolute value.
 */
final class Sr1 implements SecantModel {
    /** An update is skipped where r and s are this close to orthogonal, since it would be huge and arbitrary. */
    private static final double LEAST_COSINE = 1e-6;

    private static final double LEAST_EIGENVALUE = 1e-8;

    private final DMatrixRMaj estimate;

    Sr1(int size) {
        estimate = CommonOps_DDRM.identity(size);
    }

    @Override
    public void update(Secant pair) {
        DMatrixRMaj residual = pair.change().copy();
        CommonOps_DDRM.multAdd(-1, estimate, pair.step(), residual);
        double length = NormOps_DDRM.normF(residual);
        CommonOps_DDRM.divide(residual, length);
        double cosine = CommonOps_DDRM.dot(residual, pair.step());
        if (Math.abs(cosine) > LEAST_COSINE) {
            VectorVectorMult_DDRM.rank1Update(length / cosine, estimate, residual, residual);
        }
        if (CommonOps_DDRM.elementMaxAbs(estimate) > Secant.LARGEST_CURVATURE) {
            CommonOps_DDRM.setIdentity(estimate);
        }
    }

    @Override
    public DMatrixRMaj matrix() {
        int size = estimate.numRows;
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(estimate.copy())) {
            CommonOps_DDRM.setIdentity(estimate);
            return estimate.copy();
        }
        DMatrixRMaj factor = new DMatrixRMaj(size, size);
        for (int k = 0; k < size; k++) {
            double root = Math.sqrt(Math.max(LEAST_EIGENVALUE, Math.abs(eigen.getEigenvalue(k).real)));
            DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(k));
            for (int i = 0; i < size; i++) {
                factor.unsafe_set(i, k, root * vector.get(i));
            }
        }
        return CommonOps_DDRM.multOuter(factor, null);
    }
}
