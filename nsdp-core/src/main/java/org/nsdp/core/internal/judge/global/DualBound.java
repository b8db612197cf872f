package org.nsdp.core.internal.judge.global;

import java.util.Arrays;
import java.util.Optional;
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

    /** A slope that moving by this share of a scale would cancel is rounding. */
    private static final double ROUNDING = 100 * Vectors.EPSILON;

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
            // The tangent is taken at the end of the move.
            Point at = point;
            double[] bent = new double[move.length];
            double[] aim = Vectors.times(cancellation, Lagrangian.terms(point, weight, y));
            if (hessian != null) {
                hessian = Lagrangian.hessian(point, weight, y);
                Vectors.add(cancellation, Vectors.termsOf(hessian, move), aim);
                if (Lagrangian.isQuadratic(point, weight, y)) {
                    bent = Vectors.times(hessian, move);
                } else {
                    // Any other curvature may fade, as that of a root does, so the functions themselves are asked.
                    at = moved(hessian, move).orElse(point);
                    Vectors.add(ROUNDING, Vectors.termsOf(hessian, at.scale()), aim);
                }
            }
            double[] slopes = Vectors.plus(at.lagrangianGradient(weight, y), 1, bent);
            double gain = Math.abs(Vectors.dot(move, bent));
            boolean settled = true;
            for (int i = 0; i < slopes.length; i++) {
                boolean cancels = Math.abs(slopes[i]) <= aim[i];
                double room = Lagrangian.room(at, i, slopes[i]);
                double own = Math.abs(slopes[i]) * (cancels ? Math.min(room, Math.abs(at.x()[i])) : room);
                gain += own;
                if (!cancels && own <= negligible * norm) {
                    aim[i] = Double.POSITIVE_INFINITY;
                } else {
                    settled &= cancels;
                }
            }
            if (settled) {
                return (weight * at.objective() + Vectors.dot(y, at.constraints()) - gain) / norm;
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

    /** Returns the point with the variables moved in which the Lagrangian bends, if the functions are defined there. */
    private Optional<Point> moved(DMatrixSparseCSC hessian, double[] move) {
        double[] x = point.x().clone();
        Arrays.setAll(x, i -> x[i] + (hessian.get(i, i) == 0 ? 0 : move[i]));
        return point.wouldBreakHardConstraint(x) ? Optional.empty() : Point.tryAt(point.functions(), x);
    }
}
