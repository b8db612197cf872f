package org.nsdp.core.internal.restated;

import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Evaluator;

/** The constraints of another evaluator, with the objective 0. */
public class NoObjective extends ForwardingEvaluator {
    protected NoObjective(Evaluator inner) {
        super(inner);
    }

    @Override
    public double objective(double[] x) {
        return 0;
    }

    @Override
    public double[] gradient(double[] x) {
        return new double[x.length];
    }

    @Override
    public DMatrixSparseCSC hessian(double[] x, double objectiveWeight, double[] multipliers) {
        return super.hessian(x, 0, multipliers);
    }
}
