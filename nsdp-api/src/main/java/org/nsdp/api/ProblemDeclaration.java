package org.nsdp.api;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Problem} from its structure and one {@link Evaluator} for all of its functions. */
public final class ProblemDeclaration {
    final List<Variable> variables = new ArrayList<>();
    final List<Constraint> constraints = new ArrayList<>();
    final List<Warning> warnings = new ArrayList<>();
    double @Nullable [] lower;
    double @Nullable [] upper;
    double @Nullable [] start;
    boolean maximizes;
    boolean convexObjective;
    boolean hasHessian;
    Problem.Degree objectiveDegree = Problem.Degree.GENERAL;

    ProblemDeclaration() {}

    /** Appends a variable to x. */
    public ProblemDeclaration variable(Variable variable) {
        variables.add(variable);
        return this;
    }

    /** Appends a constraint. */
    public ProblemDeclaration constraint(Constraint constraint) {
        constraints.add(constraint);
        return this;
    }

    /** Appends a doubt about the model, which every result repeats. */
    public ProblemDeclaration warning(Warning warning) {
        warnings.add(warning);
        return this;
    }

    /** Sets the bounds on all of x. A lower bound of −1e20 or less is none, as is an upper one of 1e20 or more. */
    public ProblemDeclaration bounds(double[] lower, double[] upper) {
        this.lower = lower.clone();
        this.upper = upper.clone();
        return this;
    }

    /** Sets the start, which is 0 otherwise. It is moved inside the bounds. */
    public ProblemDeclaration start(double[] start) {
        this.start = start.clone();
        return this;
    }

    /** Says whether results report the negative of the evaluator's objective. */
    public ProblemDeclaration maximizes(boolean maximizes) {
        this.maximizes = maximizes;
        return this;
    }

    /** Promises the objective's form. */
    public ProblemDeclaration objectiveDegree(Problem.Degree degree) {
        this.objectiveDegree = degree;
        return this;
    }

    /** Promises that the evaluator's objective is convex within the bounds. A linear one needs no promise. */
    public ProblemDeclaration convexObjective(boolean convex) {
        this.convexObjective = convex;
        return this;
    }

    /** Says whether the evaluators implement {@link Evaluator#hessian}. */
    public ProblemDeclaration hasHessian(boolean hasHessian) {
        this.hasHessian = hasHessian;
        return this;
    }

    /**
     * Returns the problem.
     *
     * @param evaluators makes an evaluator for one thread; it reads the layout from the problem that it is given
     * @throws InvalidInputException if there is no variable, sizes disagree, or bounds contradict each other
     */
    public Problem build(Function<Problem, Evaluator> evaluators) {
        if (variables.isEmpty()) {
            throw new InvalidInputException("the problem has no variable");
        }
        return new Problem(this, evaluators);
    }
}
