package org.nsdp.spi.sdp;

import java.io.IOException;
import java.util.StringJoiner;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;

/** Sparse SDPA, which asks for Σ uᵢFᵢ − F₀ ⪰ 0. So F₀ is b, and Fᵢ is minus column i of A. */
final class SdpaFormat {
    private SdpaFormat() {}

    static void write(Qsdp linear, Appendable out) throws IOException {
        Cones cones = linear.cones();
        StringJoiner orders = new StringJoiner(" ");
        if (diagonalBlocks(cones) > 0) {
            orders.add(Integer.toString(-cones.scalarRows()));
        }
        for (int block = 0; block < cones.blocks(); block++) {
            orders.add(Integer.toString(cones.order(block)));
        }
        StringJoiner costs = new StringJoiner(" ");
        for (double cost : linear.linear()) {
            costs.add(Double.toString(cost));
        }
        out.append(
                linear.size() + "\n" + (diagonalBlocks(cones) + cones.blocks()) + "\n" + orders + "\n" + costs + "\n");
        for (int row = 0; row < cones.rows(); row++) {
            writeEntry(out, cones, 0, row, linear.constants()[row]);
        }
        DMatrixSparseCSC matrix = linear.coefficients();
        for (int i = 0; i < matrix.numCols; i++) {
            for (int k = matrix.col_idx[i]; k < matrix.col_idx[i + 1]; k++) {
                writeEntry(out, cones, i + 1, matrix.nz_rows[k], -matrix.nz_values[k]);
            }
        }
    }

    private static void writeEntry(Appendable out, Cones cones, int matrix, int row, double packed) throws IOException {
        if (packed == 0) {
            return;
        }
        int block = cones.blockOf(row);
        int column = block < 0 ? row : Cones.packedColumn(row - cones.offset(block));
        int line = block < 0 ? row : row - cones.offset(block) - Cones.packedSize(column);
        double value = line == column ? packed : packed / Cones.OFF_DIAGONAL;
        out.append(matrix + " " + (diagonalBlocks(cones) + block + 1) + " " + (line + 1) + " " + (column + 1) + " "
                + value + "\n");
    }

    static void put(Cones cones, double[] packed, int fileBlock, int row, int column, double value) {
        int block = fileBlock - 1 - diagonalBlocks(cones);
        boolean exists = fileBlock >= 1
                && block < cones.blocks()
                && Math.min(row, column) >= 1
                && (block < 0
                        ? row == column && row <= cones.scalarRows()
                        : Math.max(row, column) <= cones.order(block));
        if (!exists) {
            throw new IllegalArgumentException("block " + fileBlock + " has no entry (" + row + ", " + column + ")");
        }
        int place = block < 0 ? row - 1 : cones.offset(block) + Cones.packedIndex(row - 1, column - 1);
        packed[place] = row == column ? value : value * Cones.OFF_DIAGONAL;
    }

    private static int diagonalBlocks(Cones cones) {
        return cones.scalarRows() > 0 ? 1 : 0;
    }
}
