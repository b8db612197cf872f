package org.nsdp.qsdp.ipm.internal.chordal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nsdp.api.Cones;
import org.nsdp.linalg.internal.sparse.Elimination;

/**
 * The cliques of a chordal extension of a block's pattern, each before its parent. A clique is its own nodes and then its
 * separator, which it shares with its parent. Nodes are the block's indices in their order of elimination. An entry
 * belongs to the last clique that holds it.
 */
final class CliqueTree {
    /** The block's index of each node. */
    final int[] index;
    /** The node of each of the block's indices. */
    final int[] node;
    /** The nodes of each clique, in ascending order. */
    final int[][] members;
    /** How many of them are its own. */
    final int[] own;
    /** The parent of each clique, or −1 if its separator is empty. */
    final int[] parent;
    /** The clique whose own each node is. */
    private final int[] home;

    private CliqueTree(int[] index, int[][] members, int[] own, int[] parent) {
        this.index = index;
        this.members = members;
        this.own = own;
        this.parent = parent;
        node = new int[index.length];
        home = new int[index.length];
        for (int clique = 0; clique < members.length; clique++) {
            for (int k = 0; k < own[clique]; k++) {
                home[members[clique][k]] = clique;
                node[index[members[clique][k]]] = members[clique][k];
            }
        }
    }

    /** Returns the maximal cliques of the filled pattern. */
    static CliqueTree of(Elimination elimination) {
        Elimination.Supernodes nodes = elimination.supernodes(Integer.MAX_VALUE);
        int[] own = new int[nodes.count()];
        Arrays.setAll(own, nodes::width);
        int[] parent = new int[own.length];
        // Cliques with the same separator form a chain. As siblings they would crowd their parent with variables.
        Map<List<Integer>, Integer> nextWithSeparator = new HashMap<>();
        for (int clique = own.length - 1; clique >= 0; clique--) {
            int[] members = nodes.members()[clique];
            List<Integer> separator =
                    Arrays.stream(members, own[clique], members.length).boxed().toList();
            Integer sibling = nextWithSeparator.put(separator, clique);
            parent[clique] = separator.isEmpty() ? -1 : sibling != null ? sibling : nodes.of()[separator.get(0)];
        }
        return new CliqueTree(elimination.order, nodes.members(), own, parent);
    }

    /** Returns the tree in which each marked clique has become a part of its parent. */
    CliqueTree merging(boolean[] merged) {
        int count = 0;
        int[] target = new int[size()];
        for (int clique = 0; clique < size(); clique++) {
            target[clique] = merged[clique] ? -1 : count++;
        }
        int[] newOwn = new int[count];
        for (int clique = size() - 1; clique >= 0; clique--) {
            target[clique] = merged[clique] ? target[parent[clique]] : target[clique];
            newOwn[target[clique]] += own[clique];
        }
        int[][] newMembers = new int[count][];
        int[] newParent = new int[count];
        for (int clique = 0; clique < size(); clique++) {
            if (!merged[clique]) {
                int at = target[clique];
                newParent[at] = parent[clique] < 0 ? -1 : target[parent[clique]];
                newMembers[at] = new int[newOwn[at] + separator(clique)];
                System.arraycopy(members[clique], own[clique], newMembers[at], newOwn[at], separator(clique));
            }
        }
        int[] filled = new int[count];
        for (int each = 0; each < home.length; each++) {
            int at = target[home[each]];
            newMembers[at][filled[at]++] = each;
        }
        return new CliqueTree(index, newMembers, newOwn, newParent);
    }

    int size() {
        return members.length;
    }

    int order(int clique) {
        return members[clique].length;
    }

    int largestOrder() {
        return Arrays.stream(members).mapToInt(nodes -> nodes.length).max().orElse(0);
    }

    /** Returns the number of nodes in a clique's separator. */
    int separator(int clique) {
        return members[clique].length - own[clique];
    }

    /** Returns the clique to which the entry of two nodes belongs. */
    int owner(int first, int second) {
        return Math.min(home[first], home[second]);
    }

    /**
     * Returns a clique for each entry of one variable's coefficient, given by their packed places in the block. As many
     * as possible go to one clique, so that the variable ties few together. The others go to their owners.
     */
    int[] hosts(int[] places) {
        int[] hosts = new int[places.length];
        Arrays.setAll(hosts, k -> owner(firstNode(places[k]), secondNode(places[k])));
        int lowest = Arrays.stream(hosts).min().orElse(0);
        Arrays.setAll(
                hosts,
                k -> holds(lowest, firstNode(places[k])) && holds(lowest, secondNode(places[k])) ? lowest : hosts[k]);
        return hosts;
    }

    private boolean holds(int clique, int member) {
        return Arrays.binarySearch(members[clique], member) >= 0;
    }

    /** Returns the node of the row of a packed place in the block. */
    int firstNode(int place) {
        return node[place - Cones.packedSize(Cones.packedColumn(place))];
    }

    /** Returns the node of its column. */
    int secondNode(int place) {
        return node[Cones.packedColumn(place)];
    }

    /** Returns the packed place, within a clique, of the entry of two of its nodes. */
    int placeIn(int clique, int first, int second) {
        return Cones.packedIndex(
                Arrays.binarySearch(members[clique], first), Arrays.binarySearch(members[clique], second));
    }
}
