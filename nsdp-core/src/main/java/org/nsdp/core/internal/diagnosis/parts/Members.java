package org.nsdp.core.internal.diagnosis.parts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.api.Requirement;
import org.nsdp.core.internal.problem.Blocks;

/**
 * Numbers what can be in a conflict: each entry of an entrywise constraint and each block, in the problem's order, and
 * then the lower and the upper bound of each entry of x. A set of members is a rising array of these numbers.
 */
public final class Members {
    public final Problem problem;
    private final int[] firstOfConstraint;
    private final int[] firstOfVariable;
    private final int[] owners;
    private final double[] lower;
    private final double[] upper;

    public Members(Problem problem) {
        this.problem = problem;
        lower = problem.lower();
        upper = problem.upper();
        int constraints = problem.constraints().size();
        firstOfConstraint = new int[constraints + 1];

        for (int k = 0; k < constraints; k++) {
            Constraint constraint = problem.constraints().get(k);
            firstOfConstraint[k + 1] = firstOfConstraint[k]
                    + (constraint.kind() == Constraint.Kind.MATRIX
                            ? 1
                            : constraint.writtenRows() * constraint.writtenColumns());
        }
        owners = new int[firstOfConstraint[constraints]];
        for (int k = 0; k < constraints; k++) {
            Arrays.fill(owners, firstOfConstraint[k], firstOfConstraint[k + 1], k);
        }
        firstOfVariable = IntStream.range(0, problem.variables().size())
                .map(problem::variableOffset)
                .toArray();
    }

    /** Returns all members. A bound that is infinite is none, nor is what only defines a helper variable. */
    public int[] all() {
        return IntStream.range(0, owners.length + 2 * lower.length)
                .filter(member -> !isBound(member) || Double.isFinite(limit(member)))
                .filter(member -> !isHelper(member))
                .toArray();
    }

    public static boolean contains(int[] set, int member) {
        return Arrays.binarySearch(set, member) >= 0;
    }

    public static int[] without(int[] set, int... dropped) {
        int[] sorted = Arrays.stream(dropped).sorted().toArray();
        return Arrays.stream(set).filter(member -> !contains(sorted, member)).toArray();
    }

    public static int[] union(int[] first, int[] second) {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns the number of members that are no bounds, which come first. */
    public int cones() {
        return owners.length;
    }

    public boolean isBound(int member) {
        return member >= owners.length;
    }

    public int bound(int variable, boolean isUpper) {
        return owners.length + 2 * variable + (isUpper ? 1 : 0);
    }

    public int variable(int bound) {
        return (bound - owners.length) / 2;
    }

    /** Returns 1 for an upper bound and −1 for a lower one: the bound says side·(x − limit) ≤ 0. */
    public int side(int bound) {
        return (bound - owners.length) % 2 == 1 ? 1 : -1;
    }

    public double limit(int bound) {
        return (side(bound) > 0 ? upper : lower)[variable(bound)];
    }

    /** Returns the place of a member's constraint in the problem. */
    int owner(int member) {
        return owners[member];
    }

    public Constraint constraint(int member) {
        return problem.constraints().get(owners[member]);
    }

    public boolean isHelper(int member) {
        return isBound(member)
                ? isHelperVariable(variable(member))
                : constraint(member).isHelper();
    }

    boolean isHelperVariable(int entry) {
        return problem.variables().get(declaration(entry)).isHelper();
    }

    public boolean isBlock(int member) {
        return !isBound(member) && constraint(member).kind() == Constraint.Kind.MATRIX;
    }

    public boolean isEquality(int member) {
        return !isBound(member) && constraint(member).kind() == Constraint.Kind.EQUALITY;
    }

    public boolean isAffine(int member) {
        return isBound(member) || constraint(member).isAffine();
    }

    public boolean isConvex(int member) {
        return isBound(member) || constraint(member).isConvex();
    }

    private int siblings(int member) {
        return firstOfConstraint[owners[member] + 1] - firstOfConstraint[owners[member]];
    }

    /** Returns the number of rows that a member takes: several for a block, and for the pieces of a max or an abs. */
    public int size(int member) {
        return constraint(member).size() / siblings(member);
    }

    /** Returns where one of a member's rows lies in the constraint vector. */
    public int row(int member, int place) {
        return problem.constraintOffset(owners[member])
                + member
                - firstOfConstraint[owners[member]]
                + place * siblings(member);
    }

    /** Undoes {@link #row}. */
    int placeOfRow(int member, int row) {
        return (row - row(member, 0)) / siblings(member);
    }

    /** Returns the number of rows that move when a member gives way: a block's diagonal, or else all. */
    public int order(int member) {
        return isBlock(member) ? constraint(member).rows() : size(member);
    }

    /** Returns the place of one of those among the member's rows. */
    public int diagonal(int member, int i) {
        return isBlock(member) ? Cones.packedIndex(i, i) : i;
    }

    /** Returns the largest row, or eigenvalue, of a member whose rows begin at an offset. */
    double largest(int member, double[] rows, int offset) {
        return isBlock(member)
                ? Blocks.largestEigenvalue(rows, offset, order(member))
                : Arrays.stream(rows, offset, offset + size(member)).max().orElseThrow();
    }

    /** Returns what to add to a bound, or to a constraint's right side, to allow its standard form to reach a value. */
    public double change(int member, double reached) {
        return reached * (isBound(member) ? side(member) : constraint(member).isNegated() ? -1 : 1);
    }

    public Requirement describe(int member) {
        return isBound(member)
                ? describe(member, limit(member))
                : Requirement.of(constraint(member), member - firstOfConstraint[owners[member]]);
    }

    /** Describes a bound as if it had another value. */
    public Requirement describe(int bound, double limit) {
        int place = declaration(variable(bound));
        return Requirement.of(
                problem.variables().get(place),
                variable(bound) - firstOfVariable[place],
                side(bound) > 0 ? Requirement.Bound.UPPER : Requirement.Bound.LOWER,
                limit);
    }

    /** Returns the place in the problem of the variable that holds an entry of x. */
    public int declaration(int entry) {
        int found = Arrays.binarySearch(firstOfVariable, entry);
        return found >= 0 ? found : -found - 2;
    }
}
