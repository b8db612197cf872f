package org.nsdp.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Problem} from callbacks on the vector x. Derivatives that are not given come from finite differences.
 * The problem has second derivatives if each of its functions gives them or is marked as affine.
 *
 * <p>A callback may change its argument and reuse the array that it returns. A result of the wrong size, null, or a
 * matrix that is not symmetric ends the solve with an {@link InvalidInputException}. NaN, infinity or an exception
 * counts as a point outside the function's domain; see {@link EvaluationException}.
 */
public final class ProblemBuilder {
    private final List<Variable> variables;
    private final Map<String, Constraint> constraints = new LinkedHashMap<>();
    private final List<Callback> callbacks = new ArrayList<>();
    private double[] lower;
    private double[] upper;
    private double[] start;
    private @Nullable Callback objective;
    private boolean maximizes;
    private boolean threadSafe;

    ProblemBuilder(List<Variable> variables) {
        Set<String> names = new HashSet<>();
        for (Variable variable : variables) {
            if (!names.add(variable.name())) {
                throw new InvalidInputException("two variables are named '" + variable.name() + "'");
            }
        }
        this.variables = variables;
        double size = variables.stream().mapToDouble(Variable::size).sum();
        ProblemTooLargeException.requireMemory("a problem with " + (long) size + " variables", 9 * Double.BYTES * size);
        start = new double[Math.toIntExact((long) size)];
        lower = new double[start.length];
        upper = new double[start.length];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
    }

    /** Sets the function to minimise. With no objective, any feasible point is optimal. */
    public ProblemBuilder minimize(ToDoubleFunction<double[]> function) {
        return minimize(ScalarFunction.of(function));
    }

    /** Sets the function to minimise. */
    public ProblemBuilder minimize(ScalarFunction function) {
        return objective(function, false);
    }

    /** Sets the function to maximise. */
    public ProblemBuilder maximize(ToDoubleFunction<double[]> function) {
        return maximize(ScalarFunction.of(function));
    }

    /** Sets the function to maximise. */
    public ProblemBuilder maximize(ScalarFunction function) {
        return objective(function, true);
    }

    /** Adds the constraint h(x) = 0. */
    public ProblemBuilder equalToZero(String name, ToDoubleFunction<double[]> function) {
        return equalToZero(name, ScalarFunction.of(function));
    }

    /** Adds the constraint h(x) = 0. */
    public ProblemBuilder equalToZero(String name, ScalarFunction function) {
        return add(Constraint.equality(name, 1, 1), function.callback);
    }

    /** Adds the constraint h(x) = 0, entry by entry. */
    public ProblemBuilder equalToZero(String name, VectorFunction function) {
        return add(Constraint.equality(name, function.callback.size(), 1), function.callback);
    }

    /** Adds the constraint c(x) ≤ 0. */
    public ProblemBuilder atMostZero(String name, ToDoubleFunction<double[]> function) {
        return atMostZero(name, ScalarFunction.of(function));
    }

    /** Adds the constraint c(x) ≤ 0. */
    public ProblemBuilder atMostZero(String name, ScalarFunction function) {
        return add(Constraint.inequality(name, 1, 1), function.callback);
    }

    /** Adds the constraint c(x) ≤ 0, entry by entry. */
    public ProblemBuilder atMostZero(String name, VectorFunction function) {
        return add(Constraint.inequality(name, function.callback.size(), 1), function.callback);
    }

    /** Adds the constraint c(x) ≥ 0. */
    public ProblemBuilder atLeastZero(String name, ToDoubleFunction<double[]> function) {
        return atLeastZero(name, ScalarFunction.of(function));
    }

    /** Adds the constraint c(x) ≥ 0. */
    public ProblemBuilder atLeastZero(String name, ScalarFunction function) {
        return add(Constraint.inequality(name, 1, 1).asNegated(), function.callback);
    }

    /** Adds the constraint c(x) ≥ 0, entry by entry. */
    public ProblemBuilder atLeastZero(String name, VectorFunction function) {
        return add(Constraint.inequality(name, function.callback.size(), 1).asNegated(), function.callback);
    }

    /** Adds the constraint that a symmetric matrix of this order is negative semidefinite. */
    public ProblemBuilder negativeSemidefinite(String name, int order, Function<double[], double[][]> function) {
        return negativeSemidefinite(name, MatrixFunction.of(order, function));
    }

    /** Adds the constraint that a symmetric matrix is negative semidefinite. */
    public ProblemBuilder negativeSemidefinite(String name, MatrixFunction function) {
        return add(Constraint.matrix(name, function.order), function.callback);
    }

    /** Adds the constraint that a symmetric matrix of this order is positive semidefinite. */
    public ProblemBuilder positiveSemidefinite(String name, int order, Function<double[], double[][]> function) {
        return positiveSemidefinite(name, MatrixFunction.of(order, function));
    }

    /** Adds the constraint that a symmetric matrix is positive semidefinite. */
    public ProblemBuilder positiveSemidefinite(String name, MatrixFunction function) {
        return add(Constraint.matrix(name, function.order).asNegated(), function.callback);
    }

    /** Says that a constraint that was added never gives way. Its function must be marked as affine. */
    public ProblemBuilder hard(String name) {
        Constraint constraint = constraints.get(name);
        if (constraint == null) {
            throw new InvalidInputException("no constraint is named '" + name + "'; there are " + constraints.keySet());
        }
        if (!constraint.isAffine()) {
            throw new InvalidInputException(
                    "constraint '" + name + "' can be hard only if its function is marked affine()");
        }
        constraints.put(name, constraint.asHard());
        return this;
    }

    /** Sets the bounds on all of x. An infinite entry is no bound. */
    public ProblemBuilder bounds(double[] lower, double[] upper) {
        this.lower = sized("the lower bounds", lower);
        this.upper = sized("the upper bounds", upper);
        return this;
    }

    /** Sets the bounds on {@code x[index]}. An infinite value is no bound. */
    public ProblemBuilder bounds(int index, double lower, double upper) {
        if (index < 0 || index >= start.length) {
            throw new InvalidInputException("bounds on x[" + index + "], but x has " + start.length + " entries");
        }
        this.lower[index] = lower;
        this.upper[index] = upper;
        return this;
    }

    /** Sets the start, which is 0 otherwise. It is moved inside the bounds. */
    public ProblemBuilder start(double... start) {
        this.start = sized("the start", start);
        return this;
    }

    /** Promises that several threads may run the callbacks at once. Otherwise they run one at a time. */
    public ProblemBuilder threadSafe() {
        threadSafe = true;
        return this;
    }

    /**
     * Returns the problem. No callback is run.
     *
     * @throws InvalidInputException if bounds contradict each other or the start is not finite
     */
    public Problem build() {
        Callback goal = objective != null
                ? objective
                : ScalarFunction.of(x -> 0).dependsOn().affine().callback;
        List<Callback> functions =
                Stream.concat(Stream.of(goal), callbacks.stream()).toList();
        Optional<Object> lock = threadSafe ? Optional.empty() : Optional.of(new Object());
        ProblemDeclaration declaration = Problem.declare()
                .bounds(lower, upper)
                .start(start)
                .maximizes(maximizes)
                .convexObjective(goal.isConvex(maximizes))
                .objectiveDegree(
                        objective == null
                                ? Problem.Degree.CONSTANT
                                : goal.affine() ? Problem.Degree.LINEAR : Problem.Degree.GENERAL)
                .hasHessian(functions.stream().allMatch(each -> each.affine() || each.second() != null));
        variables.forEach(declaration::variable);
        constraints.values().forEach(declaration::constraint);
        return declaration.build(problem -> new CallbackEvaluator(problem, functions, lock));
    }

    private ProblemBuilder objective(ScalarFunction function, boolean maximizes) {
        if (objective != null) {
            throw new InvalidInputException("the problem already has an objective");
        }
        requireSupport("the objective", function.callback);
        this.objective = function.callback;
        this.maximizes = maximizes;
        return this;
    }

    private ProblemBuilder add(Constraint constraint, Callback callback) {
        String name = constraint.name();
        if (name.isBlank() || constraints.containsKey(name)) {
            throw new InvalidInputException("each constraint needs a name of its own, which '" + name + "' is not");
        }
        requireSupport("constraint '" + name + "'", callback);
        boolean convex = constraint.kind() != Constraint.Kind.EQUALITY && callback.isConvex(constraint.isNegated());
        constraints.put(name, callback.affine() ? constraint.asAffine() : convex ? constraint.asConvex() : constraint);
        callbacks.add(callback);
        return this;
    }

    private void requireSupport(String function, Callback callback) {
        for (int index : Objects.requireNonNullElse(callback.support(), List.<Integer>of())) {
            if (index < 0 || index >= start.length) {
                throw new InvalidInputException(
                        function + " depends on x[" + index + "], but x has " + start.length + " entries");
            }
        }
    }

    private double[] sized(String what, double[] given) {
        if (given.length != start.length) {
            throw new InvalidInputException(what + ": " + given.length + " entries for " + start.length + " variables");
        }
        return given.clone();
    }
}
