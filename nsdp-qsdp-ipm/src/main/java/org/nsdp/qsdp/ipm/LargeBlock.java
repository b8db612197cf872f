package org.nsdp.qsdp.ipm;

import java.util.Arrays;
import org.nsdp.api.Cones;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.Parallel;

/**
 * A block with the HKM scaling H⁻¹D = sym(Y D S⁻¹). It needs no eigenvectors, and with a sparse slack only two dense
 * products an iteration. The point holds Y on the slack's pattern alone; the whole of it is kept here.
 */
final class LargeBlock implements Block {
    private final BlockColumns columns;
    private final Layout.Shape shape;
    private final Scratch scratch;
    private final DenseKernels kernels;
    private final SchurComplement schur;
    private final PatternProducts products;
    private final Lanczos slackLanczos;
    private final Lanczos multiplierLanczos;
    private final int order;
    private final double[] slackFactor;
    private final double[] inverseSlack;
    private final double[] y;
    private final double[] yFactor;
    private final double[] dy;
    /** The predictor's dY dS. */
    private final double[] secondOrder;

    private final double[] entries;
    private double centre;
    private double weight;

    LargeBlock(BlockColumns columns, Scratch scratch) {
        this.columns = columns;
        this.scratch = scratch;
        shape = columns.shape;
        kernels = scratch.kernels;
        order = shape.order;
        schur = new SchurComplement(columns, scratch);
        products = new PatternProducts(columns, scratch);
        slackLanczos = new Lanczos(order);
        multiplierLanczos = new Lanczos(order);
        slackFactor = new double[order * order];
        inverseSlack = new double[order * order];
        y = new double[order * order];
        yFactor = new double[order * order];
        dy = new double[order * order];
        secondOrder = new double[order * order];
        entries = new double[shape.entries()];
    }

    @Override
    public BlockColumns columns() {
        return columns;
    }

    @Override
    public boolean start(Point point, double mu) {
        schur.load();
        products.rankOne.choose(schur.coefficients());
        if (!factorSlack(point.s, shape.offset)) {
            return false;
        }
        kernels.invertFromCholesky(order, slackFactor, inverseSlack);
        Vectors.set(mu, inverseSlack, y);
        shape.pack(y, point.y, shape.offset);
        System.arraycopy(y, 0, yFactor, 0, y.length);
        return kernels.cholesky(order, yFactor);
    }

    private boolean factorSlack(double[] slack, int from) {
        Arrays.fill(slackFactor, 0);
        shape.unpack(slack, from, slackFactor);
        return kernels.cholesky(order, slackFactor);
    }

    @Override
    public double complementarity(Point point) {
        return Vectors.dot(point.s, shape.offset, point.y, shape.offset, shape.entries());
    }

    @Override
    public void weigh(double[] v, double[] weighted) {
        if (products.load(v, null)) {
            products.multiply(y, scratch.first);
            products.packProduct(scratch.first, inverseSlack, weighted);
        } else {
            Arrays.fill(weighted, shape.offset, shape.offset + shape.entries(), 0);
        }
    }

    @Override
    public void recover(Point point, Point direction, double shrink, boolean corrected) {
        products.load(direction.s, direction.x);
        products.multiply(y, scratch.first);
        if (corrected) {
            Vectors.add(weight, secondOrder, scratch.first);
        }
        double centring = corrected ? centre : 0;
        for (int i = 0; i < dy.length; i++) {
            dy[i] = centring * inverseSlack[i] - shrink * y[i];
        }
        subtractFromDirection(scratch.first, direction);
    }

    @Override
    public void adjust(double[] move, double[] slackChange, Point direction) {
        products.load(slackChange, move);
        products.multiply(y, scratch.first);
        subtractFromDirection(scratch.first, direction);
    }

    /** dY ← dY − sym(F S⁻¹). */
    private void subtractFromDirection(double[] f, Point direction) {
        kernels.multiply(order, order, order, f, inverseSlack, scratch.second);
        double[] product = scratch.second;
        for (int first = 0; first < order; first += 8) {
            for (int j = first; j < order; j++) {
                for (int i = first, end = Math.min(j + 1, first + 8); i < end; i++) {
                    double entry = dy[i * order + j] - 0.5 * (product[i * order + j] + product[j * order + i]);
                    dy[i * order + j] = entry;
                    dy[j * order + i] = entry;
                }
            }
        }
        shape.pack(dy, direction.y, shape.offset);
    }

    @Override
    public double keepSecondOrder(Point direction) {
        products.load(direction.s, direction.x);
        products.multiply(dy, secondOrder);
        return Vectors.dot(direction.s, shape.offset, direction.y, shape.offset, shape.entries());
    }

    @Override
    public void aim(Point point, double newCentre, double newWeight, double[] target) {
        centre = newCentre;
        weight = newWeight;
        products.packProduct(secondOrder, inverseSlack, target);
        shape.pack(inverseSlack, entries, 0);
        for (int e = 0; e < entries.length; e++) {
            target[shape.offset + e] = centre * entries[e] - weight * target[shape.offset + e];
        }
    }

    @Override
    public void shorten(Point point, Point direction, Steps steps, boolean rough) {
        products.load(direction.s, direction.x);
        Parallel.run(kernels.threads(), 2, (side, worker) -> {
            if (side == 0) {
                steps.dual = multiplierLanczos.longestStep(yFactor, this::applyDirection, steps.dual, rough);
            } else {
                steps.primal = slackLanczos.longestStep(slackFactor, products::apply, steps.primal, rough);
            }
        });
    }

    private void applyDirection(double[] v, double[] out) {
        Vectors.symmetricProduct(dy, v, out);
    }

    @Override
    public boolean admits(Point point, Point direction, Steps steps) {
        double dualStep = steps.dual;
        for (int i = 0; i < y.length; i++) {
            yFactor[i] = y[i] + dualStep * dy[i];
        }
        for (int e = 0; e < entries.length; e++) {
            entries[e] = point.s[shape.offset + e] + steps.primal * direction.s[shape.offset + e];
        }
        return kernels.cholesky(order, yFactor) && factorSlack(entries, 0);
    }

    @Override
    public boolean advance(Point point, Point direction, Steps steps) {
        System.arraycopy(entries, 0, point.s, shape.offset, entries.length);
        Vectors.add(steps.dual, dy, y);
        shape.pack(y, point.y, shape.offset);
        kernels.invertFromCholesky(order, slackFactor, inverseSlack);
        return true;
    }

    @Override
    public void addSchur(double[] matrix, int stride, int[] place) {
        schur.add(y, inverseSlack, matrix, stride, place);
    }

    @Override
    public void export(Point point, double[] multipliers) {
        int row = shape.callerOffset;
        for (int j = 0; j < order; j++) {
            for (int i = 0; i < j; i++) {
                multipliers[row++] = y[j * order + i] * Cones.OFF_DIAGONAL;
            }
            multipliers[row++] = y[j * order + j];
        }
    }
}
