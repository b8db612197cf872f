package org.nsdp.qsdp.ipm.internal.cones;

import java.util.function.BiFunction;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.qsdp.ipm.internal.problem.BlockColumns;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Layout;
import org.nsdp.qsdp.ipm.internal.problem.Point;
import org.nsdp.qsdp.ipm.internal.schur.Scratch;

/** The scalar rows and all the blocks as one cone. */
public final class ProductCone implements Cone {
    public final ScalarCone scalars;
    public final Block[] blocks;
    public final Scratch scratch;
    /** The number of complementary pairs. */
    public final int degree;

    public ProductCone(ConicProblem problem, DenseKernels kernels) {
        this(problem, kernels, ProductCone::blockFor);
    }

    /** Returns the cone in which every block has the HKM scaling, which {@link #scaleAt} needs. */
    public static ProductCone withHkmScaling(ConicProblem problem, DenseKernels kernels) {
        return new ProductCone(problem, kernels, LargeBlock::new);
    }

    private ProductCone(ConicProblem problem, DenseKernels kernels, BiFunction<BlockColumns, Scratch, Block> newBlock) {
        Layout layout = problem.layout;
        scalars = new ScalarCone(layout);
        scratch = new Scratch(layout, kernels);
        BlockColumns[] columns = BlockColumns.split(problem);
        blocks = new Block[columns.length];
        int pairs = layout.scalarEnd - layout.equalities;
        for (int block = 0; block < blocks.length; block++) {
            blocks[block] = newBlock.apply(columns[block], scratch);
            pairs += columns[block].shape.order;
        }
        degree = pairs;
    }

    private static Block blockFor(BlockColumns columns, Scratch scratch) {
        if (columns.shape.large) {
            return new LargeBlock(columns, scratch);
        }
        return columns.shape.order == 2 ? new PairBlock(columns, scratch) : new SmallBlock(columns, scratch);
    }

    /** Sets a point and the scaling to x = 0 and multipliers in the caller's layout. Returns false unless s is interior. */
    public boolean scaleAt(ConicProblem problem, Point point, double[] multipliers) {
        int[] ownRow = problem.layout.ownRow;
        for (int row = 0; row < ownRow.length; row++) {
            if (ownRow[row] >= 0) {
                point.s[ownRow[row]] = -problem.constants[ownRow[row]];
                point.y[ownRow[row]] = multipliers[row];
            }
        }
        boolean interior = scalars.rescale(point);
        for (Block block : blocks) {
            interior &= ((LargeBlock) block).scaleAt(point, multipliers);
        }
        return interior;
    }

    @Override
    public boolean start(Point point, double mu) {
        boolean interior = scalars.start(point, mu);
        for (Block block : blocks) {
            interior &= block.start(point, mu);
        }
        return interior;
    }

    @Override
    public double complementarity(Point point) {
        double sum = scalars.complementarity(point);
        for (Block block : blocks) {
            sum += block.complementarity(point);
        }
        return sum;
    }

    @Override
    public void weigh(double[] v, double[] weighted) {
        scalars.weigh(v, weighted);
        for (Block block : blocks) {
            block.weigh(v, weighted);
        }
    }

    @Override
    public void recover(Point point, Point direction, double shrink, boolean corrected) {
        scalars.recover(point, direction, shrink, corrected);
        for (Block block : blocks) {
            block.recover(point, direction, shrink, corrected);
        }
    }

    @Override
    public void adjust(double[] move, double[] slackChange, Point direction) {
        scalars.adjust(move, slackChange, direction);
        for (Block block : blocks) {
            block.adjust(move, slackChange, direction);
        }
    }

    @Override
    public double keepSecondOrder(Point direction) {
        double trace = scalars.keepSecondOrder(direction);
        for (Block block : blocks) {
            trace += block.keepSecondOrder(direction);
        }
        return trace;
    }

    @Override
    public void aim(Point point, double centre, double weight, double[] target) {
        scalars.aim(point, centre, weight, target);
        for (Block block : blocks) {
            block.aim(point, centre, weight, target);
        }
    }

    @Override
    public void shorten(Point point, Point direction, Steps steps, boolean rough) {
        scalars.shorten(point, direction, steps, rough);
        for (Block block : blocks) {
            block.shorten(point, direction, steps, rough);
        }
    }

    @Override
    public boolean admits(Point point, Point direction, Steps steps) {
        for (Block block : blocks) {
            if (!block.admits(point, direction, steps)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean advance(Point point, Point direction, Steps steps) {
        boolean interior = scalars.advance(point, direction, steps);
        for (Block block : blocks) {
            interior &= block.advance(point, direction, steps);
        }
        return interior;
    }
}
