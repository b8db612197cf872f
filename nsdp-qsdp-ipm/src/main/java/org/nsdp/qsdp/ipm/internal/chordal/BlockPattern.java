package org.nsdp.qsdp.ipm.internal.chordal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;

/** Where the constant and the coefficients of one block have entries. */
final class BlockPattern {
    final int order;
    /** The upper triangle of the aggregate pattern, with no values. */
    final DMatrixSparseCSC aggregate;
    /** For each variable that enters the block, the packed places of its entries. */
    final int[][] coefficients;

    private BlockPattern(Qsdp problem, int block, BitSet used) {
        order = problem.cones().order(block);
        int offset = problem.cones().offset(block);
        aggregate = new DMatrixSparseCSC(order, order, used.cardinality());
        for (int j = 0, place = used.nextSetBit(0); j < order; j++) {
            for (; place >= 0 && place < Cones.packedSize(j + 1); place = used.nextSetBit(place + 1)) {
                aggregate.nz_rows[aggregate.nz_length++] = place - Cones.packedSize(j);
            }
            aggregate.col_idx[j + 1] = aggregate.nz_length;
        }
        DMatrixSparseCSC a = problem.coefficients();
        int[][] found = new int[a.numCols][];
        int count = 0;
        for (int variable = 0; variable < a.numCols; variable++) {
            int from = firstFrom(a, variable, offset);
            int to = firstFrom(a, variable, offset + Cones.packedSize(order));
            if (from < to) {
                found[count] = new int[to - from];
                Arrays.setAll(found[count++], k -> a.nz_rows[from + k] - offset);
            }
        }
        coefficients = Arrays.copyOf(found, count);
    }

    /** Returns the rows of a problem in which A or b has an entry. */
    static BitSet usedRows(Qsdp problem) {
        BitSet used = new BitSet(problem.cones().rows());
        DMatrixSparseCSC a = problem.coefficients();
        for (int k = 0; k < a.col_idx[a.numCols]; k++) {
            used.set(a.nz_rows[k]);
        }
        double[] constants = problem.constants();
        for (int row = 0; row < constants.length; row++) {
            if (constants[row] != 0) {
                used.set(row);
            }
        }
        return used;
    }

    /** Returns a block's pattern, unless it is more than half full. */
    static Optional<BlockPattern> ifSparse(Qsdp problem, int block, BitSet usedRows) {
        Cones cones = problem.cones();
        BitSet used = usedRows.get(cones.offset(block), cones.offset(block + 1));
        return used.cardinality() > (Cones.packedSize(cones.order(block)) + cones.order(block)) / 2
                ? Optional.empty()
                : Optional.of(new BlockPattern(problem, block, used));
    }

    private static int firstFrom(DMatrixSparseCSC a, int column, int row) {
        int found = Arrays.binarySearch(a.nz_rows, a.col_idx[column], a.col_idx[column + 1], row);
        return found >= 0 ? found : -found - 1;
    }
}
