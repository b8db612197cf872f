package org.nsdp.core.internal.diagnosis.parts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.internal.Components;

/** The entries of x on which each member is known to depend. A callback may show more of them at each new point. */
public final class Incidence {
    private final Members members;
    private final int[] memberOfRow;
    private final int[][] variables;
    /** The helper constraints on each helper variable. */
    private final Map<Integer, List<Integer>> definitions = new HashMap<>();

    public Incidence(Members members) {
        this.members = members;
        memberOfRow = new int[members.problem.cones().rows()];
        variables = new int[members.cones()][0];
        for (int member = 0; member < variables.length; member++) {
            for (int place = 0, size = members.size(member); place < size; place++) {
                memberOfRow[members.row(member, place)] = member;
            }
        }
    }

    int memberOfRow(int row) {
        return memberOfRow[row];
    }

    /** Adds the pattern of a Jacobian. */
    public void learn(DMatrixSparseCSC jacobian) {
        Map<Integer, IntStream.Builder> additions = new LinkedHashMap<>();
        for (int j = 0; j < jacobian.numCols; j++) {
            int last = -1;
            for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1]; k++) {
                int member = memberOfRow[jacobian.nz_rows[k]];
                if (member != last && !Members.contains(variables[member], j)) {
                    additions
                            .computeIfAbsent(member, key -> IntStream.builder())
                            .add(j);
                    if (members.isHelper(member) && members.isHelperVariable(j)) {
                        definitions.computeIfAbsent(j, key -> new ArrayList<>()).add(member);
                    }
                }
                last = member;
            }
        }
        additions.forEach((member, more) -> variables[member] =
                Members.union(variables[member], more.build().toArray()));
    }

    /** Returns the members of a set that are no bounds, with the helper constraints that give them their meaning. */
    public int[] conesOf(int... set) {
        int[] own =
                Arrays.stream(set).filter(member -> !members.isBound(member)).toArray();
        if (definitions.isEmpty()) {
            return own;
        }
        BitSet cones = new BitSet();
        BitSet opened = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(Arrays.stream(own).boxed().toList());
        while (!pending.isEmpty()) {
            int member = pending.pop();
            cones.set(member);
            for (int variable : variables[member]) {
                if (!opened.get(variable)) {
                    opened.set(variable);
                    pending.addAll(definitions.getOrDefault(variable, List.of()));
                }
            }
        }
        return cones.stream().toArray();
    }

    private int[] variables(int member) {
        if (members.isBound(member)) {
            return new int[] {members.variable(member)};
        }
        return definitions.isEmpty()
                ? variables[member]
                : variablesOf(conesOf(member)).stream().toArray();
    }

    /** Returns the entries of x on which some members that are no bounds depend. */
    BitSet variablesOf(int... cones) {
        BitSet used = new BitSet();
        for (int member : cones) {
            for (int variable : variables[member]) {
                used.set(variable);
            }
        }
        return used;
    }

    /** Splits a set into the groups that share no variable. */
    public List<int[]> components(int[] set) {
        Components components = new Components(set.length);
        Map<Integer, Integer> firstUser = new HashMap<>();
        for (int k = 0; k < set.length; k++) {
            for (int variable : variables(set[k])) {
                Integer other = firstUser.putIfAbsent(variable, k);
                if (other != null) {
                    components.join(k, other);
                }
            }
        }
        List<int[]> groups = components.groups();
        groups.forEach(group -> Arrays.setAll(group, k -> set[group[k]]));
        return groups;
    }
}
