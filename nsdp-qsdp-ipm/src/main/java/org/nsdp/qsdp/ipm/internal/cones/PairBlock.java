package org.nsdp.qsdp.ipm.internal.cones;

import org.nsdp.api.Cones;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.problem.BlockColumns;
import org.nsdp.qsdp.ipm.internal.problem.Point;
import org.nsdp.qsdp.ipm.internal.schur.Scratch;

/** A block of order 2: {@link SmallBlock} in closed form. A packed matrix is (m₀₀, √2 m₀₁, m₁₁). */
final class PairBlock implements Block.Factored {
    private static final double ROOT_TWO = Cones.OFF_DIAGONAL;

    private final BlockColumns columns;
    private final Scratch scratch;
    private final int at;
    // S = P'ΛP and Y = T'ΛT, with T = P⁻ᵀ.
    private double t00, t01, t10, t11;
    private double p00, p01, p10, p11;
    private double lambda0, lambda1;
    // The direction, its second-order term and the target in the scaled space, as entries 00, 01 and 11.
    private double ds0, ds1, ds2;
    private double dy0, dy1, dy2;
    private double second0, second1, second2;
    private double target0, target1, target2;

    PairBlock(BlockColumns columns, Scratch scratch) {
        this.columns = columns;
        this.scratch = scratch;
        this.at = columns.shape.offset;
    }

    @Override
    public BlockColumns columns() {
        return columns;
    }

    @Override
    public boolean start(Point point, double mu) {
        lambda0 = Math.sqrt(mu);
        lambda1 = lambda0;
        p00 = Math.sqrt(point.s[at] / lambda0);
        p01 = point.s[at + 1] * Vectors.ROOT_HALF / lambda0 / p00;
        p10 = 0;
        p11 = Math.sqrt(point.s[at + 2] / lambda0 - p01 * p01);
        t00 = 1 / p00;
        t01 = 0;
        t11 = 1 / p11;
        t10 = -p01 * t00 * t11;
        unscale(lambda0, 0, lambda1, point.y);
        return p11 > 0;
    }

    // The entries 00, 01 and 11 of T V T'.
    private double scaled0(double[] v) {
        return t00 * (t00 * v[at] + ROOT_TWO * t01 * v[at + 1]) + t01 * t01 * v[at + 2];
    }

    private double scaled1(double[] v) {
        return t00 * t10 * v[at] + (t00 * t11 + t01 * t10) * Vectors.ROOT_HALF * v[at + 1] + t01 * t11 * v[at + 2];
    }

    private double scaled2(double[] v) {
        return t10 * (t10 * v[at] + ROOT_TWO * t11 * v[at + 1]) + t11 * t11 * v[at + 2];
    }

    /** Packs T'MT. */
    private void unscale(double m00, double m01, double m11, double[] out) {
        double a = m00 * t00 + m01 * t10;
        double b = m01 * t00 + m11 * t10;
        out[at] = t00 * a + t10 * b;
        out[at + 1] = ROOT_TWO * (t01 * a + t11 * b);
        out[at + 2] = t01 * (m00 * t01 + m01 * t11) + t11 * (m01 * t01 + m11 * t11);
    }

    @Override
    public boolean absorbs(double[] residual) {
        double top = lambda0 - scaled0(residual);
        double off = scaled1(residual);
        return top > 0 && top * (lambda1 - scaled2(residual)) > off * off;
    }

    @Override
    public double complementarity(Point point) {
        return lambda0 * lambda0 + lambda1 * lambda1;
    }

    @Override
    public void weigh(double[] v, double[] weighted) {
        unscale(scaled0(v), scaled1(v), scaled2(v), weighted);
    }

    @Override
    public void recover(Point point, Point direction, double shrink, boolean corrected) {
        ds0 = 0;
        ds1 = 0;
        ds2 = 0;
        dy0 = (corrected ? target0 : 0) - shrink * lambda0;
        dy1 = corrected ? target1 : 0;
        dy2 = (corrected ? target2 : 0) - shrink * lambda1;
        adjust(direction.x, direction.s, direction);
    }

    @Override
    public void adjust(double[] move, double[] slackChange, Point direction) {
        double change0 = scaled0(slackChange);
        double change1 = scaled1(slackChange);
        double change2 = scaled2(slackChange);
        ds0 += change0;
        ds1 += change1;
        ds2 += change2;
        dy0 -= change0;
        dy1 -= change1;
        dy2 -= change2;
        unscale(dy0, dy1, dy2, direction.y);
    }

    @Override
    public double keepSecondOrder(Point direction) {
        second0 = ds0 * dy0 + ds1 * dy1;
        second1 = (ds1 * (dy0 + dy2) + dy1 * (ds0 + ds2)) / 2;
        second2 = ds2 * dy2 + ds1 * dy1;
        return second0 + second2;
    }

    @Override
    public void aim(Point point, double centre, double weight, double[] target) {
        target0 = (centre - weight * second0) / lambda0;
        target1 = -2 * weight * second1 / (lambda0 + lambda1);
        target2 = (centre - weight * second2) / lambda1;
        unscale(target0, target1, target2, target);
    }

    @Override
    public void shorten(Point point, Point direction, Steps steps, boolean rough) {
        steps.primal = longestStep(ds0, ds1, ds2, steps.primal);
        steps.dual = longestStep(dy0, dy1, dy2, steps.dual);
    }

    private double longestStep(double d00, double d01, double d11, double limit) {
        double top = lambda0 + limit * d00;
        if (top > 0 && top * (lambda1 + limit * d11) > limit * d01 * limit * d01) {
            return limit;
        }
        double a = d00 / lambda0;
        double c = d11 / lambda1;
        double least = (a + c) / 2 - Math.sqrt((a - c) * (a - c) / 4 + d01 / lambda0 * d01 / lambda1);
        return least * limit < -1 ? -1 / least : limit;
    }

    @Override
    public boolean advance(Point point, Point direction, Steps steps) {
        double u00 = Math.sqrt(lambda0 + steps.primal * ds0);
        double u01 = steps.primal * ds1 / u00;
        double u11 = Math.sqrt(lambda1 + steps.primal * ds2 - u01 * u01);
        double y00 = lambda0 + steps.dual * dy0;
        double y01 = steps.dual * dy1;
        double y11 = lambda1 + steps.dual * dy2;
        // One rotation diagonalises B = U Y U'.
        double b00 = u00 * (u00 * y00 + 2 * u01 * y01) + u01 * u01 * y11;
        double b01 = u11 * (u00 * y01 + u01 * y11);
        double b11 = u11 * u11 * y11;
        double half = (b11 - b00) / 2;
        double spread = half + Math.copySign(Math.sqrt(half * half + b01 * b01), half);
        double tangent = spread == 0 ? 0 : b01 / spread;
        lambda0 = Math.sqrt(b00 - tangent * b01);
        lambda1 = Math.sqrt(b11 + tangent * b01);
        rotateFactors(u00, u01, u11, tangent);
        point.s[at] = lambda0 * p00 * p00 + lambda1 * p10 * p10;
        point.s[at + 1] = ROOT_TWO * (lambda0 * p00 * p01 + lambda1 * p10 * p11);
        point.s[at + 2] = lambda0 * p01 * p01 + lambda1 * p11 * p11;
        unscale(lambda0, 0, lambda1, point.y);
        return lambda0 > 0 && lambda1 > 0;
    }

    /** P ← Λ^(−1/2) E U P and T ← Λ^(1/2) E U⁻ᵀ T, for the rotation E. */
    private void rotateFactors(double u00, double u01, double u11, double tangent) {
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double root0 = Math.sqrt(lambda0);
        double root1 = Math.sqrt(lambda1);
        double a00 = u00 * p00 + u01 * p10;
        double a01 = u00 * p01 + u01 * p11;
        double a10 = u11 * p10;
        double a11 = u11 * p11;
        p00 = cosine / root0 * (a00 - tangent * a10);
        p01 = cosine / root0 * (a01 - tangent * a11);
        p10 = cosine / root1 * (tangent * a00 + a10);
        p11 = cosine / root1 * (tangent * a01 + a11);
        double b00 = t00 / u00;
        double b01 = t01 / u00;
        double b10 = (t10 - u01 * b00) / u11;
        double b11 = (t11 - u01 * b01) / u11;
        t00 = cosine * root0 * (b00 - tangent * b10);
        t01 = cosine * root0 * (b01 - tangent * b11);
        t10 = cosine * root1 * (tangent * b00 + b10);
        t11 = cosine * root1 * (tangent * b01 + b11);
    }

    @Override
    public void scaleColumns(double[] scaled) {
        for (int v = 0; v < columns.count(); v++) {
            double a00 = 0, a01 = 0, a11 = 0;
            for (int k = columns.starts[v]; k < columns.ends[v]; k++) {
                double value = columns.matrix.nz_values[k];
                switch (columns.matrix.nz_rows[k] - at) {
                    case 0 -> a00 = value;
                    case 1 -> a01 = value * Vectors.ROOT_HALF;
                    default -> a11 = value;
                }
            }
            double a = t00 * a00 + t01 * a01;
            double b = t00 * a01 + t01 * a11;
            scaled[3 * v] = a * t00 + b * t01;
            scaled[3 * v + 1] = ROOT_TWO * (a * t10 + b * t11);
            scaled[3 * v + 2] = t10 * (t10 * a00 + 2 * t11 * a01) + t11 * t11 * a11;
        }
    }

    @Override
    public void addSchur(double[] matrix, int stride, int[] place) {
        addGram(scratch.columns(columns), matrix, stride, place);
    }
}
