package org.nsdp.qsdp.ipm.internal.problem;

import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;

/** Estimates of memory in bytes, for refusing a problem before its workspace is allocated. */
public final class Footprint {
    private static final int BYTES_PER_ROW = 170;
    private static final int BYTES_PER_VARIABLE = 250;
    private static final int BYTES_PER_NONZERO = 40;
    private static final int BYTES_PER_BLOCK = 600;
    /** A block's own six matrices, the answer and its copy, and the caller's packed vectors: a dozen in the outer method. */
    private static final int MATRICES_PER_BLOCK = 12;
    /** The blocks share three matrices, and each of two threads has one. */
    private static final int SHARED_MATRICES = 5;

    private Footprint() {}

    /** Returns what all but the Newton system's factor takes. */
    static double withoutFactor(Qsdp problem) {
        Cones cones = problem.cones();
        int size = problem.size();
        double bytes = (double) BYTES_PER_VARIABLE * size + (double) BYTES_PER_ROW * cones.scalarRows();
        bytes += (double) BYTES_PER_NONZERO * problem.coefficients().col_idx[size];
        bytes += 12.0 * problem.quadratic().col_idx[size];
        int largest = 0;
        for (int block = 0; block < cones.blocks(); block++) {
            largest = Math.max(largest, cones.order(block));
            bytes += BYTES_PER_BLOCK + MATRICES_PER_BLOCK * matrix(cones.order(block), cones.order(block));
        }
        for (double constant : problem.constants()) {
            bytes += constant == 0 ? 0 : BYTES_PER_ROW;
        }
        return bytes + SHARED_MATRICES * matrix(largest, largest);
    }

    /** Returns whether so much would leave ample room for all else. */
    public static boolean fits(double bytes) {
        return bytes < 0.5 * Runtime.getRuntime().maxMemory();
    }

    public static double matrix(int rows, int columns) {
        return (double) Double.BYTES * rows * columns;
    }
}
