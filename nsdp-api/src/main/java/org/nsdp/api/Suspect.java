package org.nsdp.api;

import java.util.List;

/**
 * A requirement on which the least violation of a solve rests. The suspects together cannot all hold, but not each of
 * them need be guilty, and other conflicts may remain. A {@link Diagnosis} settles both.
 */
public final class Suspect {
    private final Requirement requirement;
    private final double violation;
    private final double share;
    private final double relaxByAtLeast;
    private final List<Integer> rows;

    private Suspect(
            Requirement requirement, double violation, double share, double relaxByAtLeast, List<Integer> rows) {
        this.requirement = requirement;
        this.violation = violation;
        this.share = share;
        this.relaxByAtLeast = relaxByAtLeast;
        this.rows = List.copyOf(rows);
    }

    /** Returns a suspect, for the solver and for tests. */
    public static Suspect of(
            Requirement requirement, double violation, double share, double relaxByAtLeast, List<Integer> rows) {
        return new Suspect(requirement, violation, share, relaxByAtLeast, rows);
    }

    /** Returns the constraint, entry or bound. */
    public Requirement requirement() {
        return requirement;
    }

    /** Returns by how much the returned point violates it, in its own units. */
    public double violation() {
        return violation;
    }

    /** Returns its multiplier times the size of its terms, as a share of that of all suspects. Units cancel in it. */
    public double share() {
        return share;
    }

    /**
     * Returns how far it would have to give way if nothing else did, in its own units and to first order. Where the
     * infeasibility is proven, no less will do.
     */
    public double relaxByAtLeast() {
        return relaxByAtLeast;
    }

    /** Returns the rows of a block that carry the conflict, counting from 1; none for any other requirement. */
    public List<Integer> rows() {
        return rows;
    }

    @Override
    public String toString() {
        return requirement.toString();
    }
}
