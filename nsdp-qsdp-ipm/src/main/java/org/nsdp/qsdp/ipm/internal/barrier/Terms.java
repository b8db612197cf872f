package org.nsdp.qsdp.ipm.internal.barrier;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.qsdp.ipm.internal.cones.Block;
import org.nsdp.qsdp.ipm.internal.cones.ProductCone;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Point;
import org.nsdp.spi.Qsdp;

/** The terms of H + A'WA at an iterate: H, the weighted scalar rows, and the blocks' Schur complements. */
final class Terms {
    final int size;
    final int scalarRows;
    final DenseKernels kernels;
    final Block[] blocks;

    /** The scalar rows of A, each as a column. */
    final DMatrixSparseCSC rows;

    /** The memory that all but H and the factor take. */
    final double bytes;

    private final ConicProblem problem;
    private final ProductCone cone;
    private final Point point;
    DMatrixSparseCSC hessian;

    /** The linear problem has every scalar row as an inequality, and the constants −S. */
    Terms(Qsdp linear, DMatrixSparseCSC hessian, DenseKernels kernels) {
        this.hessian = hessian;
        this.kernels = kernels;
        problem = new ConicProblem(linear);
        kernels.setLargeWork(problem.isLarge());
        cone = ProductCone.withHkmScaling(problem, kernels);
        point = new Point(problem);
        size = problem.size;
        scalarRows = problem.layout.scalarEnd;
        rows = problem.scalarRows;
        blocks = cone.blocks;
        bytes = problem.bytes;
    }

    boolean fits(Qsdp linear, DMatrixSparseCSC other) {
        return problem.fits(linear)
                && Arrays.equals(other.col_idx, 0, size + 1, hessian.col_idx, 0, size + 1)
                && Arrays.equals(other.nz_rows, 0, other.nz_length, hessian.nz_rows, 0, other.nz_length);
    }

    /** Returns false unless the slack is inside the cones. */
    boolean load(Qsdp linear, DMatrixSparseCSC other, double[] multipliers) {
        hessian = other;
        problem.load(linear);
        return cone.scaleAt(problem, point, multipliers);
    }

    double weight(int row) {
        return cone.scalars.weights[row];
    }

    int length(int row) {
        return rows.col_idx[row + 1] - rows.col_idx[row];
    }
}
