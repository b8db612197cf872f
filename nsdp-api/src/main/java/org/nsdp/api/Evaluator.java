package org.nsdp.api;

import org.ejml.data.DMatrixSparseCSC;

/**
 * The functions of a {@link Problem} in standard form: minimise f(x) with c(x) in the problem's {@link Cones}.
 *
 * <p>One thread uses an instance, so it may cache. It keeps no reference to an argument, and never changes an array
 * or matrix that it has returned; neither does the caller. Sparse matrices have sorted row indices and no
 * duplicates. A pattern that is the same at every x, explicit zeros included, lets the subsolver keep its symbolic
 * work. Outside a function's domain a method returns NaN or throws {@link EvaluationException}.
 */
public interface Evaluator {
    /** Returns f(x), already negated for a problem that maximises. */
    double objective(double[] x);

    /** Returns the gradient of {@link #objective}. */
    double[] gradient(double[] x);

    /** Returns the constraint vector c(x). */
    double[] constraints(double[] x);

    /** Returns the derivative of c: a row for each entry of c, a column for each entry of x. */
    DMatrixSparseCSC jacobian(double[] x);

    /**
     * Returns the Hessian of {@code objectiveWeight·f + multipliers'c}, both triangles. It is called only where
     * {@link Problem#hasHessian()} holds.
     */
    default DMatrixSparseCSC hessian(double[] x, double objectiveWeight, double[] multipliers) {
        throw new UnsupportedOperationException("the problem has no second derivatives");
    }
}
