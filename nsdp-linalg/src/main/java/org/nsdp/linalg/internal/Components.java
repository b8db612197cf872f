package org.nsdp.linalg.internal;

import java.util.ArrayList;
import java.util.List;

/** The connected components of a graph whose edges come in any order, by union and find with path halving. */
public final class Components {
    private final int[] parent;

    /** Begins with the nodes from 0 to below a count, and no edge. */
    public Components(int nodes) {
        parent = new int[nodes];
        for (int node = 0; node < nodes; node++) {
            parent[node] = node;
        }
    }

    /** Adds an edge. */
    public void join(int a, int b) {
        int first = root(a);
        int second = root(b);
        parent[Math.max(first, second)] = Math.min(first, second);
    }

    /** Returns the least node of a component. */
    private int root(int start) {
        int node = start;
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }

    /** Returns the nodes of each component in ascending order, and the components in the order of their least nodes. */
    public List<int[]> groups() {
        int[] sizes = new int[parent.length];
        for (int node = 0; node < parent.length; node++) {
            sizes[root(node)]++;
        }
        List<int[]> groups = new ArrayList<>();
        int[][] ofRoot = new int[parent.length][];
        for (int node = 0; node < parent.length; node++) {
            int root = root(node);
            if (root == node) {
                ofRoot[root] = new int[sizes[root]];
                groups.add(ofRoot[root]);
            }
            ofRoot[root][ofRoot[root].length - sizes[root]--] = node;
        }
        return groups;
    }
}
