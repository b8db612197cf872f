package org.nsdp.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.internal.Text;

/** A nonlinear semidefinite program. It is immutable, and many threads may solve it at once. */
public final class Problem {
    /** What is known of the objective's form. */
    public enum Degree {
        CONSTANT,
        LINEAR,
        QUADRATIC,
        GENERAL
    }

    /** Modelling tools write so large a number where they mean no bound. */
    private static final double NO_BOUND = 1e20;

    private final List<Variable> variables;
    private final List<Warning> warnings;
    private final int[] variableOffsets;
    private final List<Constraint> constraints;
    private final int[] constraintOffsets;
    private final Cones cones;
    private final double[] lower;
    private final double[] upper;
    private final double[] start;
    private final boolean maximizes;
    private final Degree objectiveDegree;
    private final boolean convexObjective;
    private final boolean hasHessian;
    private final Function<Problem, Evaluator> evaluators;

    Problem(ProblemDeclaration declared, Function<Problem, Evaluator> evaluators) {
        this.evaluators = evaluators;
        variables = List.copyOf(declared.variables);
        constraints = List.copyOf(declared.constraints);
        warnings = List.copyOf(declared.warnings);
        maximizes = declared.maximizes;
        objectiveDegree = declared.objectiveDegree;
        convexObjective =
                declared.convexObjective || objectiveDegree == Degree.CONSTANT || objectiveDegree == Degree.LINEAR;
        hasHessian = declared.hasHessian;
        variableOffsets = new int[variables.size() + 1];
        for (int k = 0; k < variables.size(); k++) {
            variableOffsets[k + 1] =
                    Math.addExact(variableOffsets[k], variables.get(k).size());
        }
        constraintOffsets = new int[constraints.size()];
        int equalities = place(Constraint.Kind.EQUALITY, 0);
        int scalarRows = place(Constraint.Kind.INEQUALITY, equalities);
        place(Constraint.Kind.MATRIX, scalarRows);
        int[] orders = constraints.stream()
                .filter(constraint -> constraint.kind() == Constraint.Kind.MATRIX)
                .mapToInt(Constraint::rows)
                .toArray();
        cones = Cones.of(equalities, scalarRows - equalities, orders);
        lower = sized("the lower bounds", declared.lower, Double.NEGATIVE_INFINITY);
        upper = sized("the upper bounds", declared.upper, Double.POSITIVE_INFINITY);
        start = sized("the start", declared.start, 0);
        moveStartInsideBounds();
        for (int i = 0; i < lower.length; i++) {
            lower[i] = lower[i] <= -NO_BOUND ? Double.NEGATIVE_INFINITY : lower[i];
            upper[i] = upper[i] >= NO_BOUND ? Double.POSITIVE_INFINITY : upper[i];
        }
    }

    /** Begins a problem given by callbacks on a vector of this length, named {@code x}. */
    public static ProblemBuilder builder(int size) {
        return builder(Variable.vector("x", size));
    }

    /** Begins a problem given by callbacks on these variables, which lie in x one after another. */
    public static ProblemBuilder builder(Variable... variables) {
        return new ProblemBuilder(List.of(variables));
    }

    /** Begins a problem whose functions all come from one {@link Evaluator}, as a modelling layer gives them. */
    public static ProblemDeclaration declare() {
        return new ProblemDeclaration();
    }

    private int place(Constraint.Kind kind, int firstRow) {
        int row = firstRow;
        for (int k = 0; k < constraints.size(); k++) {
            if (constraints.get(k).kind() == kind) {
                constraintOffsets[k] = row;
                row = Math.addExact(row, constraints.get(k).size());
            }
        }
        return row;
    }

    private double[] sized(String what, double @Nullable [] given, double otherwise) {
        if (given == null) {
            double[] filled = new double[size()];
            Arrays.fill(filled, otherwise);
            return filled;
        }
        if (given.length != size()) {
            throw new InvalidInputException(what + ": " + given.length + " entries for " + size() + " variables");
        }
        return given.clone();
    }

    private void moveStartInsideBounds() {
        for (int i = 0; i < start.length; i++) {
            if (!(lower[i] <= upper[i]) || lower[i] > Double.MAX_VALUE || upper[i] < -Double.MAX_VALUE) {
                throw new InvalidInputException("the bounds of " + entryName(i) + " contradict each other: at least "
                        + lower[i] + " and at most " + upper[i]);
            }
            if (!Double.isFinite(start[i])) {
                throw new InvalidInputException("the start of " + entryName(i) + " is " + start[i]);
            }
            start[i] = Math.max(lower[i], Math.min(upper[i], start[i]));
        }
    }

    /** Returns the length of x. */
    public int size() {
        return variableOffsets[variables.size()];
    }

    /** Returns the variables in order of declaration, which is their order in x. */
    public List<Variable> variables() {
        return variables;
    }

    /** Returns where the variable with this place in {@link #variables()} begins in x. */
    public int variableOffset(int variable) {
        return variableOffsets[variable];
    }

    /** Returns the name of an entry of x, such as {@code P(1, 2)}. */
    public String entryName(int index) {
        int found = Arrays.binarySearch(variableOffsets, index);
        int variable = found >= 0 ? found : -found - 2;
        return variables.get(variable).entryName(index - variableOffsets[variable]);
    }

    /** Returns the constraints in order of declaration. */
    public List<Constraint> constraints() {
        return constraints;
    }

    /**
     * Returns where the constraint with this place in {@link #constraints()} begins in the constraint vector.
     * Constraints of one kind keep their order.
     */
    public int constraintOffset(int constraint) {
        return constraintOffsets[constraint];
    }

    /** Returns the layout of the constraint vector. */
    public Cones cones() {
        return cones;
    }

    /** Returns a copy of the lower bounds, −∞ where there is none. */
    public double[] lower() {
        return lower.clone();
    }

    /** Returns a copy of the upper bounds, +∞ where there is none. */
    public double[] upper() {
        return upper.clone();
    }

    /** Returns a copy of the start, which lies within the bounds. */
    public double[] start() {
        return start.clone();
    }

    /** Returns whether the user's objective is the negative of the evaluator's. */
    public boolean maximizes() {
        return maximizes;
    }

    /** Returns what is known of the objective's form. */
    public Degree objectiveDegree() {
        return objectiveDegree;
    }

    /** Returns whether the evaluator's objective, the one that is minimised, is known to be convex within the bounds. */
    public boolean isObjectiveConvex() {
        return convexObjective;
    }

    /** Returns whether the objective and every constraint are known to be convex, so that a local optimum is global. */
    public boolean isConvex() {
        return convexObjective && constraints.stream().allMatch(Constraint::isConvex);
    }

    /** Returns whether {@link Evaluator#hessian} is available. */
    public boolean hasHessian() {
        return hasHessian;
    }

    /** Returns the doubts about the model. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** Returns an evaluator for one thread. */
    public Evaluator newEvaluator() {
        return evaluators.apply(this);
    }

    /** Returns the sizes in one line, whose wording may change. */
    @Override
    public String toString() {
        return "Problem[" + (maximizes ? "maximize" : "minimize") + ", " + Text.count(size(), "variable") + ", "
                + Text.count(cones.equalities(), "equality") + ", " + Text.count(cones.inequalities(), "inequality")
                + ", " + Text.count(cones.blocks(), "matrix block") + "]";
    }
}
