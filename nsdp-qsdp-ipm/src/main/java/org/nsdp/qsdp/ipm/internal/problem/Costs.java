package org.nsdp.qsdp.ipm.internal.problem;

/**
 * Estimates of the parts of one iteration, in about nanoseconds of one core. Only their ratios matter. They are fixed, so
 * that the same problem takes the same way on every machine.
 */
public final class Costs {
    private static final double BLOCK = 1500;
    private static final double SMALL_BLOCK_SQUARE = 200;
    private static final double SMALL_BLOCK_CUBE = 9;
    private static final double LARGE_BLOCK = 60_000;
    private static final double LARGE_BLOCK_SQUARE = 100;
    private static final double LARGE_BLOCK_CUBE = 0.12;
    private static final double SPARSE_SLACK_SQUARE = 80;
    private static final double SPARSE_SLACK_CUBE = 0.02;
    private static final double SCHUR_ENTRY = 4;
    private static final double DENSE_ENTRY = 6;
    private static final double DENSE_FLOP = 0.025;
    private static final double SPARSE_ENTRY = 14;
    private static final double SPARSE_FLOP = 0.09;

    /** Below this order the dense kernels win on any pattern. */
    private static final int LEAST_SPARSE_SLACK_ORDER = 200;
    /** The entries of a slack's factor, over the square of the order, up to which solves beat a dense product. */
    private static final double MOST_SLACK_FILL = 0.06;

    private Costs() {}

    /** Returns whether a large block gains from a sparse factor of its slack with so many entries. */
    public static boolean favourSparseSlack(int order, long entries) {
        return order >= LEAST_SPARSE_SLACK_ORDER && entries < MOST_SLACK_FILL * order * order;
    }

    /** Returns {@link #ofBlock(int, double)} for a block whose slack has a factor with so many entries. */
    public static double ofBlock(int order, double variables, long entries) {
        return favourSparseSlack(order, entries)
                ? (double) order * order * (SPARSE_SLACK_SQUARE + SPARSE_SLACK_CUBE * order)
                        + SCHUR_ENTRY * variables * variables / 2
                : ofBlock(order, variables);
    }

    /** Returns the cost of a block's scaling, directions and step lengths, and of its share of the Schur complement. */
    public static double ofBlock(int order, double variables) {
        double square = (double) order * order;
        double own = Layout.isLarge(order, 0)
                ? LARGE_BLOCK + square * (LARGE_BLOCK_SQUARE + LARGE_BLOCK_CUBE * order)
                : BLOCK + square * (SMALL_BLOCK_SQUARE + SMALL_BLOCK_CUBE * order);
        return own + SCHUR_ENTRY * variables * variables / 2;
    }

    /** Returns the cost of assembling and factoring a dense matrix, and of the solves with it. */
    public static double ofDenseFactor(double order) {
        return order * order * (DENSE_ENTRY / 2 + DENSE_FLOP * order / 3);
    }

    /** Returns the same for a sparse factor. */
    public static double ofSparseFactor(double entries, double flops) {
        return SPARSE_ENTRY * entries + SPARSE_FLOP * flops;
    }
}
