package org.nsdp.hessian;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.nsdp.linalg.SymmetricEigen;

/**
 * The least eigenvalue of a symmetric matrix and a unit eigenvector, by Lanczos's method with full
 * reorthogonalisation. The value is an upper bound, and may be no more than that.
 */
@SuppressWarnings("ArrayRecordComponent")
record LowestEigenpair(double value, double[] vector) {
    private static final int MOST_STEPS = 60;
    private static final int STEPS_BETWEEN_TESTS = 10;
    private static final double ACCURACY = 1e-3;

    static LowestEigenpair of(UnaryOperator<double[]> matrix, double[] start) {
        List<double[]> basis = new ArrayList<>();
        DMatrixRMaj tridiagonal = new DMatrixRMaj(MOST_STEPS + 1, MOST_STEPS + 1);
        double[] next = start.clone();
        double length = Math.sqrt(Sparse.dot(next, next));
        for (int steps = 1; ; steps++) {
            double[] current = new double[next.length];
            Sparse.add(1 / length, next, current);
            basis.add(current);
            next = matrix.apply(current);
            double size = Math.sqrt(Sparse.dot(next, next));
            tridiagonal.set(steps - 1, steps - 1, Sparse.dot(next, current));
            orthogonalise(next, basis);
            length = Math.sqrt(Sparse.dot(next, next));
            tridiagonal.set(steps - 1, steps, length);
            tridiagonal.set(steps, steps - 1, length);
            boolean last = steps == MOST_STEPS || !(length > 1e-13 * size);
            if (last || steps % STEPS_BETWEEN_TESTS == 0) {
                SymmetricEigen ritz = SymmetricEigen.of(CommonOps_DDRM.extract(tridiagonal, 0, steps, 0, steps));
                double[] weights = ritz.vector(0);
                if (last || Math.abs(length * weights[steps - 1]) <= ACCURACY * Math.abs(ritz.values()[0])) {
                    return new LowestEigenpair(ritz.values()[0], combination(weights, basis));
                }
            }
        }
    }

    /** Twice is enough. */
    private static void orthogonalise(double[] vector, List<double[]> basis) {
        for (int pass = 0; pass < 2; pass++) {
            for (double[] earlier : basis) {
                Sparse.add(-Sparse.dot(earlier, vector), earlier, vector);
            }
        }
    }

    private static double[] combination(double[] weights, List<double[]> basis) {
        double[] sum = new double[basis.get(0).length];
        for (int k = 0; k < weights.length; k++) {
            Sparse.add(weights[k], basis.get(k), sum);
        }
        return sum;
    }
}
