package org.nsdp.qsdp.ipm.internal.chordal;

import java.util.Arrays;
import org.nsdp.api.Cones;

/** One of the caller's blocks as the blocks of its cliques. */
final class SplitBlock {
    final CliqueTree tree;
    /** The block's first row in the caller's problem. */
    final int callerOffset;
    /** The first row of each clique in the split problem, and then the row after the last. */
    final int[] offsets;
    /** For each node the largest coefficient on its diagonal, which is what an error in the multiplier costs there. */
    final double[] units;

    /** What is done with one entry of a separator. */
    @FunctionalInterface
    interface OverlapAction {
        void accept(int row, int parentRow, int firstNode, int secondNode);
    }

    SplitBlock(CliqueTree tree, int callerOffset, int offset) {
        this.tree = tree;
        this.callerOffset = callerOffset;
        offsets = new int[tree.size() + 1];
        offsets[0] = offset;
        for (int clique = 0; clique < tree.size(); clique++) {
            offsets[clique + 1] = Math.addExact(offsets[clique], Cones.packedSize(tree.order(clique)));
        }
        units = new double[tree.index.length];
    }

    int end() {
        return offsets[tree.size()];
    }

    /** Returns the row that owns the entry of two nodes. */
    int row(int first, int second) {
        int clique = tree.owner(first, second);
        return offsets[clique] + tree.placeIn(clique, first, second);
    }

    /** Returns the rows for one variable's entries, which lie in these rows of the caller's. */
    int[] rows(int[] callerRows) {
        int[] places = Arrays.stream(callerRows).map(row -> row - callerOffset).toArray();
        int[] hosts = tree.hosts(places);
        int[] rows = new int[hosts.length];
        Arrays.setAll(
                rows,
                k -> offsets[hosts[k]] + tree.placeIn(hosts[k], tree.firstNode(places[k]), tree.secondNode(places[k])));
        return rows;
    }

    /** Writes for each of its rows the caller's row of that entry. */
    void listCallerRows(int[] callerRows) {
        for (int clique = 0; clique < tree.size(); clique++) {
            int[] members = tree.members[clique];
            for (int j = 0, row = offsets[clique]; j < members.length; j++) {
                for (int i = 0; i <= j; i++) {
                    callerRows[row++] =
                            callerOffset + Cones.packedIndex(tree.index[members[i]], tree.index[members[j]]);
                }
            }
        }
    }

    /** Visits the entries of all separators, children before parents. */
    void forEachOverlap(OverlapAction action) {
        for (int clique = 0; clique < tree.size(); clique++) {
            int[] members = tree.members[clique];
            int parent = tree.parent[clique];
            for (int j = tree.own[clique]; j < members.length; j++) {
                for (int i = tree.own[clique]; i <= j; i++) {
                    action.accept(
                            offsets[clique] + Cones.packedIndex(i, j),
                            offsets[parent] + tree.placeIn(parent, members[i], members[j]),
                            members[i],
                            members[j]);
                }
            }
        }
    }

    int overlaps() {
        int count = 0;
        for (int clique = 0; clique < tree.size(); clique++) {
            count = Math.addExact(count, Cones.packedSize(tree.separator(clique)));
        }
        return count;
    }

    /** Sets the units from the largest coefficient in each row. A node with none takes the block's largest. */
    void chooseUnits(double[] largest) {
        double most = Arrays.stream(largest, offsets[0], end()).max().orElse(0);
        Arrays.fill(units, 0);
        for (int clique = 0; clique < tree.size(); clique++) {
            for (int k = 0; k < tree.order(clique); k++) {
                int node = tree.members[clique][k];
                units[node] = Math.max(units[node], largest[offsets[clique] + Cones.packedIndex(k, k)]);
            }
        }
        Arrays.setAll(units, node -> units[node] > 0 ? units[node] : most > 0 ? most : 1);
    }
}
