package org.nsdp.model.internal.formulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Constraint;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.api.Variable;
import org.nsdp.model.internal.convexity.Convexity;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tape.Program;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Tape;

/** A problem under construction. */
public final class Formulation {
    // The constraint, its name, its rows and their copies in the problem.
    private static final int BYTES_PER_CONSTRAINT = 250;
    private static final int BYTES_PER_ROW = 80;

    private final Tape tape = new Tape();
    private final Map<String, Unknown> variables = new LinkedHashMap<>();
    private final Map<String, Constraint> constraints = new LinkedHashMap<>();
    private final List<Scalar> equalityRows = new ArrayList<>();
    private final List<Scalar> inequalityRows = new ArrayList<>();
    private final List<Scalar> blockRows = new ArrayList<>();
    private @Nullable Scalar objective;
    private boolean maximizes;
    private double constraintBytes;

    /** Returns the tape on which the expressions are recorded. */
    public Tape tape() {
        return tape;
    }

    /** Appends a variable to x. */
    public Unknown declare(Variable declared) {
        if (variables.containsKey(declared.name())) {
            throw new InvalidInputException("there is already a variable named " + declared.name());
        }
        Unknown variable = new Unknown(declared, Matrix.ofNewVariable(tape, declared));
        variables.put(declared.name(), variable);
        return variable;
    }

    /** Sets the one objective. */
    public void setObjective(Matrix value, boolean maximize) {
        if (objective != null) {
            throw new InvalidInputException("the model already has an objective, and it can have only one");
        }
        if (!value.isScalar()) {
            throw new InvalidInputException("the objective must be a scalar, but it is " + value.shape()
                    + "; reduce it with sum, sumsq or trace");
        }
        Scalar.commonTape(tape, value.tape());
        objective = value.get(0).requireFinite().times(maximize ? -1 : 1);
        maximizes = maximize;
    }

    /** Returns a name for a constraint that was given none. */
    public String nextName() {
        int number = constraints.size() + 1;
        while (constraints.containsKey("constraint " + number)) {
            number++;
        }
        return "constraint " + number;
    }

    /** Adds a constraint under a name that no other has. One between empty matrices says nothing and is left out. */
    public void add(String name, Condition condition) {
        if (constraints.containsKey(name)) {
            throw new InvalidInputException("there is already a constraint named " + name);
        }
        Scalar.commonTape(tape, condition.excess.tape());
        if (condition.excess.size() == 0) {
            return;
        }
        Constraint constraint = condition.named(name);
        constraintBytes += BYTES_PER_CONSTRAINT + (double) BYTES_PER_ROW * condition.excess.size();
        ProblemTooLargeException.requireMemory("a model with this many constraints", constraintBytes);
        List<Scalar> rows = condition.rows();
        switch (constraint.kind()) {
            case EQUALITY -> equalityRows.addAll(rows);
            case INEQUALITY -> inequalityRows.addAll(rows);
            case MATRIX -> {
                condition.excess.requireSymmetric("the difference of the two sides of constraint '" + name + "'");
                blockRows.addAll(rows);
            }
        }
        constraints.put(name, constraint);
    }

    /** Returns the problem as it stands. */
    public Problem build() {
        ProblemDeclaration declaration = Problem.declare().hasHessian(true).maximizes(maximizes);
        double[] lower = new double[tape.variables()];
        double[] upper = new double[lower.length];
        tape.symmetry().verify(declareVariables(declaration, lower, upper));
        List<Scalar> rows = new ArrayList<>(equalityRows);
        rows.addAll(inequalityRows);
        rows.addAll(blockRows);
        Scalar minimized = objective == null ? Scalar.ZERO : objective;
        Program program = new Program(tape, minimized, rows);
        Convexity convexity = new Convexity(program, lower, upper);
        declaration.objectiveDegree(degreeOf(minimized)).convexObjective(convexity.ofObjective());
        declareConstraints(declaration, convexity);
        return declaration.build(program);
    }

    private void declareConstraints(ProblemDeclaration declaration, Convexity convexity) {
        int nextInequality = equalityRows.size();
        int nextBlock = nextInequality + inequalityRows.size();
        for (Constraint constraint : constraints.values()) {
            boolean block = constraint.kind() == Constraint.Kind.MATRIX;
            declaration.constraint(convexity.marked(constraint, block ? nextBlock : nextInequality));
            nextBlock += block ? constraint.size() : 0;
            nextInequality += constraint.kind() == Constraint.Kind.INEQUALITY ? constraint.size() : 0;
        }
    }

    /** Declares the variables with their bounds and start, and returns the start within the bounds. */
    private double[] declareVariables(ProblemDeclaration declaration, double[] lower, double[] upper) {
        double[] start = new double[lower.length];
        int index = 0;
        for (Unknown variable : variables.values()) {
            variable.requireRoomBetweenBounds();
            declaration.variable(variable.declared);
            for (int k = 0; k < variable.start.length; k++, index++) {
                lower[index] = variable.lower[k];
                upper[index] = variable.upper[k];
                start[index] = Math.max(lower[index], Math.min(upper[index], variable.start[k]));
            }
        }
        declaration.bounds(lower, upper).start(start);
        return start;
    }

    private static Problem.Degree degreeOf(Scalar function) {
        return switch (function.degree()) {
            case 0 -> Problem.Degree.CONSTANT;
            case 1 -> Problem.Degree.LINEAR;
            case 2 -> Problem.Degree.QUADRATIC;
            default -> Problem.Degree.GENERAL;
        };
    }
}
