package org.nsdp.core.internal.diagnosis.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Each member's part in a least violation: its multiplier times the size of its terms. A change of a member's units
 * changes the two factors inversely.
 */
public final class Weights {
    /** An interior-point subsolver leaves weights below this share of the largest on innocent members. */
    private static final double NEGLIGIBLE = 1e-5;

    private final Map<Integer, Double> weights = new HashMap<>();
    private final Map<Integer, Double> multipliers = new HashMap<>();
    private final Map<Integer, List<Integer>> rows = new HashMap<>();
    private final Members members;
    private double largest;

    /** Takes the multipliers of a part's rows and columns. */
    public Weights(SizedPart at, double[] y, double[] z) {
        Part part = at.part;
        members = part.members;
        for (int place = 0; place < part.cones.length; place++) {
            int member = part.cones[place];
            double[] diagonal = new double[part.members.order(member)];
            double trace = 0;
            for (int i = 0; i < diagonal.length; i++) {
                int row = part.firstRow(place) + part.members.diagonal(member, i);
                diagonal[i] = Math.abs(y[row]) * at.ofRow[row];
                trace += Math.abs(y[row]);
            }
            put(member, trace, Arrays.stream(diagonal).sum());
            if (members.isBlock(member) && members.constraint(member).writtenRows() == diagonal.length) {
                rows.put(member, carrying(diagonal));
            }
        }
        for (int j = 0; j < z.length; j++) {
            if (Double.isFinite(z[j] > 0 ? part.upper[j] : part.lower[j])) {
                put(part.members.bound(part.columns[j], z[j] > 0), Math.abs(z[j]), Math.abs(z[j]) * at.size(j));
            }
        }
    }

    private void put(int member, double multiplier, double weight) {
        multipliers.put(member, multiplier);
        weights.put(member, weight);
        largest = members.isHelper(member) ? largest : Math.max(largest, weight);
    }

    private static List<Integer> carrying(double[] diagonal) {
        double most = Arrays.stream(diagonal).max().orElseThrow();
        List<Integer> carrying = new ArrayList<>();
        for (int i = 0; i < diagonal.length; i++) {
            if (diagonal[i] > NEGLIGIBLE * most) {
                carrying.add(i + 1);
            }
        }
        return carrying;
    }

    public double of(int member) {
        return weights.getOrDefault(member, 0.0);
    }

    /** Returns the size of a member's multiplier in the user's units; for a block, its trace. */
    public double multiplier(int member) {
        return multipliers.getOrDefault(member, 0.0);
    }

    public boolean matters(int member) {
        return of(member) > NEGLIGIBLE * largest;
    }

    /** Returns the members that matter, among them any bound whose assumed sign does. */
    public int[] support() {
        return weights.keySet().stream()
                .mapToInt(Integer::intValue)
                .filter(member -> matters(member) && !members.isHelper(member))
                .sorted()
                .toArray();
    }

    /** Returns the rows of a block on which its multiplier lies, counting from 1. */
    public List<Integer> rows(int member) {
        return rows.getOrDefault(member, List.of());
    }
}
