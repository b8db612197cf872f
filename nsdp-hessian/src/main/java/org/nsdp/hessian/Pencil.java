package org.nsdp.hessian;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.Definiteness;
import org.nsdp.linalg.internal.SparseMatrices;

/** The matrices H + c·M + σI on one pattern, so that every test of definiteness shares one analysis. */
final class Pencil {
    private final DMatrixSparseCSC hessian;
    private final DMatrixSparseCSC face;
    private final DMatrixSparseCSC sum;
    private final Definiteness definiteness;

    Pencil(DMatrixSparseCSC hessian, DMatrixSparseCSC face, Definiteness definiteness) {
        this.definiteness = definiteness;
        int order = hessian.numCols;
        int capacity = (int) Math.min((long) order * order, (long) hessian.nz_length + face.nz_length + order);
        sum = new DMatrixSparseCSC(order, order, capacity);
        double[] hessianValues = new double[capacity];
        double[] faceValues = new double[capacity];
        for (int column = 0; column < order; column++) {
            int h = hessian.col_idx[column];
            int f = face.col_idx[column];
            for (int row = -1; ; sum.nz_length++) {
                int hessianRow = h < hessian.col_idx[column + 1] ? hessian.nz_rows[h] : order;
                int faceRow = f < face.col_idx[column + 1] ? face.nz_rows[f] : order;
                row = Math.min(row < column ? column : order, Math.min(hessianRow, faceRow));
                if (row == order) {
                    break;
                }
                sum.nz_rows[sum.nz_length] = row;
                hessianValues[sum.nz_length] = hessianRow == row ? hessian.nz_values[h++] : 0;
                faceValues[sum.nz_length] = faceRow == row ? face.nz_values[f++] : 0;
            }
            sum.col_idx[column + 1] = sum.nz_length;
        }
        sum.indicesSorted = true;
        this.hessian = SparseMatrices.withValues(sum, hessianValues);
        this.face = SparseMatrices.withValues(sum, faceValues);
    }

    DMatrixSparseCSC hessian() {
        return hessian;
    }

    DMatrixSparseCSC face() {
        return face;
    }

    /** Returns H + c·M + σI, in a matrix that the next call overwrites. */
    DMatrixSparseCSC at(double weight, double shift) {
        for (int k = 0; k < sum.nz_length; k++) {
            sum.nz_values[k] = hessian.nz_values[k] + weight * face.nz_values[k];
        }
        for (int column = 0; shift != 0 && column < sum.numCols; column++) {
            sum.nz_values[Arrays.binarySearch(sum.nz_rows, sum.col_idx[column], sum.col_idx[column + 1], column)] +=
                    shift;
        }
        return sum;
    }

    boolean isDefinite(double weight, double shift) {
        return definiteness.isPositiveDefinite(at(weight, 0), shift);
    }
}
