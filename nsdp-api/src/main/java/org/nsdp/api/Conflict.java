package org.nsdp.api;

import java.util.List;

/** Requirements that cannot all hold, each with the change to it alone that mends this. */
public final class Conflict {
    private final List<Member> members;
    private final Infeasibility infeasibility;
    private final boolean irreducible;
    private final List<Requirement> assumptions;

    private Conflict(Builder builder) {
        members = builder.members;
        infeasibility = builder.infeasibility;
        irreducible = builder.irreducible;
        assumptions = builder.assumptions;
    }

    /** Returns a builder, for the solver and for tests. */
    public static Builder builder(List<Member> members, Infeasibility infeasibility) {
        return new Builder(members, infeasibility);
    }

    /** Returns the members: constraints in the problem's order, and then bounds. */
    public List<Member> members() {
        return members;
    }

    /** Returns whether it is proven that the members cannot all hold, or only that they cannot nearby. */
    public Infeasibility infeasibility() {
        return infeasibility;
    }

    /** Returns whether the others were seen to hold without each member. Time or a failed solve can prevent that. */
    public boolean isIrreducible() {
        return irreducible;
    }

    /**
     * Returns the signs, as bounds at 0, that the variables of nonlinear members were taken to keep. They follow from
     * bounds that are no members, and stop a width from turning negative to mend a stress.
     */
    public List<Requirement> assumptions() {
        return assumptions;
    }

    @Override
    public String toString() {
        return members.toString();
    }

    /** A requirement in conflict, and how far it must give way: alone or, in a {@linkplain Diagnosis#plan() plan}, with others. */
    public static final class Member {
        private final Requirement requirement;
        private final double change;
        private final List<Integer> rows;
        private final double withRest;

        private Member(Requirement requirement, double change, List<Integer> rows, double withRest) {
            this.withRest = withRest;
            this.requirement = requirement;
            this.change = change;
            this.rows = List.copyOf(rows);
        }

        /** Returns a member, for the solver and for tests. */
        public static Member of(Requirement requirement, double change, List<Integer> rows) {
            return new Member(requirement, change, rows, Double.NaN);
        }

        /** Returns this member with a value of {@link #relaxByWithRest()}, for the solver and for tests. */
        public Member withRest(double amount) {
            return new Member(requirement, change, rows, amount);
        }

        /** Returns the constraint, entry or bound. */
        public Requirement requirement() {
            return requirement;
        }

        /** Returns the least amount, in its own units, by which it alone must give way; NaN if none was found. */
        public double relaxBy() {
            return Math.abs(change);
        }

        /** Returns {@link #relaxBy()} with its direction: what to add to the bound, or to the right side, for a block times I. */
        public double change() {
            return change;
        }

        /**
         * Returns the amount that it must give way so that all that is in no conflict holds too. That is
         * {@link #relaxBy()} or more, +∞ if no amount was found to be enough, and NaN if it was not measured.
         */
        public double relaxByWithRest() {
            return withRest;
        }

        /** Returns the rows of a block that carry the conflict, counting from 1; none for any other member. */
        public List<Integer> rows() {
            return rows;
        }

        @Override
        public String toString() {
            return requirement.toString();
        }
    }

    /** Builds the {@link Conflict}. */
    public static final class Builder {
        private final List<Member> members;
        private final Infeasibility infeasibility;
        private boolean irreducible = true;
        private List<Requirement> assumptions = List.of();

        private Builder(List<Member> members, Infeasibility infeasibility) {
            this.members = List.copyOf(members);
            this.infeasibility = infeasibility;
        }

        /** Sets {@link Conflict#isIrreducible()}. */
        public Builder irreducible(boolean irreducible) {
            this.irreducible = irreducible;
            return this;
        }

        /** Sets {@link Conflict#assumptions()}. */
        public Builder assumptions(List<Requirement> assumptions) {
            this.assumptions = List.copyOf(assumptions);
            return this;
        }

        /** Returns the finished object. */
        public Conflict build() {
            return new Conflict(this);
        }
    }
}
