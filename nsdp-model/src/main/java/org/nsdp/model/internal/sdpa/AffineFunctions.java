package org.nsdp.model.internal.sdpa;

import java.util.function.Function;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;

/** The objective c'x and the constraint vector b + J·x. It keeps no state, so all threads share one. */
final class AffineFunctions implements Evaluator, Function<Problem, Evaluator> {
    private final double[] costs;
    private final double[] constant;
    private final DMatrixSparseCSC jacobian;

    AffineFunctions(double[] costs, double[] constant, DMatrixSparseCSC jacobian) {
        this.costs = costs;
        this.constant = constant;
        this.jacobian = jacobian;
    }

    @Override
    public Evaluator apply(Problem problem) {
        return this;
    }

    @Override
    public double objective(double[] x) {
        double total = 0;
        for (int i = 0; i < costs.length; i++) {
            total += costs[i] * x[i];
        }
        return total;
    }

    @Override
    public double[] gradient(double[] x) {
        return costs.clone();
    }

    @Override
    public double[] constraints(double[] x) {
        double[] vector = constant.clone();
        for (int column = 0; column < costs.length; column++) {
            for (int k = jacobian.col_idx[column]; k < jacobian.col_idx[column + 1]; k++) {
                vector[jacobian.nz_rows[k]] += jacobian.nz_values[k] * x[column];
            }
        }
        return vector;
    }

    @Override
    public DMatrixSparseCSC jacobian(double[] x) {
        return jacobian;
    }

    @Override
    public DMatrixSparseCSC hessian(double[] x, double objectiveWeight, double[] multipliers) {
        DMatrixSparseCSC zero = new DMatrixSparseCSC(costs.length, costs.length, 0);
        zero.indicesSorted = true;
        return zero;
    }
}
