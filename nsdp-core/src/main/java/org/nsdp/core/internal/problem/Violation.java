package org.nsdp.core.internal.problem;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.api.ViolationMeasure;

/**
 * The measure v of a constraint vector. Its unit is the <em>cone</em>: one inequality row or one block. Cones are
 * numbered from 0, rows before blocks.
 */
public final class Violation {
    private final Cones cones;
    private final ViolationMeasure measure;
    private final boolean[] hardEquality;
    private final boolean[] hardCone;
    private final boolean anyHard;
    /** For each cone, the first of those whose largest excess counts once. */
    private final int[] leaders;

    public Violation(Problem problem, ViolationMeasure measure) {
        this.cones = problem.cones();
        this.measure = measure;
        hardEquality = new boolean[cones.equalities()];
        hardCone = new boolean[cones.inequalities() + cones.blocks()];
        leaders = new int[hardCone.length];
        Arrays.setAll(leaders, cone -> measure == ViolationMeasure.MAX ? 0 : cone);
        boolean found = false;
        for (int k = 0; k < problem.constraints().size(); k++) {
            Constraint constraint = problem.constraints().get(k);
            if (measure == ViolationMeasure.SUM && constraint.kind() == Constraint.Kind.INEQUALITY) {
                // The pieces of max(x) ≤ 1 are one inequality.
                int first = problem.constraintOffset(k) - cones.equalities();
                for (int row = 0; row < constraint.size(); row++) {
                    leaders[first + row] = first + row % (constraint.writtenRows() * constraint.writtenColumns());
                }
            }
            if (constraint.isHard()) {
                markHard(constraint, problem.constraintOffset(k));
                found = true;
            }
        }
        anyHard = found;
    }

    private Violation(Violation other, boolean[] hardCone) {
        cones = other.cones;
        measure = other.measure;
        hardEquality = other.hardEquality;
        leaders = other.leaders;
        this.hardCone = hardCone;
        anyHard = true;
    }

    /** Returns this measure with every affine block hard whose largest eigenvalue is negative, if there is such a block. */
    public Optional<Violation> keepingBlocks(Problem problem, double[] extremes) {
        boolean[] kept = hardCone.clone();
        for (int k = 0; k < problem.constraints().size(); k++) {
            Constraint constraint = problem.constraints().get(k);
            if (constraint.kind() == Constraint.Kind.MATRIX && constraint.isAffine()) {
                int cone = cones.inequalities() + cones.blockOf(problem.constraintOffset(k));
                kept[cone] |= extremes[cone] < 0;
            }
        }
        return Arrays.equals(kept, hardCone) ? Optional.empty() : Optional.of(new Violation(this, kept));
    }

    private void markHard(Constraint constraint, int row) {
        int cone = row - cones.equalities();
        switch (constraint.kind()) {
            case EQUALITY -> Arrays.fill(hardEquality, row, row + constraint.size(), true);
            case INEQUALITY -> Arrays.fill(hardCone, cone, cone + constraint.size(), true);
            case MATRIX -> hardCone[cones.inequalities() + cones.blockOf(row)] = true;
        }
    }

    public ViolationMeasure measure() {
        return measure;
    }

    public int coneCount() {
        return hardCone.length;
    }

    public boolean anyHard() {
        return anyHard;
    }

    public boolean isHardCone(int cone) {
        return hardCone[cone];
    }

    /** Returns the equality rows that may give way. */
    public int[] softEqualities() {
        return unmarked(hardEquality);
    }

    /** Returns the cones that may give way. */
    public int[] softCones() {
        return unmarked(hardCone);
    }

    /** Returns the cones that give way together: all that may under MAX, and those of one written inequality under SUM. */
    public int[][] groups() {
        Map<Integer, IntStream.Builder> groups = new LinkedHashMap<>();
        for (int cone : softCones()) {
            groups.computeIfAbsent(leaders[cone], leader -> IntStream.builder()).add(cone);
        }
        return groups.values().stream().map(group -> group.build().toArray()).toArray(int[][]::new);
    }

    /** Returns the rows of the diagonals of some cones. */
    public int[] diagonalRows(int[] group) {
        int count = 0;
        for (int cone : group) {
            count += order(cone);
        }
        int[] rows = new int[count];
        int next = 0;
        for (int cone : group) {
            for (int i = 0; i < order(cone); i++) {
                rows[next++] = diagonalRow(cone, i);
            }
        }
        return rows;
    }

    private static int[] unmarked(boolean[] marks) {
        int[] places = new int[marks.length];
        int count = 0;
        for (int place = 0; place < marks.length; place++) {
            if (!marks[place]) {
                places[count++] = place;
            }
        }
        return Arrays.copyOf(places, count);
    }

    /** Returns the order of a cone, which is 1 for a row. */
    public int order(int cone) {
        return cone < cones.inequalities() ? 1 : cones.order(cone - cones.inequalities());
    }

    /** Returns the first row of a cone. */
    public int firstRow(int cone) {
        return cone < cones.inequalities() ? cones.equalities() + cone : cones.offset(cone - cones.inequalities());
    }

    /** Returns the row of diagonal entry i of a cone. */
    public int diagonalRow(int cone, int i) {
        return firstRow(cone) + i * (i + 3) / 2;
    }

    /** Adds a multiple of the identity to a cone's part of a constraint vector. */
    public void shift(double[] values, int cone, double amount) {
        for (int i = 0; i < order(cone); i++) {
            values[diagonalRow(cone, i)] += amount;
        }
    }

    /** Returns each cone's largest eigenvalue. A positive one is its excess. */
    public double[] extremes(double[] values) {
        double[] extremes = new double[coneCount()];
        for (int cone = 0; cone < extremes.length; cone++) {
            extremes[cone] = extreme(values, cone);
        }
        return extremes;
    }

    /** Returns one cone's largest eigenvalue. */
    public double extreme(double[] values, int cone) {
        return Blocks.largestEigenvalue(values, firstRow(cone), order(cone));
    }

    /** Returns v. */
    public double of(double[] values) {
        double[] excesses = new double[coneCount()];
        Arrays.setAll(excesses, cone -> Blocks.excess(values, firstRow(cone), order(cone)));
        return of(values, excesses);
    }

    double of(double[] values, double[] extremes) {
        double[] largest = new double[extremes.length];
        for (int cone = 0; cone < extremes.length; cone++) {
            largest[leaders[cone]] = Math.max(largest[leaders[cone]], extremes[cone]);
        }
        double excess = 0;
        for (double ofGroup : largest) {
            excess += ofGroup;
        }
        for (int row = 0; row < cones.equalities(); row++) {
            excess += Math.abs(values[row]);
        }
        return excess;
    }

    /** Returns the most by which a hard constraint is broken. */
    public double ofHard(double[] values) {
        double excess = 0;
        for (int row = 0; anyHard && row < hardEquality.length; row++) {
            excess = Math.max(excess, hardEquality[row] ? Math.abs(values[row]) : 0);
        }
        for (int cone = 0; anyHard && cone < hardCone.length; cone++) {
            excess = Math.max(excess, hardCone[cone] ? Blocks.excess(values, firstRow(cone), order(cone)) : 0);
        }
        return excess;
    }

    /** Returns the trace of a cone's part of a vector. */
    public double trace(double[] values, int cone) {
        double trace = 0;
        for (int i = 0; i < order(cone); i++) {
            trace += values[diagonalRow(cone, i)];
        }
        return trace;
    }

    /** Returns the largest |μ| over the equalities that may give way. */
    public double equalityNorm(double[] multipliers) {
        double norm = 0;
        for (int row = 0; row < hardEquality.length; row++) {
            norm = Math.max(norm, hardEquality[row] ? 0 : Math.abs(multipliers[row]));
        }
        return norm;
    }

    /** Returns the largest tr Y of the {@link #groups}. */
    public double coneNorm(double[] multipliers) {
        double[] traces = new double[hardCone.length];
        for (int cone = 0; cone < hardCone.length; cone++) {
            traces[leaders[cone]] += hardCone[cone] ? 0 : trace(multipliers, cone);
        }
        return Arrays.stream(traces).reduce(0, Math::max);
    }

    /** Returns the norm dual to v. The penalty ρf + v is exact where ρ times this norm of the multipliers is below 1. */
    public double dualNorm(double[] multipliers) {
        return Math.max(equalityNorm(multipliers), coneNorm(multipliers));
    }
}
