package org.nsdp.core.internal.judge.global;

import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.Vectors;

/**
 * A lower bound, over all points, on a convex Lagrangian weight·f + y'c. A convex function lies above its tangent, so
 * the bound is its value here, less what each entry of its gradient can still gain. A small entry is not enough. It
 * must cancel against its own terms, or be stopped by a bound, or gain next to nothing up to the horizon; none of
 * these depends on units. Multipliers that fall short are corrected, within their cone.
 */
final class DualBound {
    /** Each correction gains several digits or removes a multiplier, so more of them mean that there is no certificate. */
    private static final int MOST_CORRECTIONS = 8;

    private final Point point;
    private final double weight;
    private final double cancellation;
    private final double size;
    private final double negligible;

    /**
     * Prepares the bound at a point.
     *
     * @param cancellation the share of its terms below which an entry of the gradient counts as zero
     * @param size of the function that is bounded
     * @param negligible the gain that one variable may leave without a correction
     */
    DualBound(Point point, double weight, double cancellation, double size, double negligible) {
        this.point = point;
        this.weight = weight;
        this.cancellation = cancellation;
        this.size = size;
        this.negligible = negligible;
    }

    /** Returns the bound, or −∞. With no objective, y is scaled to the dual norm 1, so that it bounds the violation. */
    double from(double[] multipliers, BooleanSupplier stop) {
        double[] y = multipliers;
        double[] move = new double[point.x().length];
        DMatrixSparseCSC hessian = null;
        for (int corrections = 0; ; corrections++) {
            double norm = weight == 0 ? point.functions().violation().dualNorm(y) : 1;
            if (!(norm > 0)) {
                return Double.NEGATIVE_INFINITY;
            }
            double[] slopes = point.lagrangianGradient(weight, y);
            double[] terms = Lagrangian.terms(point, weight, y);
            double gain = 0;
            if (hessian != null) {
                // A slope that the curvature cancels within a move gains at most move'H·move.
                hessian = Lagrangian.hessian(point, weight, y);
                gain = Math.abs(Vectors.dot(move, Vectors.times(hessian, move)));
                slopes = Vectors.plus(slopes, 1, Vectors.times(hessian, move));
                terms = Vectors.plus(terms, 1, Vectors.termsOf(hessian, move));
            }
            boolean settled = true;
            double[] aim = Vectors.times(cancellation, terms);
            for (int i = 0; i < slopes.length; i++) {
                boolean cancels = Math.abs(slopes[i]) <= aim[i];
                double room = Lagrangian.room(point, i, slopes[i]);
                double own = Math.abs(slopes[i]) * (cancels ? Math.min(room, Math.abs(point.x()[i])) : room);
                gain += own;
                if (!cancels && own <= negligible * norm) {
                    aim[i] = Double.POSITIVE_INFINITY;
                } else {
                    settled &= cancels;
                }
            }
            if (settled) {
                return (weight * point.objective() + Vectors.dot(y, point.constraints()) - gain) / norm;
            }
            if (corrections == MOST_CORRECTIONS || stop.getAsBoolean()) {
                return Double.NEGATIVE_INFINITY;
            }
            hessian = hessian == null ? Lagrangian.hessian(point, weight, y) : hessian;
            DualCorrection correction = new DualCorrection(point, y, hessian, size);
            if (!correction.isAffordable()) {
                return Double.NEGATIVE_INFINITY;
            }
            double[] p = correction.solve(slopes, aim);
            y = correction.multipliers(p);
            move = Vectors.plus(move, size, p);
        }
    }
}
