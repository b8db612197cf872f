package org.nsdp.hessian;

import java.util.ArrayDeque;
import java.util.Deque;
import org.ejml.data.DMatrixRMaj;

/** Damped BFGS updates with the latest pairs, from a multiple of the identity that follows the newest pair. */
final class Lbfgs implements SecantModel {
    private final Deque<Secant> pairs = new ArrayDeque<>();
    private final FactoredMatrix matrix;
    private final int memory;
    private double scale = 1;

    Lbfgs(int size, int memory) {
        this.matrix = new FactoredMatrix(size);
        this.memory = memory;
    }

    @Override
    public void update(Secant pair) {
        if (pairs.size() == memory) {
            pairs.removeFirst();
        }
        pairs.addLast(pair);
        // Where there is no curvature the scale decays, so that steps can grow.
        scale = Math.max(pair.identityScale(), 0.2 * scale);
        matrix.reset(scale);
        pairs.forEach(matrix::update);
    }

    @Override
    public DMatrixRMaj matrix() {
        return matrix.product();
    }
}
