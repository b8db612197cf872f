package org.nsdp.qsdp.ipm.internal.cones;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.problem.BlockColumns;
import org.nsdp.qsdp.ipm.internal.problem.Layout;
import org.nsdp.qsdp.ipm.internal.problem.Point;
import org.nsdp.qsdp.ipm.internal.schur.SchurComplement;
import org.nsdp.qsdp.ipm.internal.schur.Scratch;

/**
 * A block with the Nesterov-Todd scaling in factored form: S = P'ΛP and Y = T'ΛT, with T = P⁻ᵀ and Λ diagonal. Steps
 * are taken in the scaled space, where both matrices equal Λ, so eigenvalues far below the rounding error of S and Y
 * keep their digits.
 */
final class SmallBlock implements Block.Factored {
    /** Up to this order, scaling every coefficient costs less than choosing a formula for each. */
    private static final int GRAM_ORDER = 4;

    private final BlockColumns columns;
    private final Layout.Shape shape;
    private final Scratch scratch;
    private final DenseKernels kernels;
    private final @Nullable SchurComplement schur;
    private final int order;
    private final double[] lambda;
    private final double[] inverseRoots;
    private final double[] p;
    private final double[] t;
    // These four are in the scaled space.
    private final double[] ds;
    private final double[] dy;
    private final double[] secondOrder;
    private final double[] target;

    SmallBlock(BlockColumns columns, Scratch scratch) {
        this.columns = columns;
        this.scratch = scratch;
        shape = columns.shape;
        kernels = scratch.kernels;
        order = shape.order;
        schur = order > GRAM_ORDER ? new SchurComplement(columns, scratch) : null;
        lambda = new double[order];
        inverseRoots = new double[order];
        p = new double[order * order];
        t = new double[p.length];
        ds = new double[p.length];
        dy = new double[p.length];
        secondOrder = new double[p.length];
        target = new double[p.length];
    }

    @Override
    public BlockColumns columns() {
        return columns;
    }

    @Override
    public boolean start(Point point, double mu) {
        if (schur != null) {
            schur.load();
        }
        Arrays.fill(lambda, Math.sqrt(mu));
        Arrays.fill(inverseRoots, 1 / Math.sqrt(lambda[0]));
        shape.unpack(point.s, shape.offset, p);
        Vectors.set(1 / lambda[0], p, p);
        if (!factor(p)) {
            return false;
        }
        Arrays.fill(t, 0);
        for (int i = 0; i < order; i++) {
            t[i * order + i] = 1;
        }
        kernels.solveUpperTransposed(order, p, order, t);
        compose(t, point.y);
        return true;
    }

    /** Replaces a matrix by its Cholesky factor, with zeros below the diagonal. */
    private boolean factor(double[] matrix) {
        for (int i = 1; i < order; i++) {
            for (int j = 0; j < i; j++) {
                matrix[i * order + j] = 0;
            }
        }
        return kernels.cholesky(order, matrix);
    }

    /** Packs F'ΛF. */
    private void compose(double[] factor, double[] out) {
        scratch.compose(shape, lambda, factor, out, shape.offset);
    }

    /** Returns T V T', exactly symmetric, in the first scratch matrix. */
    private double[] scale(double[] packed, int from) {
        shape.unpack(packed, from, scratch.first);
        kernels.multiply(order, order, order, t, scratch.first, scratch.second);
        kernels.multiplyTransposedRight(order, order, order, scratch.second, t, scratch.first);
        DenseKernels.mirrorUpper(order, scratch.first);
        return scratch.first;
    }

    /** Packs T'MT. */
    private void unscale(double[] matrix, double[] out) {
        kernels.multiply(order, order, order, matrix, t, scratch.second);
        kernels.multiplyTransposedLeft(order, order, order, t, scratch.second, scratch.first);
        shape.pack(scratch.first, out, shape.offset);
    }

    @Override
    public boolean absorbs(double[] residual) {
        return kernels.cholesky(order, moved(scale(residual, shape.offset), -1, scratch.second));
    }

    @Override
    public double complementarity(Point point) {
        return Vectors.fastDot(lambda, lambda);
    }

    @Override
    public void weigh(double[] v, double[] weighted) {
        unscale(scale(v, shape.offset), weighted);
    }

    @Override
    public void recover(Point point, Point direction, double shrink, boolean corrected) {
        double[] change = scale(direction.s, shape.offset);
        for (int i = 0; i < ds.length; i++) {
            ds[i] = change[i];
            dy[i] = (corrected ? target[i] : 0) - change[i];
        }
        for (int i = 0; i < order; i++) {
            dy[i * order + i] -= shrink * lambda[i];
        }
        unscale(dy, direction.y);
    }

    @Override
    public void adjust(double[] move, double[] slackChange, Point direction) {
        double[] change = scale(slackChange, shape.offset);
        for (int i = 0; i < ds.length; i++) {
            ds[i] += change[i];
            dy[i] -= change[i];
        }
        unscale(dy, direction.y);
    }

    @Override
    public double keepSecondOrder(Point direction) {
        kernels.multiply(order, order, order, ds, dy, secondOrder);
        return Vectors.fastDot(ds, dy);
    }

    @Override
    public void aim(Point point, double centre, double weight, double[] out) {
        for (int i = 0; i < order; i++) {
            target[i * order + i] = (centre - weight * secondOrder[i * order + i]) / lambda[i];
            for (int j = 0; j < i; j++) {
                double entry =
                        -weight * (secondOrder[i * order + j] + secondOrder[j * order + i]) / (lambda[i] + lambda[j]);
                target[i * order + j] = entry;
                target[j * order + i] = entry;
            }
        }
        unscale(target, out);
    }

    @Override
    public void shorten(Point point, Point direction, Steps steps, boolean rough) {
        steps.primal = longestStep(ds, steps.primal);
        steps.dual = longestStep(dy, steps.dual);
    }

    private double longestStep(double[] change, double limit) {
        double[] matrix = scratch.first;
        if (kernels.cholesky(order, moved(change, limit, matrix))) {
            return limit;
        }
        for (int i = 0; i < order; i++) {
            for (int j = i; j < order; j++) {
                matrix[i * order + j] = change[i * order + j] * inverseRoots[i] * inverseRoots[j];
            }
        }
        double least = kernels.leastEigenvalue(order, matrix);
        return least * limit < -1 ? -1 / least : limit;
    }

    /** Returns Λ + step · change, in {@code matrix}. */
    private double[] moved(double[] change, double step, double[] matrix) {
        Vectors.set(step, change, matrix);
        for (int i = 0; i < order; i++) {
            matrix[i * order + i] += lambda[i];
        }
        return matrix;
    }

    /** With U'U the new scaled slack and U Y U' = E'Λ²E: P ← Λ^(−1/2) E U P and T ← Λ^(1/2) E U⁻ᵀ T. */
    @Override
    public boolean advance(Point point, Point direction, Steps steps) {
        double[] u = moved(ds, steps.primal, scratch.third);
        if (!factor(u)) {
            return false;
        }
        double[] e = moved(dy, steps.dual, scratch.first);
        double[] work = scratch.second;
        kernels.multiply(order, order, order, u, e, work);
        kernels.multiplyTransposedRight(order, order, order, work, u, e);
        kernels.eigen(order, e, lambda, true);
        if (!(lambda[0] > 0)) {
            return false;
        }
        kernels.multiply(order, order, order, u, p, work);
        kernels.multiply(order, order, order, e, work, p);
        System.arraycopy(t, 0, work, 0, t.length);
        kernels.solveUpperTransposed(order, u, order, work);
        kernels.multiply(order, order, order, e, work, t);
        for (int i = 0; i < order; i++) {
            lambda[i] = Math.sqrt(lambda[i]);
            double root = Math.sqrt(lambda[i]);
            inverseRoots[i] = 1 / root;
            for (int j = i * order; j < (i + 1) * order; j++) {
                p[j] *= inverseRoots[i];
                t[j] *= root;
            }
        }
        compose(p, point.s);
        compose(t, point.y);
        return true;
    }

    @Override
    public void scaleColumns(double[] scaled) {
        int entries = shape.entries();
        Arrays.fill(scaled, 0, entries * columns.count(), 0);
        for (int v = 0; v < columns.count(); v++) {
            boolean dense = columns.ends[v] - columns.starts[v] > order;
            for (int k = columns.starts[v]; k < columns.ends[v]; k++) {
                int e = columns.matrix.nz_rows[k] - shape.offset;
                if (dense) {
                    scaled[v * entries + e] = columns.matrix.nz_values[k];
                } else {
                    addScaledEntry(shape.i[e], shape.j[e], columns.matrix.nz_values[k], scaled, v * entries);
                }
            }
            if (dense) {
                shape.pack(scale(scaled, v * entries), scaled, v * entries);
            }
        }
    }

    /** Adds the packed T A T' for the matrix A with one packed entry. */
    private void addScaledEntry(int a, int b, double value, double[] scaled, int from) {
        double weight = a == b ? value * Vectors.ROOT_HALF : value;
        int at = from;
        for (int j = 0; j < order; j++) {
            double withA = weight * t[j * order + a];
            double withB = weight * t[j * order + b];
            for (int i = 0; i < j; i++) {
                scaled[at++] += withA * t[i * order + b] + withB * t[i * order + a];
            }
            scaled[at++] += Cones.OFF_DIAGONAL * withA * t[j * order + b];
        }
    }

    @Override
    public void addSchur(double[] matrix, int stride, int[] place) {
        if (schur == null) {
            addGram(scratch.columns(columns), matrix, stride, place);
        } else {
            kernels.multiplyTransposedLeft(order, order, order, t, t, scratch.third);
            schur.add(scratch.third, scratch.third, matrix, stride, place);
        }
    }
}
