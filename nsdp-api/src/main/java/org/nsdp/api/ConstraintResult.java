package org.nsdp.api;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** How one constraint stands at the returned point. */
public final class ConstraintResult {
    private final Constraint constraint;
    private final double violation;
    private final boolean active;
    private final double conflictWeight;
    private final Supplier<double[]> values;
    private final double largestValue;
    private final DMatrixRMaj multiplier;

    private ConstraintResult(Builder builder) {
        constraint = builder.constraint;
        violation = builder.violation;
        active = builder.active;
        conflictWeight = builder.conflictWeight;
        values = builder.values;
        largestValue = builder.largestValue;
        multiplier = builder.multiplier;
    }

    /** Returns a builder, for the solver and for tests. */
    public static Builder builder(Constraint constraint) {
        return new Builder(constraint);
    }

    /** Returns the constraint. */
    public Constraint constraint() {
        return constraint;
    }

    /** Returns by how much it must give way: the sum of |h|, the largest excess, or the extreme eigenvalue. */
    public double violation() {
        return violation;
    }

    /** Returns the room that its tightest entry or eigenvalue has to spare, or else the negative of the violation. */
    public double slack() {
        return violation != 0 || Double.isNaN(largestValue) ? -violation : 0.0 - largestValue;
    }

    /** Returns whether it is violated or holds with no room to spare. */
    public boolean active() {
        return active;
    }

    /**
     * Returns the size of its multiplier in the first phase, from 0 to 1: the rate at which relaxing it lowers the
     * least violation. It is 0 unless the constraint is in conflict; a hard constraint's may exceed 1.
     */
    public double conflictWeight() {
        return conflictWeight;
    }

    /**
     * Returns the standard form at the point: its entries by column or, for a block, its eigenvalues in rising order.
     * A positive inequality or eigenvalue is a violation. The eigenvalues of a large block are computed at the first
     * call, in a time of the cube of its order.
     */
    public double[] values() {
        return values.get().clone();
    }

    /**
     * Returns the multiplier, in the constraint's shape, of the Lagrangian f + y'c in standard form. At a Fritz John
     * point, and under {@link Status#LEAST_VIOLATION}, that of ρf + y'c.
     */
    public DMatrixRMaj multiplier() {
        return multiplier.copy();
    }

    /** Returns the constraint's name. */
    public String name() {
        return constraint.name();
    }

    /** Returns whether the least violation rests on it. One on which it does not may still be in another conflict. */
    public boolean inConflict() {
        return conflictWeight > 0;
    }

    /** Builds the {@link ConstraintResult}. Each method sets what its namesake there returns. */
    public static final class Builder {
        private final Constraint constraint;
        private double violation;
        private boolean active;
        private double conflictWeight;
        private Supplier<double[]> values = () -> new double[0];
        private double largestValue = Double.NaN;
        private DMatrixRMaj multiplier = new DMatrixRMaj(0, 0);

        private Builder(Constraint constraint) {
            this.constraint = constraint;
        }

        /** Sets {@link ConstraintResult#violation()}. */
        public Builder violation(double violation) {
            this.violation = violation;
            return this;
        }

        /** Sets {@link ConstraintResult#active()}. */
        public Builder active(boolean active) {
            this.active = active;
            return this;
        }

        /** Sets {@link ConstraintResult#conflictWeight()}. */
        public Builder conflictWeight(double conflictWeight) {
            this.conflictWeight = conflictWeight;
            return this;
        }

        /** Sets {@link ConstraintResult#values()}. */
        public Builder values(double[] values) {
            double[] copy = values.clone();
            this.values = () -> copy;
            largestValue = Arrays.stream(copy).max().orElse(Double.NaN);
            return this;
        }

        /** Sets the values, and from them the violation and whether there is no more than some room to spare. */
        public Builder valued(double[] values, double room) {
            double extreme = Arrays.stream(values).max().orElseThrow();
            boolean equality = constraint.kind() == Constraint.Kind.EQUALITY;
            return values(values)
                    .violation(equality ? Arrays.stream(values).map(Math::abs).sum() : Math.max(0, extreme))
                    .active(equality || extreme >= -room);
        }

        /** Does the same for a block whose largest eigenvalue is known. The others are asked for once, if at all. */
        public Builder valued(double largest, Supplier<double[]> eigenvalues, double room) {
            valued(new double[] {largest}, room);
            values = new Remembered(eigenvalues);
            return this;
        }

        /** Sets {@link ConstraintResult#multiplier()}. */
        public Builder multiplier(DMatrixRMaj multiplier) {
            this.multiplier = multiplier.copy();
            return this;
        }

        /** Returns the finished object. */
        public ConstraintResult build() {
            return new ConstraintResult(this);
        }
    }

    private static final class Remembered implements Supplier<double[]> {
        private final Supplier<double[]> source;
        private double @Nullable [] values;

        Remembered(Supplier<double[]> source) {
            this.source = source;
        }

        @Override
        public synchronized double[] get() {
            if (values == null) {
                values = source.get();
            }
            return values;
        }
    }
}
