package org.nsdp.core.internal.restated;

import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Evaluator;

/** The base of a reformulation: every function is the inner problem's until it is overridden. */
abstract class ForwardingEvaluator implements Evaluator {
    private final Evaluator inner;

    ForwardingEvaluator(Evaluator inner) {
        this.inner = inner;
    }

    @Override
    public double objective(double[] x) {
        return inner.objective(x);
    }

    @Override
    public double[] gradient(double[] x) {
        return inner.gradient(x);
    }

    @Override
    public double[] constraints(double[] x) {
        return inner.constraints(x);
    }

    @Override
    public DMatrixSparseCSC jacobian(double[] x) {
        return inner.jacobian(x);
    }

    @Override
    public DMatrixSparseCSC hessian(double[] x, double objectiveWeight, double[] multipliers) {
        return inner.hessian(x, objectiveWeight, multipliers);
    }
}
