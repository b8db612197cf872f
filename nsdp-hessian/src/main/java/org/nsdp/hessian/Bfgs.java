package org.nsdp.hessian;

import org.ejml.data.DMatrixRMaj;

/** Powell's damped BFGS update, with Oren and Luenberger's sizing if asked for. */
final class Bfgs implements SecantModel {
    private static final double SIZE_BELOW = 0.5;
    private static final double LEAST_SIZING = 0.2;

    private final FactoredMatrix matrix;
    private final boolean selfScale;
    private boolean first = true;

    Bfgs(int size, boolean selfScale) {
        this.matrix = new FactoredMatrix(size);
        this.selfScale = selfScale;
    }

    @Override
    public void update(Secant pair) {
        if (selfScale && pair.curvature() > 0) {
            rescale(pair);
        }
        first = false;
        matrix.update(pair);
    }

    /** BFGS mends eigenvalues that are too small quickly and those that are too large slowly, so it only shrinks. */
    private void rescale(Secant pair) {
        double ratio = pair.curvature() / matrix.curvatureAlong(pair.step());
        if (first) {
            matrix.reset(pair.identityScale());
        } else if (ratio < SIZE_BELOW) {
            matrix.scale(Math.max(ratio, LEAST_SIZING));
        }
    }

    @Override
    public DMatrixRMaj matrix() {
        return matrix.product();
    }
}
