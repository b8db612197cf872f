package org.nsdp.linalg.internal.sparse;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The symbolic phase of PAP' = LDL'. The order reduces fill, and is a postorder of the elimination tree, so columns
 * with the same pattern are neighbours. Indices count in that order.
 */
public final class Elimination {
    public final int size;
    /** The caller's index of each of ours. */
    public final int[] order;
    /** The first row below the diagonal in each column of L, or −1. */
    public final int[] parent;
    /** The number of entries below the diagonal in each column of L. */
    public final int[] counts;

    // The permuted upper triangle by columns, each entry with its place in the caller's values.
    final int[] starts;
    final int[] rows;
    final int[] sources;

    /** Analyses a pattern, whose entries below the diagonal are ignored. */
    public Elimination(DMatrixSparseCSC pattern) {
        this(pattern, MinimumDegree.order(pattern));
    }

    private Elimination(DMatrixSparseCSC pattern, int[] order) {
        size = pattern.numCols;
        this.order = order;
        parent = new int[size];
        counts = new int[size];
        starts = new int[size + 1];
        rows = new int[pattern.col_idx[size]];
        sources = new int[rows.length];
        permute(pattern);
        buildTree();
        takePostorder();
        permute(pattern);
    }

    /** Analyses a pattern in an order that makes it a narrow band. */
    public static Elimination asBand(DMatrixSparseCSC pattern) {
        return new Elimination(pattern, BandOrder.order(pattern));
    }

    /** Returns the number of entries of L below the diagonal. */
    public long entries() {
        return Arrays.stream(counts).asLongStream().sum();
    }

    /** Returns about how many floating-point operations one factorisation takes. */
    public double flops() {
        return Arrays.stream(counts)
                .mapToDouble(count -> (double) count * count)
                .sum();
    }

    private void permute(DMatrixSparseCSC pattern) {
        int[] position = new int[size];
        for (int k = 0; k < size; k++) {
            position[order[k]] = k;
        }
        Arrays.fill(starts, 0);
        for (int j = 0; j < size; j++) {
            for (int k = pattern.col_idx[j]; k < pattern.col_idx[j + 1]; k++) {
                if (pattern.nz_rows[k] <= j) {
                    starts[Math.max(position[j], position[pattern.nz_rows[k]]) + 1]++;
                }
            }
        }
        for (int j = 0; j < size; j++) {
            starts[j + 1] += starts[j];
        }
        int[] free = starts.clone();
        for (int j = 0; j < size; j++) {
            for (int k = pattern.col_idx[j]; k < pattern.col_idx[j + 1]; k++) {
                int i = pattern.nz_rows[k];
                if (i <= j) {
                    int slot = free[Math.max(position[i], position[j])]++;
                    rows[slot] = Math.min(position[i], position[j]);
                    sources[slot] = k;
                }
            }
        }
    }

    private void buildTree() {
        int[] visited = new int[size];
        for (int j = 0; j < size; j++) {
            parent[j] = -1;
            visited[j] = j;
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                for (int i = rows[k]; visited[i] != j; i = parent[i]) {
                    if (parent[i] < 0) {
                        parent[i] = j;
                    }
                    counts[i]++;
                    visited[i] = j;
                }
            }
        }
    }

    /** Each subtree gets a range of indices that ends at its root. The child with the longest column comes last. */
    private void takePostorder() {
        int[] descendants = new int[size];
        int[] longestChild = new int[size];
        Arrays.fill(longestChild, -1);
        for (int j = 0; j < size; j++) {
            int above = parent[j];
            if (above >= 0) {
                descendants[above] += descendants[j] + 1;
                if (longestChild[above] < 0 || counts[j] >= counts[longestChild[above]]) {
                    longestChild[above] = j;
                }
            }
        }
        int[] place = new int[size];
        int[] nextFree = new int[size];
        int nextRoot = size - 1;
        for (int j = size - 1; j >= 0; j--) {
            int above = parent[j];
            if (above < 0) {
                place[j] = nextRoot;
                nextRoot -= descendants[j] + 1;
            } else if (longestChild[above] == j) {
                place[j] = place[above] - 1;
            } else {
                place[j] = nextFree[above];
                nextFree[above] -= descendants[j] + 1;
            }
            nextFree[j] = longestChild[j] < 0 ? 0 : place[j] - 2 - descendants[longestChild[j]];
        }
        Arrays.setAll(parent, j -> parent[j] < 0 ? -1 : place[parent[j]]);
        for (int[] array : new int[][] {order, parent, counts}) {
            int[] old = array.clone();
            for (int j = 0; j < size; j++) {
                array[place[j]] = old[j];
            }
        }
    }

    /** Groups neighbouring columns with the same pattern below their diagonal block, at most so many together. */
    public Supernodes supernodes(int widest) {
        int[] of = new int[size];
        int[] first = new int[size + 1];
        int count = 0;
        for (int j = 0; j < size; j++) {
            boolean continues =
                    j > 0 && parent[j - 1] == j && counts[j - 1] == counts[j] + 1 && j - first[count - 1] < widest;
            if (!continues) {
                first[count++] = j;
            }
            of[j] = count - 1;
        }
        first[count] = size;
        return new Supernodes(Arrays.copyOf(first, count + 1), of, members(first, of, count));
    }

    /** Row j of L reaches each supernode on the paths from its entries up the tree. */
    private int[][] members(int[] first, int[] of, int count) {
        int[][] members = new int[count][];
        Arrays.setAll(members, node -> new int[counts[first[node]] + 1]);
        int[] filled = new int[count];
        int[] visited = new int[count];
        Arrays.fill(visited, -1);
        for (int j = 0; j < size; j++) {
            members[of[j]][filled[of[j]]++] = j;
            visited[of[j]] = j;
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                for (int node = of[rows[k]]; visited[node] != j; node = of[parent[first[node + 1] - 1]]) {
                    members[node][filled[node]++] = j;
                    visited[node] = j;
                }
            }
        }
        return members;
    }

    /**
     * Groups of columns of L. Each one's members form a clique of the filled graph.
     *
     * @param first the first column of each, and then the number of columns
     * @param of the supernode of each column
     * @param members the rows of each in ascending order, beginning with its own columns
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Supernodes(int[] first, int[] of, int[][] members) {
        public int count() {
            return members.length;
        }

        public int width(int node) {
            return first[node + 1] - first[node];
        }
    }
}
