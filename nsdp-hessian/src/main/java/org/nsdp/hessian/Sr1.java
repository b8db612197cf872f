package org.nsdp.hessian;

import org.ejml.data.DMatrixRMaj;

/**
 * B ← B + rr' / r's with r = y − Bs, wherever that keeps B well inside the positive definite matrices. Elsewhere, as
 * on negative curvature or where r's nearly vanishes, the step gets the damped BFGS update.
 */
final class Sr1 implements SecantModel {
    private final FactoredMatrix matrix;

    Sr1(int size) {
        matrix = new FactoredMatrix(size);
    }

    @Override
    public void update(Secant pair) {
        if (!matrix.updateRankOne(pair)) {
            matrix.update(pair);
        }
    }

    @Override
    public DMatrixRMaj matrix() {
        return matrix.product();
    }
}
