package org.nsdp.qsdp.ipm.internal.path;

import java.util.Arrays;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.cones.Block;
import org.nsdp.qsdp.ipm.internal.cones.ProductCone;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Layout;
import org.nsdp.qsdp.ipm.internal.problem.Point;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpStatus;

/** The best iterate so far, in the caller's layout. */
final class Answer {
    double error;
    double contractError;

    private final ConicProblem problem;
    private final ProductCone cone;
    private final double[] x;
    private final double[] multipliers;
    private final double[] boundMultipliers;

    Answer(ConicProblem problem, ProductCone cone) {
        this.problem = problem;
        this.cone = cone;
        x = new double[problem.size];
        multipliers = new double[problem.layout.ownRow.length];
        boundMultipliers = new double[problem.size];
    }

    void reset() {
        error = Double.POSITIVE_INFINITY;
        contractError = Double.POSITIVE_INFINITY;
        for (int j = 0; j < x.length; j++) {
            x[j] = Math.max(problem.lower[j], Math.min(problem.upper[j], 0));
        }
        Arrays.fill(multipliers, 0);
        Arrays.fill(boundMultipliers, 0);
    }

    /** Keeps a point if it is finite and its error is below a limit. */
    void offer(Point point, Residuals residuals, double limit) {
        if (residuals.error() < limit && Double.isFinite(residuals.contractError)) {
            error = residuals.error();
            contractError = residuals.contractError;
            for (int j = 0; j < x.length; j++) {
                x[j] = Math.max(problem.lower[j], Math.min(problem.upper[j], point.x[j]));
            }
            takeMultipliers(point);
            for (int j : problem.layout.fixed) {
                boundMultipliers[j] = -(problem.linear[j] + residuals.curvature[j] + residuals.reaction[j]);
            }
        }
    }

    private void takeMultipliers(Point point) {
        Layout layout = problem.layout;
        System.arraycopy(point.y, 0, multipliers, 0, layout.cones.scalarRows());
        for (int block = 0; block < layout.cones.blocks(); block++) {
            if (layout.cones.order(block) == 1) {
                multipliers[layout.cones.offset(block)] = point.y[layout.ownRow[layout.cones.offset(block)]];
            }
        }
        for (Block block : cone.blocks) {
            block.export(point, multipliers);
        }
        for (int j = 0; j < x.length; j++) {
            boundMultipliers[j] = (layout.upperRow[j] < 0 ? 0 : point.y[layout.upperRow[j]])
                    - (layout.lowerRow[j] < 0 ? 0 : point.y[layout.lowerRow[j]]);
        }
    }

    /** Replaces the multipliers by the point's, scaled to a largest entry of 1. */
    void proveInfeasible(Point point, Residuals residuals) {
        takeMultipliers(point);
        for (int j : problem.layout.fixed) {
            boundMultipliers[j] = -residuals.reaction[j];
        }
        double scale = 1 / Vectors.maxAbs(point.y);
        Vectors.set(scale, multipliers, multipliers);
        Vectors.set(scale, boundMultipliers, boundMultipliers);
    }

    /** Replaces x by the point's direction, scaled to a largest entry of 1. */
    void proveUnbounded(Point point) {
        for (int j = 0; j < x.length; j++) {
            boolean blocked = Double.isFinite(point.x[j] > 0 ? problem.upper[j] : problem.lower[j]);
            x[j] = blocked ? 0 : point.x[j];
        }
        Vectors.set(1 / Math.max(Double.MIN_NORMAL, Vectors.maxAbs(x)), x, x);
    }

    QsdpSolution solution(QsdpStatus status, int iterations) {
        return QsdpSolution.of(status, x.clone(), multipliers.clone(), boundMultipliers.clone())
                .withIterations(iterations);
    }
}
