package org.nsdp.qsdp.ipm.internal.cones;

import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.problem.BlockColumns;
import org.nsdp.qsdp.ipm.internal.problem.Layout;
import org.nsdp.qsdp.ipm.internal.problem.Point;

/** The cone of one matrix block. */
public interface Block extends Cone {
    BlockColumns columns();

    /** Adds A'H⁻¹A to the upper triangle of a matrix, in which the block's variable v has the index {@code place[v]}. */
    void addSchur(double[] matrix, int stride, int[] place);

    /** Returns whether the slack less a residual is known to be definite, so that x satisfies the block. */
    default boolean absorbs(double[] residual) {
        return false;
    }

    /** Writes the packed multiplier at its place among the caller's rows. */
    default void export(Point point, double[] multipliers) {
        Layout.Shape shape = columns().shape;
        System.arraycopy(point.y, shape.offset, multipliers, shape.callerOffset, shape.entries());
    }

    /** A block whose share of the Schur complement has a square root with few rows. */
    interface Factored extends Block {
        /** Writes B, with B'B = A'H⁻¹A: for each of the block's variables in turn, one number for each of its entries. */
        void scaleColumns(double[] scaled);

        /** Adds B'B as {@link #addSchur} does, with {@code scaled} as workspace. */
        default void addGram(double[] scaled, double[] matrix, int stride, int[] place) {
            scaleColumns(scaled);
            int entries = columns().shape.entries();
            int count = columns().count();
            for (int v = 0; v < count; v++) {
                int row = place[v] * stride;
                for (int w = v; w < count; w++) {
                    matrix[row + place[w]] += Vectors.fastDot(scaled, v * entries, scaled, w * entries, entries);
                }
            }
        }
    }
}
