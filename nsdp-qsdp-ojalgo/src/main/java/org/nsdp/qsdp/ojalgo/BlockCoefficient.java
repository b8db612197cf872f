package org.nsdp.qsdp.ojalgo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;

/** The sparse symmetric matrix by which one variable enters one block. */
final class BlockCoefficient {
    final int variable;

    /** Both triangles, sorted by row. */
    private final int[] rows;

    private final int[] columns;
    private final double[] values;

    private record Entry(int row, int column, double value) {}

    private BlockCoefficient(int variable, List<Entry> entries) {
        this.variable = variable;
        entries.sort(Comparator.comparingInt(Entry::row));
        rows = new int[entries.size()];
        columns = new int[rows.length];
        values = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
            rows[k] = entries.get(k).row();
            columns[k] = entries.get(k).column();
            values[k] = entries.get(k).value();
        }
    }

    /** Returns, for each block, the coefficients that are not zero, in order of their variables. */
    static List<List<BlockCoefficient>> of(Cones cones, DMatrixSparseCSC matrix) {
        List<List<BlockCoefficient>> blocks = new ArrayList<>();
        IntStream.range(0, cones.blocks()).forEach(block -> blocks.add(new ArrayList<>()));
        for (int variable = 0; variable < matrix.numCols; variable++) {
            int k = matrix.col_idx[variable];
            int end = matrix.col_idx[variable + 1];
            while (k < end && matrix.nz_rows[k] < cones.scalarRows()) {
                k++;
            }
            while (k < end && matrix.nz_rows[k] < cones.rows()) {
                int block = cones.blockOf(matrix.nz_rows[k]);
                List<Entry> entries = new ArrayList<>();
                for (; k < end && matrix.nz_rows[k] < cones.offset(block + 1); k++) {
                    unpack(matrix.nz_rows[k] - cones.offset(block), matrix.nz_values[k], entries);
                }
                blocks.get(block).add(new BlockCoefficient(variable, entries));
            }
        }
        return blocks;
    }

    private static void unpack(int index, double value, List<Entry> entries) {
        int j = Cones.packedColumn(index);
        int i = index - Cones.packedSize(j);
        entries.add(new Entry(i, j, i == j ? value : value / Cones.OFF_DIAGONAL));
        if (i != j) {
            entries.add(new Entry(j, i, value / Cones.OFF_DIAGONAL));
        }
    }

    /** Writes the entries of u'AV from {@code first} on, where V is given by rows. */
    void rotatedRow(double[] u, double[][] basis, int first, double[] target) {
        Arrays.fill(target, 0);
        int k = 0;
        while (k < rows.length) {
            int row = rows[k];
            double image = 0;
            for (; k < rows.length && rows[k] == row; k++) {
                image += values[k] * u[columns[k]];
            }
            double[] components = basis[row];
            for (int j = first; j < target.length; j++) {
                target[j] += image * components[j];
            }
        }
    }
}
