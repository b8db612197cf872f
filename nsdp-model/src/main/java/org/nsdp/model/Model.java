package org.nsdp.model;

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
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tape.Program;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Tape;

/**
 * Builds a {@link Problem} from matrix expressions, and supplies its exact first and second derivatives.
 *
 * <pre>{@code
 * Model model = new Model();
 * Expression a = Expression.constant(new double[][] {{-1, 4}, {0, -2}});
 * Expression p = model.symmetric("P", 2);
 * model.minimize(p.trace());
 * model.subjectTo("decay", a.transpose().times(p).plus(p.times(a)).negativeSemidefinite());
 * model.subjectTo("positive", p.succeeds(Expression.eye(2)));
 * Problem problem = model.build();
 * }</pre>
 *
 * <p>One thread uses a model and its expressions. A mistake throws {@link InvalidInputException}.
 */
public final class Model {
    // The constraint, its name, its rows and their copies in the problem.
    private static final int BYTES_PER_CONSTRAINT = 250;
    private static final int BYTES_PER_ROW = 80;

    final Tape tape = new Tape();
    private final Map<String, ModelVariable> variables = new LinkedHashMap<>();
    private final Map<String, Constraint> constraints = new LinkedHashMap<>();
    private final List<Scalar> equalityRows = new ArrayList<>();
    private final List<Scalar> inequalityRows = new ArrayList<>();
    private final List<Scalar> blockRows = new ArrayList<>();
    private @Nullable Scalar objective;
    private boolean maximizes;
    private double constraintBytes;

    /** Creates an empty model. */
    public Model() {}

    /** Declares a scalar variable. */
    public ModelVariable scalar(String name) {
        return declare(Variable.scalar(name));
    }

    /** Declares a column of variables. */
    public ModelVariable vector(String name, int length) {
        return declare(Variable.vector(name, length));
    }

    /** Declares a matrix of variables. */
    public ModelVariable matrix(String name, int rows, int columns) {
        return declare(Variable.matrix(name, rows, columns));
    }

    /** Declares a symmetric matrix of variables. */
    public ModelVariable symmetric(String name, int order) {
        return declare(Variable.symmetric(name, order));
    }

    private ModelVariable declare(Variable declared) {
        if (variables.containsKey(declared.name())) {
            throw new InvalidInputException("there is already a variable named " + declared.name());
        }
        ModelVariable variable = new ModelVariable(declared, Matrix.ofNewVariable(tape, declared));
        variables.put(declared.name(), variable);
        return variable;
    }

    /** Sets a scalar to minimise. With no objective, any feasible point is optimal. */
    public Model minimize(Expression objective) {
        return setObjective(objective.matrix, false);
    }

    /** Sets a scalar to maximise. */
    public Model maximize(Expression objective) {
        return setObjective(objective.matrix, true);
    }

    Model setObjective(Matrix value, boolean maximize) {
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
        return this;
    }

    /** Adds a constraint, named by its place: {@code constraint 1}, {@code constraint 2} and so on. */
    public Model subjectTo(Relation relation) {
        int number = constraints.size() + 1;
        while (constraints.containsKey("constraint " + number)) {
            number++;
        }
        return subjectTo("constraint " + number, relation);
    }

    /** Adds a constraint under a name that no other has. One between empty matrices says nothing and is left out. */
    public Model subjectTo(String name, Relation relation) {
        if (constraints.containsKey(name)) {
            throw new InvalidInputException("there is already a constraint named " + name);
        }
        Scalar.commonTape(tape, relation.excess.tape());
        if (relation.excess.size() == 0) {
            return this;
        }
        Constraint constraint = relation.named(name);
        constraintBytes += BYTES_PER_CONSTRAINT + (double) BYTES_PER_ROW * relation.excess.size();
        ProblemTooLargeException.requireMemory("a model with this many constraints", constraintBytes);
        List<Scalar> rows = relation.rows();
        switch (constraint.kind()) {
            case EQUALITY -> equalityRows.addAll(rows);
            case INEQUALITY -> inequalityRows.addAll(rows);
            case MATRIX -> {
                relation.excess.requireSymmetric("the difference of the two sides of constraint '" + name + "'");
                blockRows.addAll(rows);
            }
        }
        constraints.put(name, constraint);
        return this;
    }

    /**
     * Returns the problem as it stands. The model may then be extended and built again.
     *
     * @throws InvalidInputException if there is no variable, bounds contradict each other, or a matrix that must be
     *     symmetric is not
     */
    public Problem build() {
        ProblemDeclaration declaration = Problem.declare().hasHessian(true).maximizes(maximizes);
        tape.symmetry().verify(declareVariables(declaration));
        for (Constraint constraint : constraints.values()) {
            declaration.constraint(constraint);
        }
        List<Scalar> rows = new ArrayList<>(equalityRows);
        rows.addAll(inequalityRows);
        rows.addAll(blockRows);
        Scalar minimized = objective == null ? Scalar.ZERO : objective;
        return declaration.objectiveDegree(degreeOf(minimized)).build(new Program(tape, minimized, rows));
    }

    /** Declares the variables with their bounds and start, and returns the start within the bounds. */
    private double[] declareVariables(ProblemDeclaration declaration) {
        double[] lower = new double[tape.variables()];
        double[] upper = new double[lower.length];
        double[] start = new double[lower.length];
        int index = 0;
        for (ModelVariable variable : variables.values()) {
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
