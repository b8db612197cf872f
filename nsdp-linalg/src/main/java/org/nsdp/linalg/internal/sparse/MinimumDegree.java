package org.nsdp.linalg.internal.sparse;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff). An eliminated node becomes an
 * element, which stands for the clique of its neighbours. Dense nodes are set aside and come last.
 */
final class MinimumDegree {
    private static final int[] NONE = new int[0];

    private final int size;
    /** For a node, its neighbouring nodes; for an element, its members. */
    private final int[][] nodes;

    private final int[] nodeCount;
    private final int[][] elements;
    private final int[] elementCount;
    private final boolean[] gone;
    private final boolean[] absorbed;
    private final int[] degree;
    private final int[] head;
    private final int[] next;
    private final int[] previous;
    private final int[] mark;
    private final int[] outside;
    private final int[] outsideMark;
    private final int[] clique;
    private final int[] order;
    private int placed;
    private int remaining;
    private int leastDegree;

    private MinimumDegree(DMatrixSparseCSC pattern) {
        size = pattern.numCols;
        nodes = new int[size][];
        nodeCount = new int[size];
        elements = new int[size][];
        Arrays.fill(elements, NONE);
        elementCount = new int[size];
        gone = new boolean[size];
        absorbed = new boolean[size];
        degree = new int[size];
        head = new int[size + 1];
        Arrays.fill(head, -1);
        next = new int[size];
        previous = new int[size];
        mark = new int[size];
        outside = new int[size];
        outsideMark = new int[size];
        clique = new int[size];
        order = new int[size];
        link(pattern);
    }

    /** Returns the nodes in their order of elimination. Only entries above the diagonal count. */
    static int[] order(DMatrixSparseCSC pattern) {
        MinimumDegree graph = new MinimumDegree(pattern);
        while (graph.remaining > 0) {
            graph.eliminateNext();
        }
        return graph.order;
    }

    /** Returns the degree above which a node of a graph of this size is dense. */
    static double denseDegree(int size) {
        return Math.max(16, 10 * Math.sqrt(size));
    }

    private void link(DMatrixSparseCSC pattern) {
        for (int j = 0; j < size; j++) {
            for (int k = pattern.col_idx[j]; k < pattern.col_idx[j + 1]; k++) {
                if (pattern.nz_rows[k] < j) {
                    degree[j]++;
                    degree[pattern.nz_rows[k]]++;
                }
            }
        }
        remaining = size;
        double dense = denseDegree(size);
        for (int j = size - 1; j >= 0; j--) {
            gone[j] = degree[j] > dense;
            nodes[j] = gone[j] ? NONE : new int[degree[j]];
            if (gone[j]) {
                order[--remaining] = j;
            }
        }
        for (int j = 0; j < size; j++) {
            for (int k = pattern.col_idx[j]; k < pattern.col_idx[j + 1]; k++) {
                int i = pattern.nz_rows[k];
                if (i < j && !gone[i] && !gone[j]) {
                    nodes[i][nodeCount[i]++] = j;
                    nodes[j][nodeCount[j]++] = i;
                }
            }
        }
        for (int j = size - 1; j >= 0; j--) {
            if (!gone[j]) {
                enqueue(j, Math.min(size, nodeCount[j]));
            }
        }
    }

    private void enqueue(int node, int newDegree) {
        degree[node] = newDegree;
        next[node] = head[newDegree];
        previous[node] = -1;
        if (next[node] >= 0) {
            previous[next[node]] = node;
        }
        head[newDegree] = node;
        leastDegree = Math.min(leastDegree, newDegree);
    }

    private void dequeue(int node) {
        if (previous[node] >= 0) {
            next[previous[node]] = next[node];
        } else {
            head[degree[node]] = next[node];
        }
        if (next[node] >= 0) {
            previous[next[node]] = previous[node];
        }
    }

    private void place(int node) {
        gone[node] = true;
        order[placed++] = node;
        remaining--;
    }

    private void eliminateNext() {
        while (head[leastDegree] < 0) {
            leastDegree++;
        }
        int pivot = head[leastDegree];
        dequeue(pivot);
        place(pivot);
        int stamp = placed;
        int count = gather(pivot, stamp, 0);
        for (int k = 0; k < elementCount[pivot]; k++) {
            count = gather(elements[pivot][k], stamp, count);
            absorb(elements[pivot][k]);
        }
        countOutside(count, stamp);
        int kept = 0;
        for (int k = 0; k < count; k++) {
            int node = clique[k];
            dequeue(node);
            outside[node] = prune(node, stamp);
            if (outside[node] == 0) {
                // All of its neighbours are in the clique, so it causes no fill.
                place(node);
            } else {
                clique[kept++] = node;
            }
        }
        formElement(pivot, kept);
    }

    private int gather(int source, int stamp, int start) {
        int count = start;
        for (int k = 0; k < nodeCount[source]; k++) {
            int node = nodes[source][k];
            if (!gone[node] && mark[node] != stamp) {
                mark[node] = stamp;
                clique[count++] = node;
            }
        }
        return count;
    }

    private void absorb(int element) {
        absorbed[element] = true;
        nodes[element] = NONE;
        nodeCount[element] = 0;
    }

    /** Counts, for each element that meets the clique, its members outside it. */
    private void countOutside(int count, int stamp) {
        for (int k = 0; k < count; k++) {
            int node = clique[k];
            for (int e = 0; e < elementCount[node]; e++) {
                int element = elements[node][e];
                if (outsideMark[element] != stamp) {
                    outsideMark[element] = stamp;
                    outside[element] = nodeCount[element];
                }
                outside[element]--;
            }
        }
    }

    /** Drops the links that the clique covers, and returns a bound on the node's neighbours outside it. */
    private int prune(int node, int stamp) {
        int kept = 0;
        for (int k = 0; k < nodeCount[node]; k++) {
            int other = nodes[node][k];
            if (!gone[other] && mark[other] != stamp) {
                nodes[node][kept++] = other;
            }
        }
        nodeCount[node] = kept;
        long bound = kept;
        kept = 0;
        for (int k = 0; k < elementCount[node]; k++) {
            int element = elements[node][k];
            if (absorbed[element] || outside[element] == 0) {
                absorb(element);
            } else {
                elements[node][kept++] = element;
                bound += outside[element];
            }
        }
        elementCount[node] = kept;
        return (int) Math.min(bound, size);
    }

    private void formElement(int pivot, int count) {
        nodes[pivot] = Arrays.copyOf(clique, count);
        nodeCount[pivot] = count;
        elements[pivot] = NONE;
        for (int node : nodes[pivot]) {
            if (elementCount[node] == elements[node].length) {
                elements[node] = Arrays.copyOf(elements[node], 2 * elementCount[node] + 2);
            }
            elements[node][elementCount[node]++] = pivot;
            enqueue(node, Math.min(remaining - 1, Math.min(degree[node], outside[node]) + count - 1));
        }
    }
}
