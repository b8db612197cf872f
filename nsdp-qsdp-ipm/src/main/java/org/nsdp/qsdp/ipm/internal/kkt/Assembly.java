package org.nsdp.qsdp.ipm.internal.kkt;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.qsdp.ipm.internal.cones.Block;

/**
 * The upper triangle of a sparse symmetric matrix that is summed from the same sequence of terms again and again. The
 * first pass, which {@link #compress} ends, records where each term goes. The diagonal is always stored.
 */
public final class Assembly {
    private int[] identity = new int[0];
    private double[] clique = new double[0];
    private final int order;
    /** For each term its row during the first pass, and later its place in the matrix. */
    private final int[] slots;

    private int @Nullable [] columns;
    private DMatrixSparseCSC matrix = new DMatrixSparseCSC(0, 0, 0);
    private int count;

    public Assembly(int order, int mostTerms) {
        this.order = order;
        slots = new int[mostTerms];
        columns = new int[mostTerms];
    }

    public void begin() {
        count = 0;
        Arrays.fill(matrix.nz_values, 0);
    }

    public void add(int row, int column, double value) {
        if (columns == null) {
            matrix.nz_values[slots[count++]] += value;
        } else {
            slots[count] = row;
            columns[count++] = column;
        }
    }

    /** Ends the first pass, and returns the pattern. Each column begins with its diagonal entry. */
    public DMatrixSparseCSC compress() {
        int[] columnOf = Objects.requireNonNull(columns);
        int[] firstTerm = new int[order];
        Arrays.fill(firstTerm, -1);
        int[] nextTerm = new int[count];
        for (int term = count - 1; term >= 0; term--) {
            nextTerm[term] = firstTerm[columnOf[term]];
            firstTerm[columnOf[term]] = term;
        }
        matrix = new DMatrixSparseCSC(order, order, count + order);
        int[] place = new int[order];
        Arrays.fill(place, -1);
        for (int j = 0; j < order; j++) {
            place[j] = append(j);
            for (int term = firstTerm[j]; term >= 0; term = nextTerm[term]) {
                int row = slots[term];
                if (place[row] < matrix.col_idx[j]) {
                    place[row] = append(row);
                }
                slots[term] = place[row];
            }
            matrix.col_idx[j + 1] = matrix.nz_length;
        }
        columns = null;
        return matrix;
    }

    private int append(int row) {
        matrix.nz_rows[matrix.nz_length] = row;
        return matrix.nz_length++;
    }

    public double[] values() {
        return matrix.nz_values;
    }

    public double diagonal(int index) {
        return matrix.nz_values[matrix.col_idx[index]];
    }

    public void setDiagonal(int index, double value) {
        matrix.nz_values[matrix.col_idx[index]] = value;
    }

    /** Adds the weighted square of each of a column's entries above the diagonal to the sum for its row. */
    void addSquares(int column, double weight, double[] sums) {
        for (int k = matrix.col_idx[column] + 1; k < matrix.col_idx[column + 1]; k++) {
            sums[matrix.nz_rows[k]] += weight * matrix.nz_values[k] * matrix.nz_values[k];
        }
    }

    /** Adds a block's part of the Schur complement, which ties all of its variables, or else only its pattern. */
    public void addClique(Block block, boolean numeric) {
        int[] variables = block.columns().variables;
        int count = variables.length;
        if (identity.length < count) {
            identity = IntStream.range(0, count).toArray();
            clique = new double[count * count];
        }
        if (numeric) {
            Arrays.fill(clique, 0, count * count, 0);
            block.addSchur(clique, count, identity);
        }
        for (int w = 0; w < count; w++) {
            for (int v = 0; v <= w; v++) {
                add(variables[v], variables[w], clique[v * count + w]);
            }
        }
    }
}
