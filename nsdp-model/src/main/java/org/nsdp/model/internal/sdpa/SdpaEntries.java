package org.nsdp.model.internal.sdpa;

import java.util.Arrays;
import java.util.BitSet;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.arrays.DoubleList;
import org.nsdp.model.internal.arrays.IntList;
import org.nsdp.model.internal.text.Source;

/** The entries of an SDPA file's matrices, in the order of the file until they are sorted into columns. */
final class SdpaEntries {
    private final Source source;
    private final int variables;
    private final int rows;
    private final IntList matrixOf = new IntList();
    private final IntList rowOf = new IntList();
    private final IntList positionOf = new IntList();
    private final DoubleList values = new DoubleList();
    private final BitSet offDiagonal = new BitSet();

    SdpaEntries(Source source, int variables, int rows) {
        this.source = source;
        this.variables = variables;
        this.rows = rows;
    }

    void add(int matrix, int row, double value, boolean isOffDiagonal, int position) {
        Capacity.require("a problem with this many entries", values.size(), 80);
        if (isOffDiagonal) {
            offDiagonal.set(values.size());
        }
        matrixOf.add(matrix);
        rowOf.add(row);
        positionOf.add(position);
        values.add(value);
    }

    /** Returns c'x and F_0 − Σ x_i·F_i. */
    AffineFunctions toFunctions(double[] costs) {
        int[] first = new int[variables + 2];
        long[] keys = sortedKeys(first);
        double[] constant = new double[rows];
        DMatrixSparseCSC jacobian = new DMatrixSparseCSC(rows, variables, keys.length - first[1]);
        for (int matrix = 0; matrix <= variables; matrix++) {
            for (int k = first[matrix]; k < first[matrix + 1]; k++) {
                int entry = (int) keys[k];
                int row = rowOf.get(entry);
                double packed = packed(entry);
                if (k > first[matrix] && rowOf.get((int) keys[k - 1]) == row) {
                    requireSameValue((int) keys[k - 1], entry);
                } else if (matrix == 0) {
                    constant[row] = packed;
                } else if (packed != 0) {
                    jacobian.nz_rows[jacobian.nz_length] = row;
                    jacobian.nz_values[jacobian.nz_length++] = -packed;
                }
            }
            jacobian.col_idx[matrix] = jacobian.nz_length;
        }
        jacobian.indicesSorted = true;
        return new AffineFunctions(costs, constant, jacobian);
    }

    private double packed(int entry) {
        double packed = values.get(entry) * (offDiagonal.get(entry) ? Cones.OFF_DIAGONAL : 1);
        if (!Double.isFinite(packed)) {
            throw source.error(positionOf.get(entry), "the value of this entry is too large");
        }
        return packed;
    }

    /** Returns row·2³² + entry for all entries, by matrix and then by row, and notes where each matrix begins. */
    private long[] sortedKeys(int[] first) {
        for (int entry = 0; entry < values.size(); entry++) {
            first[matrixOf.get(entry) + 1]++;
        }
        for (int matrix = 0; matrix <= variables; matrix++) {
            first[matrix + 1] += first[matrix];
        }
        int[] next = first.clone();
        long[] keys = new long[values.size()];
        for (int entry = 0; entry < keys.length; entry++) {
            keys[next[matrixOf.get(entry)]++] = ((long) rowOf.get(entry) << Integer.SIZE) | entry;
        }
        for (int matrix = 0; matrix <= variables; matrix++) {
            Arrays.sort(keys, first[matrix], first[matrix + 1]);
        }
        return keys;
    }

    private void requireSameValue(int earlier, int later) {
        if (values.get(earlier) != values.get(later)) {
            throw source.error(
                    positionOf.get(later),
                    "this entry, or its mirror image, is given twice with different values: " + values.get(earlier)
                            + " on line " + source.lineOf(positionOf.get(earlier)) + " and " + values.get(later)
                            + " here; solvers disagree on what that means, so keep one");
        }
    }
}
