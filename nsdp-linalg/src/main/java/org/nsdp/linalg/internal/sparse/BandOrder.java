package org.nsdp.linalg.internal.sparse;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The reverse Cuthill-McKee order, which sweeps a long graph from one end to the other. It fills in more than minimum
 * degree does, but its cliques form a chain. Dense nodes come last.
 */
final class BandOrder {
    private final int size;
    private final int[][] neighbours;
    /** The last sweep that reached each node. A dense node is beyond all sweeps. */
    private final int[] reached;

    private final int[] queue;
    private int sweeps;

    private BandOrder(DMatrixSparseCSC pattern) {
        size = pattern.numCols;
        int[] degree = new int[size];
        forEachEdge(pattern, (i, j) -> degree[i]++);
        long[][] keys = new long[size][];
        Arrays.setAll(keys, i -> new long[degree[i]]);
        int[] filled = new int[size];
        forEachEdge(pattern, (i, j) -> keys[i][filled[i]++] = (long) degree[j] << 32 | j);
        neighbours = new int[size][];
        Arrays.setAll(
                neighbours,
                i -> Arrays.stream(keys[i]).sorted().mapToInt(key -> (int) key).toArray());
        reached = new int[size];
        Arrays.setAll(reached, i -> degree[i] > MinimumDegree.denseDegree(size) ? Integer.MAX_VALUE : 0);
        queue = new int[size];
    }

    private interface EdgeAction {
        void accept(int from, int to);
    }

    private static void forEachEdge(DMatrixSparseCSC pattern, EdgeAction action) {
        for (int j = 0; j < pattern.numCols; j++) {
            for (int k = pattern.col_idx[j]; k < pattern.col_idx[j + 1]; k++) {
                if (pattern.nz_rows[k] < j) {
                    action.accept(pattern.nz_rows[k], j);
                    action.accept(j, pattern.nz_rows[k]);
                }
            }
        }
    }

    /** Returns the nodes in their order of elimination. Only entries above the diagonal count. */
    static int[] order(DMatrixSparseCSC pattern) {
        BandOrder graph = new BandOrder(pattern);
        int[] order = new int[graph.size];
        int placed = 0;
        int last = graph.size;
        for (int node = 0; node < graph.size; node++) {
            if (graph.reached[node] == Integer.MAX_VALUE) {
                order[--last] = node;
            } else if (graph.reached[node] == 0) {
                // Each sweep ends far from where it began, so the third begins at an end of the component.
                int count = graph.sweepFrom(node);
                graph.sweepFrom(graph.queue[count - 1]);
                graph.sweepFrom(graph.queue[count - 1]);
                while (count > 0) {
                    order[placed++] = graph.queue[--count];
                }
            }
        }
        return order;
    }

    /** Lists a component breadth first, neighbours of low degree before the others, and returns its size. */
    private int sweepFrom(int root) {
        reached[root] = ++sweeps;
        queue[0] = root;
        int count = 1;
        for (int head = 0; head < count; head++) {
            for (int next : neighbours[queue[head]]) {
                if (reached[next] < sweeps) {
                    reached[next] = sweeps;
                    queue[count++] = next;
                }
            }
        }
        return count;
    }
}
