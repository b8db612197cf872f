package org.nsdp.api;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.internal.DiagnosisText;

/** Whether a problem's constraints and bounds can all hold, and if not, their separate conflicts and a plan. */
public final class Diagnosis {
    /** What was found. */
    public enum Status {
        /** A point satisfies every constraint and bound. */
        FEASIBLE,
        /** There is at least one conflict. */
        INFEASIBLE,
        /** Neither a feasible point nor a conflict was found. */
        UNDECIDED
    }

    private final Problem problem;
    private final List<Conflict> conflicts;
    private final List<Conflict.Member> plan;
    private final double @Nullable [] point;
    private final List<ConstraintResult> constraints;
    private final String message;
    private final int solves;
    private final int subproblems;
    private final double seconds;

    private Diagnosis(Builder builder) {
        problem = builder.problem;
        conflicts = builder.conflicts;
        plan = builder.plan;
        point = builder.point;
        constraints = builder.constraints;
        message = builder.message;
        solves = builder.solves;
        subproblems = builder.subproblems;
        seconds = builder.seconds;
    }

    /** Returns a builder, for the solver and for tests. */
    public static Builder builder(Problem problem, List<Conflict> conflicts) {
        return new Builder(problem, conflicts);
    }

    /** Returns the problem that was diagnosed. */
    public Problem problem() {
        return problem;
    }

    /** Returns what was found. */
    public Status status() {
        return !conflicts.isEmpty() ? Status.INFEASIBLE : point != null ? Status.FEASIBLE : Status.UNDECIDED;
    }

    /** Returns the conflicts. No two share a member. */
    public List<Conflict> conflicts() {
        return conflicts;
    }

    /**
     * Returns changes that together make the whole problem feasible, as a solve has confirmed. It is empty if there is
     * no conflict, or if no such changes were found.
     */
    public List<Conflict.Member> plan() {
        return plan;
    }

    /** Returns whether no further conflict is left: each is irreducible, and all that is in none holds at one point. */
    public boolean isComplete() {
        return point != null && message.isEmpty() && conflicts.stream().allMatch(Conflict::isIrreducible);
    }

    /** Returns a point that satisfies every constraint and bound that is in no conflict, if one was found. */
    public Optional<double[]> point() {
        return Optional.ofNullable(point).map(double[]::clone);
    }

    /** Returns how each constraint stands at {@link #point()}, if it has a value there. They have no multipliers. */
    public List<ConstraintResult> constraints() {
        return constraints;
    }

    /** Returns why the diagnosis is not complete; empty if it is, or while it is under way. */
    public String message() {
        return message;
    }

    /** Returns the number of problems that were solved, most of them small parts of the whole. */
    public int solves() {
        return solves;
    }

    /** Returns the number of subsolver calls in those solves. */
    public int subproblems() {
        return subproblems;
    }

    /** Returns the wall time. */
    public double seconds() {
        return seconds;
    }

    /** Returns the plan, the conflicts and their remedies in plain words, as the terminal shows them. The wording may change. */
    public String explain() {
        return DiagnosisText.of(this);
    }

    @Override
    public String toString() {
        return status() + " " + conflicts;
    }

    /** Builds the {@link Diagnosis}. */
    public static final class Builder {
        private final Problem problem;
        private final List<Conflict> conflicts;
        private List<Conflict.Member> plan = List.of();
        private double @Nullable [] point;
        private List<ConstraintResult> constraints = List.of();
        private String message = "";
        private int solves;
        private int subproblems;
        private double seconds;

        private Builder(Problem problem, List<Conflict> conflicts) {
            this.problem = problem;
            this.conflicts = List.copyOf(conflicts);
        }

        /** Sets {@link Diagnosis#plan()}. */
        public Builder plan(List<Conflict.Member> plan) {
            this.plan = List.copyOf(plan);
            return this;
        }

        /** Sets {@link Diagnosis#point()}. */
        public Builder point(double[] point) {
            this.point = point.clone();
            return this;
        }

        /** Sets {@link Diagnosis#constraints()}. */
        public Builder constraints(List<ConstraintResult> constraints) {
            this.constraints = List.copyOf(constraints);
            return this;
        }

        /** Sets {@link Diagnosis#message()}. */
        public Builder message(String message) {
            this.message = message;
            return this;
        }

        /** Sets {@link Diagnosis#solves()}, {@link Diagnosis#subproblems()} and {@link Diagnosis#seconds()}. */
        public Builder effort(int solves, int subproblems, double seconds) {
            this.solves = solves;
            this.subproblems = subproblems;
            this.seconds = seconds;
            return this;
        }

        /** Returns the finished object. */
        public Diagnosis build() {
            return new Diagnosis(this);
        }
    }
}
