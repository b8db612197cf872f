package org.nsdp.linalg.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;

/** Adds up triplets and small dense symmetric matrices, in any order, into one sparse matrix. Zeros keep their places. */
public final class SparseSum {
    private static final int FIRST_CAPACITY = 16;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Clique(int[] support, double[] matrix) {}

    private final int rows;
    private final int columns;
    private final List<Clique> cliques = new ArrayList<>();
    private long entries;

    // A term is a triplet, or one column of a clique.
    private int[] columnOf = new int[FIRST_CAPACITY];
    /** The row of a triplet, or the column's place in its clique. */
    private int[] indexOf = new int[FIRST_CAPACITY];
    /** −1 for a triplet. */
    private int[] cliqueOf = new int[FIRST_CAPACITY];

    private double[] valueOf = new double[FIRST_CAPACITY];
    private int terms;

    /** Begins with no entry. */
    public SparseSum(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Adds a number to an entry. */
    public void add(int row, int column, double value) {
        addTerm(column, row, -1, value);
        entries++;
    }

    /** Adds a symmetric matrix in the rows and columns of its support. Neither array is copied. */
    public void add(int[] support, double[] matrix) {
        for (int place = 0; place < support.length; place++) {
            addTerm(support[place], place, cliques.size(), 0);
        }
        cliques.add(new Clique(support, matrix));
        entries += matrix.length;
    }

    private void addTerm(int column, int index, int clique, double value) {
        if (terms == columnOf.length) {
            columnOf = Arrays.copyOf(columnOf, 2 * terms);
            indexOf = Arrays.copyOf(indexOf, 2 * terms);
            cliqueOf = Arrays.copyOf(cliqueOf, 2 * terms);
            valueOf = Arrays.copyOf(valueOf, 2 * terms);
        }
        columnOf[terms] = column;
        indexOf[terms] = index;
        cliqueOf[terms] = clique;
        valueOf[terms++] = value;
    }

    /** Returns the sum, with sorted rows. */
    public DMatrixSparseCSC sum() {
        int[] firstTerm = new int[columns];
        int[] nextTerm = new int[terms];
        Arrays.fill(firstTerm, -1);
        for (int term = terms - 1; term >= 0; term--) {
            nextTerm[term] = firstTerm[columnOf[term]];
            firstTerm[columnOf[term]] = term;
        }
        DMatrixSparseCSC sum =
                new DMatrixSparseCSC(rows, columns, Math.toIntExact(Math.min(entries, (long) rows * columns)));
        double[] values = new double[rows];
        boolean[] seen = new boolean[rows];
        for (int column = 0; column < columns; column++) {
            for (int term = firstTerm[column]; term >= 0; term = nextTerm[term]) {
                Clique clique = cliqueOf[term] < 0 ? null : cliques.get(cliqueOf[term]);
                int length = clique == null ? 1 : clique.support.length;
                for (int i = 0; i < length; i++) {
                    int row = clique == null ? indexOf[term] : clique.support[i];
                    if (!seen[row]) {
                        seen[row] = true;
                        values[row] = 0;
                        sum.nz_rows[sum.nz_length++] = row;
                    }
                    values[row] += clique == null ? valueOf[term] : clique.matrix[indexOf[term] * length + i];
                }
            }
            Arrays.sort(sum.nz_rows, sum.col_idx[column], sum.nz_length);
            for (int k = sum.col_idx[column]; k < sum.nz_length; k++) {
                sum.nz_values[k] = values[sum.nz_rows[k]];
                seen[sum.nz_rows[k]] = false;
            }
            sum.col_idx[column + 1] = sum.nz_length;
        }
        sum.indicesSorted = true;
        return sum;
    }
}
