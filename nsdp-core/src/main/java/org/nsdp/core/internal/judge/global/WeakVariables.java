package org.nsdp.core.internal.judge.global;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.problem.Point;

/**
 * Finds the variables whose slope passes for zero only because their scale is too small for them, as that of p in
 * (p/1e7 − 1)² does at p = 0. It needs no scale: it asks what each slope would gain over the distance at which the
 * variable begins to matter.
 */
public final class WeakVariables {
    /** A gain of so many tolerances refutes a verdict. */
    public static final double SIGNIFICANT = 10;

    /** A distance of fewer scales than this was covered by the test of the residual. */
    private static final double COVERED = 10;

    private WeakVariables() {}

    /**
     * Returns scales on which a full step may still gain, if any differs from the point's own.
     *
     * @param weight of the objective in the Lagrangian: 1 for an optimum, 0 for a point of least violation
     * @param size of the function that is minimised
     */
    public static Optional<double[]> scales(Point point, double weight, double[] y, double size, double tolerance) {
        double[] slopes = point.lagrangianGradient(weight, y);
        double[] terms = Lagrangian.terms(point, weight, y);
        double[] reach = new double[slopes.length];
        Arrays.setAll(reach, i -> Math.min(Lagrangian.room(point, i, slopes[i]), size / terms[i]));
        IntPredicate weak = i -> reach[i] > COVERED * point.scale()[i]
                && Math.abs(slopes[i]) * reach[i] > SIGNIFICANT * tolerance * size;
        if (IntStream.range(0, reach.length).noneMatch(weak)) {
            return Optional.empty();
        }
        // Curvature that may fade picks the variables, but does not say how far they go.
        double[] far = Lagrangian.isQuadratic(point, weight, y) ? reach : reach.clone();
        DMatrixSparseCSC hessian = Lagrangian.hessian(point, weight, y);
        Arrays.setAll(reach, i -> Math.min(reach[i], Math.sqrt(size / Math.abs(hessian.get(i, i)))));
        double[] scales = point.scale().clone();
        IntStream.range(0, reach.length).filter(weak).forEach(i -> scales[i] = far[i]);
        return Arrays.equals(scales, point.scale()) ? Optional.empty() : Optional.of(scales);
    }
}
