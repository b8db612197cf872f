package org.nsdp.model;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;
import org.nsdp.model.internal.formulation.Formulation;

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
    private final Formulation formulation = new Formulation();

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

    /** Declares a square matrix of which only the diagonal varies. */
    public ModelVariable diagonal(String name, int order) {
        return declare(Variable.diagonal(name, order));
    }

    /**
     * Declares a list of variables, as in {@code model.list(3, i -> Variable.symmetric("P", n))}. Its members are named
     * {@code P{1}}, {@code P{2}} and so on, as in a model file.
     *
     * @param member gives the name of the list and the shape of the member at each index, from 0
     */
    public List<ModelVariable> list(int count, IntFunction<Variable> member) {
        List<Variable> members = IntStream.range(0, count)
                .mapToObj(index -> member.apply(index).inList(index + 1))
                .toList();
        List<String> names =
                members.stream().map(Variable::declaredName).distinct().limit(2).toList();
        if (names.size() != 1) {
            throw new InvalidInputException(
                    names.isEmpty()
                            ? "a list of variables needs at least one member"
                            : "the members of a list have one name, not " + String.join(" and ", names));
        }
        return members.stream().map(this::declare).toList();
    }

    private ModelVariable declare(Variable declared) {
        return new ModelVariable(formulation.declare(declared));
    }

    /** Sets a scalar to minimise. With no objective, any feasible point is optimal. */
    public Model minimize(Expression objective) {
        formulation.setObjective(objective.matrix, false);
        return this;
    }

    /** Sets a scalar to maximise. */
    public Model maximize(Expression objective) {
        formulation.setObjective(objective.matrix, true);
        return this;
    }

    /** Adds a constraint, named by its place: {@code constraint 1}, {@code constraint 2} and so on. */
    public Model subjectTo(Relation relation) {
        return subjectTo(formulation.nextName(), relation);
    }

    /** Adds a constraint under a name that no other has. One between empty matrices says nothing and is left out. */
    public Model subjectTo(String name, Relation relation) {
        formulation.add(name, relation.condition);
        return this;
    }

    /**
     * Returns the problem as it stands. The model may then be extended and built again.
     *
     * @throws InvalidInputException if there is no variable, bounds contradict each other, a matrix that must be
     *     symmetric is not, or a function that is not smooth has no exact smooth form where it stands
     */
    public Problem build() {
        return formulation.build();
    }
}
