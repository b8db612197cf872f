package org.nsdp.hessian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;

/** Adds up small dense symmetric matrices, each on its own set of variables, into one sparse matrix. */
final class CliqueSum {
    private final int order;
    private final List<int[]> supports = new ArrayList<>();
    private final List<double[]> matrices = new ArrayList<>();
    private long entries;

    CliqueSum(int order) {
        this.order = order;
    }

    /** Adds a matrix, stored by rows, on distinct variables. */
    void add(int[] support, double[] matrix) {
        supports.add(support);
        matrices.add(matrix);
        entries += matrix.length;
    }

    DMatrixSparseCSC sum() {
        int[] starts = new int[order + 1];
        for (int[] support : supports) {
            for (int variable : support) {
                starts[variable + 1]++;
            }
        }
        for (int variable = 0; variable < order; variable++) {
            starts[variable + 1] += starts[variable];
        }
        int[] cliques = new int[starts[order]];
        int[] places = new int[starts[order]];
        int[] next = starts.clone();
        for (int clique = 0; clique < supports.size(); clique++) {
            int[] support = supports.get(clique);
            for (int place = 0; place < support.length; place++) {
                cliques[next[support[place]]] = clique;
                places[next[support[place]]++] = place;
            }
        }
        return byColumns(starts, cliques, places);
    }

    private DMatrixSparseCSC byColumns(int[] starts, int[] cliques, int[] places) {
        DMatrixSparseCSC sum =
                new DMatrixSparseCSC(order, order, Math.toIntExact(Math.min(entries, (long) order * order)));
        double[] values = new double[order];
        int[] seenIn = new int[order];
        for (int column = 0; column < order; column++) {
            for (int k = starts[column]; k < starts[column + 1]; k++) {
                int[] support = supports.get(cliques[k]);
                double[] matrix = matrices.get(cliques[k]);
                for (int i = 0; i < support.length; i++) {
                    int row = support[i];
                    if (seenIn[row] != column + 1) {
                        seenIn[row] = column + 1;
                        values[row] = 0;
                        sum.nz_rows[sum.nz_length++] = row;
                    }
                    values[row] += matrix[places[k] * support.length + i];
                }
            }
            Arrays.sort(sum.nz_rows, sum.col_idx[column], sum.nz_length);
            for (int k = sum.col_idx[column]; k < sum.nz_length; k++) {
                sum.nz_values[k] = values[sum.nz_rows[k]];
            }
            sum.col_idx[column + 1] = sum.nz_length;
        }
        sum.indicesSorted = true;
        return sum;
    }
}
