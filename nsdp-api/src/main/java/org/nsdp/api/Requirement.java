package org.nsdp.api;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.internal.Text;

/** The smallest part of a problem that can be in conflict: a scalar constraint, one entry of an array, a block, or one bound. */
public final class Requirement {
    /** Which bound of a variable is meant. */
    public enum Bound {
        LOWER,
        UPPER
    }

    private final String name;
    private final List<Integer> entry;
    private final @Nullable Constraint constraint;
    private final @Nullable Bound bound;
    private final double limit;

    private Requirement(
            String name, List<Integer> entry, @Nullable Constraint constraint, @Nullable Bound bound, double limit) {
        this.name = name;
        this.entry = entry;
        this.constraint = constraint;
        this.bound = bound;
        this.limit = limit;
    }

    /** Returns the entry of a constraint, as it was written, at a place that counts by columns from 0. A block has only the place 0. */
    public static Requirement of(Constraint constraint, int place) {
        List<Integer> entry;
        int rows = constraint.writtenRows();
        int columns = constraint.writtenColumns();
        if (constraint.kind() == Constraint.Kind.MATRIX || (rows == 1 && columns == 1)) {
            entry = List.of();
        } else if (rows == 1 || columns == 1) {
            entry = List.of(place + 1);
        } else {
            entry = List.of(place % rows + 1, place / rows + 1);
        }
        return new Requirement(constraint.name(), entry, constraint, null, Double.NaN);
    }

    /** Returns a bound on the entry of a variable at a place that {@link Variable#index} gives. */
    public static Requirement of(Variable variable, int place, Bound bound, double limit) {
        if (!variable.labels().isEmpty()) {
            return new Requirement(variable.entryName(place), List.of(), null, bound, limit);
        }
        return new Requirement(variable.name(), variable.entry(place), null, bound, limit);
    }

    /** Returns the name of the constraint or, for a bound, of the variable. */
    public String name() {
        return name;
    }

    /** Returns the entry, counting from 1: one index for a vector, two for a matrix, none for a scalar or a block. */
    public List<Integer> entry() {
        return entry;
    }

    /** Returns the constraint, unless this is a bound. */
    public Optional<Constraint> constraint() {
        return Optional.ofNullable(constraint);
    }

    /** Returns which bound this is, unless it is a constraint. */
    public Optional<Bound> bound() {
        return Optional.ofNullable(bound);
    }

    /** Returns the value of a bound; NaN for a constraint. */
    public double limit() {
        return limit;
    }

    /** Returns the name with its entry, such as {@code demand(42)}, and for a bound the bound, as in {@code w <= 3}. */
    @Override
    public String toString() {
        StringJoiner label = new StringJoiner(", ", name + "(", ")").setEmptyValue(name);
        entry.forEach(index -> label.add(index.toString()));
        return label + (bound == null ? "" : (bound == Bound.UPPER ? " <= " : " >= ") + Text.number(limit));
    }
}
