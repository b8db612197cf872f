package org.nsdp.model.internal.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Constraint;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.api.Variable;
import org.nsdp.api.Warning;
import org.nsdp.model.internal.convexity.Convexity;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.Symmetry;
import org.nsdp.model.internal.tape.ModelEvaluator;
import org.nsdp.model.internal.tape.Program;
import org.nsdp.model.internal.tape.Rows;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Tape;

/** A problem under construction. */
public final class Formulation {
    private final Tape tape = new Tape();
    private final Map<String, Unknown> variables = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>();
    private final Constraints constraints = new Constraints();
    /** The constraints and the objective that may depend on a helper variable. */
    private final List<Epigraphs.Use> uses = new ArrayList<>();

    private @Nullable Scalar objective;
    private boolean maximizes;

    /** Returns the tape on which the expressions are recorded. */
    public Tape tape() {
        return tape;
    }

    /** Appends a variable to x. */
    public Unknown declare(Variable declared) {
        // A list takes its name with its first member.
        String name = declared.listPosition().stream().allMatch(index -> index == 1)
                ? declared.declaredName()
                : declared.name();
        if (variables.containsKey(declared.name()) || !names.add(name)) {
            throw new InvalidInputException("there is already a variable named " + name);
        }
        Unknown variable = new Unknown(declared, tape);
        variables.put(declared.name(), variable);
        return variable;
    }

    /** Sets the one objective. */
    public void setObjective(Matrix value, boolean maximize) {
        if (objective != null) {
            throw new InvalidInputException("the model already has an objective, and it can have only one");
        }
        if (value.size() != 1) {
            throw new InvalidInputException("the objective must be a scalar, but it is " + value.shape()
                    + "; reduce it with sum, sumsq or trace");
        }
        Scalar.commonTape(tape, value.tape());
        objective = value.get(0).requireFinite().times(maximize ? -1 : 1);
        maximizes = maximize;
        uses.add(new Epigraphs.Use(
                "objective", Condition.ofStandardForm(Matrix.of(objective), Comparison.AT_MOST), true));
    }

    /** Returns a name for a constraint that was given none. */
    public String nextName() {
        int number = constraints.count() + 1;
        while (constraints.has("constraint " + number)) {
            number++;
        }
        return "constraint " + number;
    }

    /** Adds a constraint under a name that no other has. One between empty matrices says nothing and is left out. */
    public void add(String name, Condition condition) {
        if (constraints.has(name)) {
            throw new InvalidInputException("there is already a constraint named " + name);
        }
        Scalar.commonTape(tape, condition.excess.tape());
        if (condition.excess.size() == 0) {
            return;
        }
        if (condition.comparison.kind == Constraint.Kind.MATRIX) {
            Symmetry.require(condition.stated, "the difference of the two sides of constraint '" + name + "'");
        }
        constraints.add(condition.named(name), condition);
        if (!tape.helpers().isEmpty()) {
            uses.add(new Epigraphs.Use(name, condition, false));
        }
    }

    /** Returns the problem as it stands. */
    public Problem build() {
        return build(List::of);
    }

    /** Returns the problem as it stands, with warnings that are asked for once the symmetry of its matrices is known. */
    public Problem build(Supplier<List<Warning>> warnings) {
        ProblemDeclaration declaration = Problem.declare().hasHessian(true).maximizes(maximizes);
        double[] lower = new double[tape.variables()];
        double[] upper = new double[lower.length];
        double[] declaredStart = declareVariables(declaration, lower, upper);
        Epigraphs helpers = new Epigraphs(tape, uses, lower, upper, constraints::has);
        helpers.variables.forEach(declaration::variable);
        double[] start = helpers.start(declaredStart);
        tape.symmetry().verify(start);
        warnings.get().forEach(declaration::warning);

        Scalar minimized = objective == null ? Scalar.ZERO : objective;
        Constraints all = helpers.variables.isEmpty() ? constraints : constraints.followedBy(helpers.constraints);
        Rows rows = all.vector();
        Program program = new Program(tape, helpers.size(), minimized, rows);
        double[] allLower = padded(lower, helpers.size(), Double.NEGATIVE_INFINITY);
        double[] allUpper = padded(upper, helpers.size(), Double.POSITIVE_INFINITY);
        Convexity convexity = new Convexity(program, allLower, allUpper);
        all.declare(declaration, convexity);
        return declaration
                .bounds(allLower, allUpper)
                .start(Arrays.copyOf(start, helpers.size()))
                .objectiveDegree(degreeOf(minimized))
                .convexObjective(convexity.ofObjective())
                .build(ModelEvaluator.of(program, tape, minimized, rows));
    }

    private static double[] padded(double[] entries, int length, double filler) {
        double[] longer = Arrays.copyOf(entries, length);
        Arrays.fill(longer, entries.length, length, filler);
        return longer;
    }

    /** Declares the variables, fills in their bounds, and returns their start within the bounds. */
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
