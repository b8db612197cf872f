package org.nsdp.qsdp.ipm.internal.cones;

import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.problem.Layout;
import org.nsdp.qsdp.ipm.internal.problem.Point;

/** All inequality rows and bounds: s ≥ 0 and y ≥ 0, with H = s / y. */
public final class ScalarCone implements Cone {
    /** H⁻¹, by row. */
    public final double[] weights;

    private final int from;
    private final int to;
    private final double[] secondOrder;
    private final double[] targets;

    ScalarCone(Layout layout) {
        from = layout.equalities;
        to = layout.scalarEnd;
        weights = new double[to];
        secondOrder = new double[to];
        targets = new double[to];
    }

    @Override
    public boolean start(Point point, double mu) {
        for (int row = from; row < to; row++) {
            point.y[row] = mu / point.s[row];
        }
        return rescale(point);
    }

    boolean rescale(Point point) {
        boolean interior = true;
        for (int row = from; row < to; row++) {
            weights[row] = point.y[row] / point.s[row];
            interior &= point.s[row] > 0 && point.y[row] >= 0;
        }
        return interior;
    }

    @Override
    public double complementarity(Point point) {
        return Vectors.fastDot(point.s, from, point.y, from, to - from);
    }

    @Override
    public void weigh(double[] v, double[] weighted) {
        for (int row = from; row < to; row++) {
            weighted[row] = weights[row] * v[row];
        }
    }

    @Override
    public void recover(Point point, Point direction, double shrink, boolean corrected) {
        for (int row = from; row < to; row++) {
            direction.y[row] = (corrected ? targets[row] : 0) - shrink * point.y[row] - weights[row] * direction.s[row];
        }
    }

    @Override
    public void adjust(double[] move, double[] slackChange, Point direction) {
        for (int row = from; row < to; row++) {
            direction.y[row] -= weights[row] * slackChange[row];
        }
    }

    @Override
    public double keepSecondOrder(Point direction) {
        double trace = 0;
        for (int row = from; row < to; row++) {
            secondOrder[row] = direction.s[row] * direction.y[row];
            trace += secondOrder[row];
        }
        return trace;
    }

    @Override
    public void aim(Point point, double centre, double weight, double[] target) {
        for (int row = from; row < to; row++) {
            targets[row] = (centre - weight * secondOrder[row]) / point.s[row];
            target[row] = targets[row];
        }
    }

    @Override
    public void shorten(Point point, Point direction, Steps steps, boolean rough) {
        for (int row = from; row < to; row++) {
            if (point.s[row] + steps.primal * direction.s[row] < 0) {
                steps.primal = -point.s[row] / direction.s[row];
            }
            if (point.y[row] + steps.dual * direction.y[row] < 0) {
                steps.dual = -point.y[row] / direction.y[row];
            }
        }
    }

    @Override
    public boolean advance(Point point, Point direction, Steps steps) {
        for (int row = from; row < to; row++) {
            point.s[row] += steps.primal * direction.s[row];
            point.y[row] += steps.dual * direction.y[row];
        }
        return rescale(point);
    }
}
