package org.nsdp.model.internal.matrix;

import java.util.List;
import java.util.function.UnaryOperator;
import org.nsdp.linalg.internal.Components;
import org.nsdp.model.internal.arrays.Capacity;

/** The blocks into which a square matrix falls when its rows and columns are reordered alike. */
public final class DiagonalBlocks {
    private DiagonalBlocks() {}

    /** Returns the indices of each block: the connected components of the graph of the nonzero entries. */
    public static List<int[]> of(Matrix a) {
        Capacity.require("a matrix of this size", a.rows(), Matrix.BYTES_PER_ENTRY);
        Components components = new Components(a.rows());
        double[] coefficients = a.coefficients();
        for (int k = 0; k < coefficients.length; k++) {
            if (coefficients[k] != 0) {
                components.join(a.rowOf(k), a.columnOf(k));
            }
        }
        return components.groups();
    }

    /** Returns the order of the largest block, which sets the cost of a factorisation. */
    public static int largest(Matrix a) {
        int largest = 0;
        for (int[] block : of(a)) {
            largest = Math.max(largest, block.length);
        }
        return largest;
    }

    /** Returns a function of a matrix, such as its inverse, that acts on each block alone. */
    public static Matrix map(Matrix a, UnaryOperator<Matrix> function) {
        List<int[]> blocks = of(a);
        double entries = 0;
        for (int[] block : blocks) {
            entries += (double) block.length * block.length;
        }
        Assembly result = Assembly.distinct(a.rows(), a.rows(), entries);
        for (int[] block : blocks) {
            Matrix part = function.apply(Layout.select(a, block, block));
            for (int k = 0; k < part.stored(); k++) {
                result.add(block[part.rowOf(k)], block[part.columnOf(k)], part.entry(k));
            }
        }
        return result.finish();
    }
}
