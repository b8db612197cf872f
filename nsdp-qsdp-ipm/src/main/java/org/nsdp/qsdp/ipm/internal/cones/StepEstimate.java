package org.nsdp.qsdp.ipm.internal.cones;

import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.internal.Cancellation;
import org.nsdp.linalg.internal.Lanczos;
import org.nsdp.linalg.internal.Vectors;

/**
 * Estimates the longest step α with U'U + αD ⪰ 0 from the least eigenvalue of U⁻ᵀDU⁻¹ (Toh, 2002). The estimate leans
 * to the short side but is no proof, so the step is checked by a factorisation.
 */
final class StepEstimate {
    private static final int LEAST_STEPS = 5;
    private static final int MOST_STEPS = 30;
    private static final double ACCURACY = 0.01;
    private static final double ROUGH_ACCURACY = 0.05;

    private final Lanczos lanczos;

    StepEstimate(int order) {
        lanczos = new Lanczos(order, MOST_STEPS);
    }

    /** Returns the step, or the limit if that is shorter. The operator is U⁻ᵀDU⁻¹. */
    double longest(Lanczos.Operator scaledChange, double limit, boolean rough) {
        double margin = rough ? 0.5 : 1;
        double accuracy = rough ? ROUGH_ACCURACY : ACCURACY;
        double estimate = lanczos.run(scaledChange, LEAST_STEPS, (value, error) -> {
            double lowered = value - margin * error;
            return error <= accuracy * Math.abs(lowered) || (lowered - error) * limit > -1;
        });
        double least = estimate - margin * lanczos.error();
        return least * limit < -1 ? -1 / least : limit;
    }

    /** Returns U⁻ᵀDU⁻¹ for a dense U. */
    static Lanczos.Operator scaled(DenseKernels kernels, int order, double[] u, Lanczos.Operator change) {
        double[] work = new double[order];
        return (v, out) -> {
            Cancellation.check();
            Vectors.set(1, v, work);
            kernels.solveUpper(order, u, work);
            change.apply(work, out);
            kernels.solveUpperTransposed(order, u, out);
        };
    }
}
