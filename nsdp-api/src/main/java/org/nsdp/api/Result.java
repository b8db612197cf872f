package org.nsdp.api;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.internal.Text;
import org.nsdp.api.internal.VariableText;

/** The outcome of a solve. Instances are immutable. */
public final class Result {
    private final Problem problem;
    private final Status status;
    private final double[] x;
    private final PointKind point;
    private final Infeasibility infeasibility;
    private final String message;
    private final double objective;
    private final double violation;
    private final ViolationMeasure measure;
    private final double residual;
    private final List<ConstraintResult> constraints;
    private final double[] boundMultipliers;
    private final int iterations;
    private final int subproblems;
    private final int evaluations;
    private final double seconds;
    private final Map<ComponentKind, String> components;
    private final String penalty;
    private final String method;
    private final List<String> methods;
    private final List<String> rolesUsed;
    private final double gap;
    private final String kernels;
    private final List<Iteration> history;
    private final List<Warning> warnings;
    private final boolean global;
    private final List<Suspect> suspects;

    private Result(Builder builder) {
        problem = builder.problem;
        status = builder.status;
        x = builder.x;
        point = builder.point;
        infeasibility = builder.infeasibility;
        message = builder.message;
        objective = builder.objective;
        violation = builder.violation;
        measure = builder.measure;
        residual = builder.residual;
        constraints = builder.constraints;
        boundMultipliers = builder.boundMultipliers;
        iterations = builder.iterations;
        subproblems = builder.subproblems;
        evaluations = builder.evaluations;
        seconds = builder.seconds;
        components = builder.components;
        penalty = builder.penalty;
        method = builder.method;
        methods = builder.methods;
        rolesUsed = builder.rolesUsed;
        gap = builder.gap;
        kernels = builder.kernels;
        history = builder.history;
        warnings = builder.warnings;
        global = builder.global;
        suspects = builder.suspects;
    }

    /** Returns a builder, for the solver and for tests. */
    public static Builder builder(Problem problem, Status status, double[] x) {
        return new Builder(problem, status, x);
    }

    /** Returns the problem that was solved. */
    public Problem problem() {
        return problem;
    }

    /** Returns why the run ended. */
    public Status status() {
        return status;
    }

    /** Returns a copy of the point. */
    public double[] x() {
        return x.clone();
    }

    /** Returns what the point is. */
    public PointKind point() {
        return point;
    }

    /** Returns whether infeasibility is proven or only local. */
    public Infeasibility infeasibility() {
        return infeasibility;
    }

    /**
     * Returns whether no point anywhere is better, to the tolerance: the status is {@link Status#OPTIMAL}, the problem
     * is known to be convex, and the duality gap is closed.
     */
    public boolean isGlobalOptimum() {
        return global;
    }

    /** Returns the doubts about the model and the answer; none if both are sound. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** Returns why a run ended without an answer; empty under the first two statuses. */
    public String message() {
        return message;
    }

    /** Returns the objective, with the user's sign. */
    public double objective() {
        return objective;
    }

    /** Returns the violation, unscaled. */
    public double violation() {
        return violation;
    }

    /** Returns the measure of {@link #violation()}. */
    public ViolationMeasure measure() {
        return measure;
    }

    /** Returns the relative residual of the optimality conditions, or NaN if it is not known. */
    public double residual() {
        return residual;
    }

    /**
     * Returns an estimate of how far the objective is from that of a nearby minimum, in its own units. Only a result that
     * claims nothing has one, and only where the run has evidence.
     */
    public OptionalDouble gap() {
        return Double.isNaN(gap) ? OptionalDouble.empty() : OptionalDouble.of(gap);
    }

    /** Returns the constraints in the problem's order. */
    public List<ConstraintResult> constraints() {
        return constraints;
    }

    /**
     * Returns a multiplier for each entry of x: positive at an active upper bound, negative at an active lower one,
     * else 0.
     */
    public double[] boundMultipliers() {
        return boundMultipliers.clone();
    }

    /** Returns the number of steps that the winning start took. */
    public int iterations() {
        return iterations;
    }

    /** Returns how many of the iterations were barrier steps.  */
    public int barrierSteps() {
        return (int) history().stream()
                .filter(iteration -> iteration.isBarrierStep() && iteration.index() < iterations())
                .count();
    }

    /** Returns the number of subsolver calls, over all starts. */
    public int subproblems() {
        return subproblems;
    }

    /** Returns the number of points at which the functions were evaluated, over all starts. */
    public int evaluations() {
        return evaluations;
    }

    /** Returns the wall time of the solve. */
    public double seconds() {
        return seconds;
    }

    /** Returns the name of the method that was asked for, which may be {@code auto}. */
    public String method() {
        return method;
    }

    /** Returns the names of the methods that took steps, in the order of their first. */
    public List<String> methods() {
        return methods;
    }

    /**
     * Returns the kinds of component that were called, as the command line writes them: {@code qsdp}, {@code hessian},
     * {@code merit}, {@code line-search} and {@code penalty}.
     */
    public List<String> rolesUsed() {
        return rolesUsed;
    }

    /** Returns the name of each component that was chosen. {@link #rolesUsed()} says which of them took part. */
    public Map<ComponentKind, String> components() {
        return components;
    }

    /**
     * Returns what did the large dense operations: "OpenBLAS", or a phrase that begins with "Java" and gives the reason.
     * It is empty if there were none. Solves that overlap in time see each other's.
     */
    public Optional<String> kernels() {
        return kernels.isEmpty() ? Optional.empty() : Optional.of(kernels);
    }

    /** Returns the name of the penalty rule that was chosen. */
    public String penalty() {
        return penalty;
    }

    /** Returns the iterates of the winning start, from the start on. */
    public List<Iteration> history() {
        return history;
    }

    /**
     * Returns the value of a variable, in its declared shape.
     *
     * @throws InvalidInputException if no variable has the name
     */
    public DMatrixRMaj variable(String name) {
        for (int k = 0; k < problem.variables().size(); k++) {
            if (problem.variables().get(k).name().equals(name)) {
                return variable(k);
            }
        }
        throw new InvalidInputException("no variable is named '" + name + "'");
    }

    /** Returns the value of the variable with this place in {@link Problem#variables()}. */
    public DMatrixRMaj variable(int place) {
        return VariableText.shaped(problem, place, x);
    }

    /**
     * Returns the constraint with a name.
     *
     * @throws InvalidInputException if no constraint has the name
     */
    public ConstraintResult constraint(String name) {
        return constraints.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("no constraint is named '" + name + "'"));
    }

    /** Returns the constraints in conflict, the weightiest first. */
    public List<ConstraintResult> conflicts() {
        return constraints.stream()
                .filter(each -> each.inConflict() && !each.constraint().isHelper())
                .sorted(Comparator.comparingDouble(ConstraintResult::conflictWeight)
                        .reversed())
                .toList();
    }

    /** Returns the entries, blocks and bounds on which the least violation rests, the largest share first. */
    public List<Suspect> suspects() {
        return suspects;
    }

    /** Returns this result in plain words. */
    public Explanation explain() {
        return new Explanation(this);
    }

    /** Returns the verdict and the main figures in one line, whose wording may change. See {@link #explain()}. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "Result[", "]").add(status.name());
        if (infeasibility != Infeasibility.NONE) {
            text.add("infeasibility=" + infeasibility);
        }
        text.add("objective=" + Text.number(objective, 8))
                .add("violation=" + Text.number(violation, 3))
                .add("iterations=" + iterations);
        warnings.forEach(warning -> text.add("warning " + warning.code()));
        return text.toString();
    }

    /** Builds the {@link Result}. Each method sets what its namesake there returns. */
    public static final class Builder {
        private final Problem problem;
        private final Status status;
        private final double[] x;
        private PointKind point = PointKind.NONE;
        private Infeasibility infeasibility = Infeasibility.NONE;
        private String message = "";
        private double objective = Double.NaN;
        private double violation = Double.NaN;
        private ViolationMeasure measure = ViolationMeasure.MAX;
        private double residual = Double.NaN;
        private List<ConstraintResult> constraints = List.of();
        private double[] boundMultipliers = new double[0];
        private int iterations;
        private int subproblems;
        private int evaluations;
        private double seconds;
        private Map<ComponentKind, String> components = Map.of();
        private String penalty = "";
        private String method = "";
        private List<String> methods = List.of();
        private List<String> rolesUsed = List.of();
        private double gap = Double.NaN;
        private String kernels = "";
        private List<Iteration> history = List.of();
        private List<Warning> warnings = List.of();
        private boolean global;
        private List<Suspect> suspects = List.of();

        private Builder(Problem problem, Status status, double[] x) {
            this.problem = problem;
            this.status = status;
            this.x = x.clone();
        }

        /** Sets {@link Result#point()}. */
        public Builder point(PointKind point) {
            this.point = point;
            return this;
        }

        /** Sets {@link Result#infeasibility()}. */
        public Builder infeasibility(Infeasibility infeasibility) {
            this.infeasibility = infeasibility;
            return this;
        }

        /** Sets {@link Result#message()}. */
        public Builder message(String message) {
            this.message = message;
            return this;
        }

        /** Sets {@link Result#objective()}. */
        public Builder objective(double objective) {
            this.objective = objective;
            return this;
        }

        /** Sets {@link Result#violation()}. */
        public Builder violation(double violation) {
            this.violation = violation;
            return this;
        }

        /** Sets {@link Result#measure()}. */
        public Builder measure(ViolationMeasure measure) {
            this.measure = measure;
            return this;
        }

        /** Sets {@link Result#residual()}. */
        public Builder residual(double residual) {
            this.residual = residual;
            return this;
        }

        /** Sets {@link Result#constraints()}. */
        public Builder constraints(List<ConstraintResult> constraints) {
            this.constraints = List.copyOf(constraints);
            return this;
        }

        /** Sets {@link Result#boundMultipliers()}. */
        public Builder boundMultipliers(double[] boundMultipliers) {
            this.boundMultipliers = boundMultipliers.clone();
            return this;
        }

        /** Sets {@link Result#iterations()}. */
        public Builder iterations(int iterations) {
            this.iterations = iterations;
            return this;
        }

        /** Sets {@link Result#subproblems()}. */
        public Builder subproblems(int subproblems) {
            this.subproblems = subproblems;
            return this;
        }

        /** Sets {@link Result#evaluations()}. */
        public Builder evaluations(int evaluations) {
            this.evaluations = evaluations;
            return this;
        }

        /** Sets {@link Result#seconds()}. */
        public Builder seconds(double seconds) {
            this.seconds = seconds;
            return this;
        }

        /** Sets {@link Result#components()}. */
        public Builder components(Map<ComponentKind, String> components) {
            this.components = Map.copyOf(components);
            return this;
        }

        /** Sets {@link Result#kernels()}. */
        public Builder kernels(String kernels) {
            this.kernels = kernels;
            return this;
        }

        /** Sets {@link Result#gap()}; NaN for none. */
        public Builder gap(double gap) {
            this.gap = gap;
            return this;
        }

        /** Sets {@link Result#method()}. */
        public Builder method(String method) {
            this.method = method;
            return this;
        }

        /** Sets {@link Result#methods()}. */
        public Builder methods(List<String> methods) {
            this.methods = List.copyOf(methods);
            return this;
        }

        /** Sets {@link Result#rolesUsed()}. */
        public Builder rolesUsed(List<String> rolesUsed) {
            this.rolesUsed = List.copyOf(rolesUsed);
            return this;
        }

        /** Sets {@link Result#penalty()}. */
        public Builder penalty(String penalty) {
            this.penalty = penalty;
            return this;
        }

        /** Sets {@link Result#history()}. */
        public Builder history(List<Iteration> history) {
            this.history = List.copyOf(history);
            return this;
        }

        /** Sets {@link Result#suspects()}. */
        public Builder suspects(List<Suspect> suspects) {
            this.suspects = List.copyOf(suspects);
            return this;
        }

        /** Sets {@link Result#warnings()}. */
        public Builder warnings(List<Warning> warnings) {
            this.warnings = List.copyOf(warnings);
            return this;
        }

        /** Sets {@link Result#isGlobalOptimum()}. */
        public Builder globalOptimum(boolean global) {
            this.global = global;
            return this;
        }

        /** Returns the finished object. */
        public Result build() {
            return new Result(this);
        }
    }
}
