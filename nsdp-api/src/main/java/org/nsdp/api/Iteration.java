package org.nsdp.api;

/** One iterate of a run, and the step that was computed there. */
public final class Iteration {
    private final int index;
    private final double[] x;
    private final double objective;
    private final double violation;
    private final double residual;
    private final double rho;
    private final double step;
    private final double stepLength;
    private final double linearizedViolation;
    private final boolean barrierStep;

    private Iteration(Builder builder) {
        index = builder.index;
        x = builder.x;
        objective = builder.objective;
        violation = builder.violation;
        residual = builder.residual;
        rho = builder.rho;
        step = builder.step;
        stepLength = builder.stepLength;
        linearizedViolation = builder.linearizedViolation;
        barrierStep = builder.barrierStep;
    }

    /** Returns a builder, for the solver and for tests. */
    public static Builder builder(int index, double[] x) {
        return new Builder(index, x);
    }

    /** Returns k, which is 0 at the start. */
    public int index() {
        return index;
    }

    /** Returns a copy of the point. */
    public double[] x() {
        return x.clone();
    }

    /** Returns the objective, with the user's sign. */
    public double objective() {
        return objective;
    }

    /** Returns the violation. */
    public double violation() {
        return violation;
    }

    /** Returns the residual that the stopping rule judged, or NaN if there was none. */
    public double residual() {
        return residual;
    }

    /** Returns ρ, the weight of the objective against the violation. */
    public double rho() {
        return rho;
    }

    /** Returns the Euclidean norm of the step d that was computed at this iterate. */
    public double step() {
        return step;
    }

    /** Returns the fraction α of d that was taken; 0 at the last iterate. */
    public double stepLength() {
        return stepLength;
    }

    /** Returns the violation that the linearised constraints predict after the step. */
    public double linearizedViolation() {
        return linearizedViolation;
    }

    /** Returns whether the step is a barrier step, which solves no subproblem and has no ρ, and not an SQP step. */
    public boolean isBarrierStep() {
        return barrierStep;
    }

    /** Builds the {@link Iteration}. Each method sets what its namesake there returns. */
    public static final class Builder {
        private final int index;
        private final double[] x;
        private double objective = Double.NaN;
        private double violation = Double.NaN;
        private double residual = Double.NaN;
        private double rho = Double.NaN;
        private double step;
        private double stepLength;
        private double linearizedViolation = Double.NaN;
        private boolean barrierStep;

        private Builder(int index, double[] x) {
            this.index = index;
            this.x = x.clone();
        }

        /** Sets {@link Iteration#objective()}. */
        public Builder objective(double objective) {
            this.objective = objective;
            return this;
        }

        /** Sets {@link Iteration#violation()}. */
        public Builder violation(double violation) {
            this.violation = violation;
            return this;
        }

        /** Sets {@link Iteration#residual()}. */
        public Builder residual(double residual) {
            this.residual = residual;
            return this;
        }

        /** Sets {@link Iteration#rho()}. */
        public Builder rho(double rho) {
            this.rho = rho;
            return this;
        }

        /** Sets {@link Iteration#step()}. */
        public Builder step(double step) {
            this.step = step;
            return this;
        }

        /** Sets {@link Iteration#stepLength()}. */
        public Builder stepLength(double stepLength) {
            this.stepLength = stepLength;
            return this;
        }

        /** Sets {@link Iteration#linearizedViolation()}. */
        public Builder linearizedViolation(double linearizedViolation) {
            this.linearizedViolation = linearizedViolation;
            return this;
        }

        /** Sets {@link Iteration#isBarrierStep()}. */
        public Builder barrierStep(boolean barrierStep) {
            this.barrierStep = barrierStep;
            return this;
        }

        /** Returns the finished object. */
        public Iteration build() {
            return new Iteration(this);
        }
    }
}
