package org.nsdp.qsdp.ipm.internal.cones;

import java.util.Arrays;
import org.nsdp.api.Cones;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.Parallel;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.problem.BlockColumns;
import org.nsdp.qsdp.ipm.internal.problem.Layout;
import org.nsdp.qsdp.ipm.internal.problem.Point;
import org.nsdp.qsdp.ipm.internal.schur.SchurComplement;
import org.nsdp.qsdp.ipm.internal.schur.Scratch;

/**
 * A block with the HKM scaling H⁻¹D = sym(Y D S⁻¹). It needs no eigenvectors, and where the slack has a sparse
 * factor no dense product either. The point holds Y on the slack's pattern alone; the whole of it is kept here.
 */
final class LargeBlock implements Block {
    private static final int STRIP = 24;
    private static final int LEAST_PARALLEL_ORDER = 150;
    /** An entry of S⁻¹ below this share of its diagonal entries is far under every rounding error. */
    private static final double NEGLIGIBLE = 1e-25;

    private final BlockColumns columns;
    private final Layout.Shape shape;
    private final Scratch scratch;
    private final DenseKernels kernels;
    private final SchurComplement schur;
    private final PatternProducts products;
    private final StepEstimate slackStep;
    private final StepEstimate multiplierStep;
    private final int order;
    private final SlackFactor slackFactor;
    private final double[] inverseSlack;
    private final double[] y;
    private final double[] yFactor;
    private final double[] dy;
    /** The predictor's dY dS. */
    private final double[] secondOrder;

    private final double[] entries;
    /** Of the diagonal of S⁻¹. */
    private final double[] roots;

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
        slackStep = new StepEstimate(order);
        multiplierStep = new StepEstimate(order);
        slackFactor = SlackFactor.of(shape, kernels);
        inverseSlack = Scratch.square(order);
        y = Scratch.square(order);
        yFactor = Scratch.square(order);
        dy = Scratch.square(order);
        secondOrder = Scratch.square(order);
        entries = new double[shape.entries()];
        roots = new double[order];
    }

    @Override
    public BlockColumns columns() {
        return columns;
    }

    @Override
    public boolean start(Point point, double mu) {
        if (!loadAt(point)) {
            return false;
        }
        products.rankOne.choose(schur.coefficients());
        Vectors.set(mu, inverseSlack, y);
        shape.pack(y, point.y, shape.offset);
        System.arraycopy(y, 0, yFactor, 0, y.length);
        return kernels.cholesky(order, yFactor);
    }

    /** Takes Y from the caller's rows, for {@link #addSchur} alone. */
    boolean scaleAt(Point point, double[] multipliers) {
        System.arraycopy(Cones.unpack(multipliers, shape.callerOffset, order).data, 0, y, 0, y.length);
        return loadAt(point);
    }

    private boolean loadAt(Point point) {
        schur.load();
        if (!slackFactor.factor(point.s, shape.offset)) {
            return false;
        }
        invertSlack();
        return true;
    }

    @Override
    public double complementarity(Point point) {
        return Vectors.fastDot(point.s, shape.offset, point.y, shape.offset, shape.entries());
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
            addScaled(weight, secondOrder, scratch.first, scratch.first);
        }
        setDirection(corrected ? centre : 0, -shrink, y, direction);
    }

    @Override
    public void adjust(double[] move, double[] slackChange, Point direction) {
        products.load(slackChange, move);
        products.multiply(y, scratch.first);
        setDirection(0, 1, dy, direction);
    }

    /** dY ← centring · S⁻¹ + share · base − sym(F S⁻¹), with F in the first scratch matrix. */
    private void setDirection(double centring, double share, double[] base, Point direction) {
        double[] product = scratch.second;
        slackFactor.divide(scratch.first, inverseSlack, product);
        inStrips((from, to) -> {
            for (int corner = from; corner < order; corner += STRIP) {
                for (int i = from; i < to; i++) {
                    for (int j = Math.max(i, corner), end = Math.min(order, corner + STRIP); j < end; j++) {
                        int upper = i * order + j;
                        int lower = j * order + i;
                        double entry = centring * inverseSlack[upper]
                                + share * base[upper]
                                - 0.5 * (product[upper] + product[lower]);
                        dy[upper] = entry;
                        dy[lower] = entry;
                    }
                }
            }
        });
        shape.pack(dy, direction.y, shape.offset);
    }

    /** Sets {@code sum} to base + factor · change. */
    private void addScaled(double factor, double[] change, double[] base, double[] sum) {
        inStrips((from, to) -> {
            for (int i = from * order; i < to * order; i++) {
                sum[i] = base[i] + factor * change[i];
            }
        });
    }

    /** Passes over whole matrices are bound by memory, of which each core gets its own share. */
    private void inStrips(Parallel.Strip rows) {
        Parallel.inStrips(order < LEAST_PARALLEL_ORDER ? 1 : kernels.threads(), order, STRIP, rows);
    }

    @Override
    public double keepSecondOrder(Point direction) {
        products.load(direction.s, direction.x);
        products.multiply(dy, secondOrder);
        return Vectors.fastDot(direction.s, shape.offset, direction.y, shape.offset, shape.entries());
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
                steps.dual = multiplierStep.longest(
                        StepEstimate.scaled(kernels, order, yFactor, this::applyDirection), steps.dual, rough);
            } else {
                steps.primal = slackStep.longest(slackFactor.scaled(products::apply), steps.primal, rough);
            }
        });
    }

    private void applyDirection(double[] v, double[] out) {
        Vectors.symmetricProduct(dy, v, out);
    }

    @Override
    public boolean admits(Point point, Point direction, Steps steps) {
        addScaled(steps.dual, dy, y, yFactor);
        for (int e = 0; e < entries.length; e++) {
            entries[e] = point.s[shape.offset + e] + steps.primal * direction.s[shape.offset + e];
        }
        return kernels.cholesky(order, yFactor) && slackFactor.factor(entries, 0);
    }

    @Override
    public boolean advance(Point point, Point direction, Steps steps) {
        System.arraycopy(entries, 0, point.s, shape.offset, entries.length);
        addScaled(steps.dual, dy, y, y);
        shape.pack(y, point.y, shape.offset);
        invertSlack();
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

    /** The inverse of a sparse slack decays away from its pattern, and arithmetic that underflows is many times slower. */
    private void invertSlack() {
        slackFactor.invert(inverseSlack);
        Arrays.setAll(roots, i -> Math.sqrt(inverseSlack[i * order + i]));
        inStrips((from, to) -> {
            for (int i = from; i < to; i++) {
                for (int j = 0; j < order; j++) {
                    if (Math.abs(inverseSlack[i * order + j]) < NEGLIGIBLE * (roots[i] * roots[j])) {
                        inverseSlack[i * order + j] = 0;
                    }
                }
            }
        });
    }
}
