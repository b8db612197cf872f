package org.nsdp.model.internal.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.nsdp.api.Constraint;
import org.nsdp.api.Variable;
import org.nsdp.model.internal.functions.Envelope;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tape.Influence;
import org.nsdp.model.internal.tape.LateException;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Tape;
import org.nsdp.model.internal.tape.Widening;
import org.nsdp.model.internal.tape.WrittenValues;

/**
 * Gives the helper variables of one build their places in x, their constraints and their starts, and refuses those
 * that would not be exact.
 */
final class Epigraphs {
    /** A constraint, or the objective as the condition that it be small. */
    record Use(String name, Condition condition, boolean isObjective) {
        String describe() {
            return isObjective ? "the objective" : "constraint '" + name + "'";
        }
    }

    /** The helpers that share a variable and a constraint. One that needs a block is alone. */
    private record Group(int use, String function, boolean affine, int loneNode) {}

    final List<Variable> variables = new ArrayList<>();
    final Constraints constraints = new Constraints();

    private final Tape tape;
    private final List<Use> uses;
    private final double[] lower;
    private final double[] upper;
    private final List<Integer> placed = new ArrayList<>();
    private final Map<String, Integer> namesakes = new HashMap<>();

    /** Takes the bounds of the declared variables, and the names that are taken. */
    Epigraphs(Tape tape, List<Use> uses, double[] lower, double[] upper, Predicate<String> isTaken) {
        this.tape = tape;
        this.uses = uses;
        this.lower = lower;
        this.upper = upper;
        if (!tape.helpers().isEmpty()) {
            requireExact();
            place(isTaken);
        }
    }

    private Influence trace(Predicate<Condition> included, Function<Condition, Matrix> form) {
        Influence influence = new Influence(tape, lower, upper);
        for (int use = 0; use < uses.size(); use++) {
            Condition condition = uses.get(use).condition;
            Matrix excess = form.apply(condition);
            for (int k = 0; included.test(condition) && k < excess.stored(); k++) {
                boolean ordered = switch (condition.comparison.kind) {
                    case EQUALITY -> false;
                    case INEQUALITY -> true;
                    case MATRIX -> excess.rowOf(k) == excess.columnOf(k);
                };
                influence.add(excess.entry(k), ordered, use);
            }
        }
        influence.trace();
        return influence;
    }

    private void requireExact() {
        Influence stated = trace(condition -> true, condition -> condition.stated);
        Influence hard = trace(condition -> condition.hard, condition -> condition.stated);
        for (int node : tape.helpers().keySet()) {
            Envelope function = functionOf(node);
            if ((stated.directions(node) & Influence.LOWERS) != 0) {
                throw new LateException(whyInexact(function, uses.get(stated.owner(node))), function.origin());
            }
            if (hard.directions(node) != 0 && !function.operand().isAffine()) {
                throw new LateException(
                        "a hard constraint must be affine, and the argument of " + function.function() + " in "
                                + uses.get(hard.owner(node)).describe() + " is not",
                        function.origin());
            }
        }
    }

    private static String whyInexact(Envelope function, Use use) {
        String name = function.function();
        return name + " of variables is not smooth. It has an exact smooth form only where a "
                + (function.isConcave()
                        ? "larger value is never worse, as in maximize " + name + "(x) or " + name + "(x) >= t"
                        : "smaller value is never worse, as in minimize " + name + "(x) or " + name + "(x) <= t")
                + ", and that is not known of " + use.describe()
                + (function.isNorm() ? "; the squares sumsq(x) and x.^2 are smooth anywhere" : "");
    }

    private Envelope functionOf(int node) {
        return Objects.requireNonNull(Envelope.behind(new Scalar(tape, node, 1)));
    }

    private void place(Predicate<String> isTaken) {
        Influence needed = trace(condition -> true, condition -> condition.excess);
        Map<Group, List<Integer>> groups = new LinkedHashMap<>();
        List<Integer> unused = new ArrayList<>();
        for (int node : tape.helpers().keySet()) {
            Envelope function = functionOf(node);
            Group group = new Group(
                    needed.owner(node),
                    function.function(),
                    function.operand().isAffine(),
                    function.isPiecewise() ? 0 : node);
            (needed.directions(node) == 0 ? unused : groups.computeIfAbsent(group, any -> new ArrayList<>())).add(node);
        }
        groups.forEach((group, nodes) -> define(newName(group.use, group.function, isTaken), group, nodes));
        new Widening(tape).excesses(needed).forEach((node, excess) -> {
            Condition inside = Condition.ofStandardForm(Matrix.of(excess), Comparison.AT_MOST);
            constraints.add(
                    inside.named(newName(needed.owner(node), "domain", isTaken)).asHelper(), inside);
        });
        int index = tape.variables();
        for (List<Integer> nodes : List.of(placed, unused)) {
            for (int node : nodes) {
                tape.place(node, index++);
            }
        }
    }

    private String newName(int use, String role, Predicate<String> isTaken) {
        String stem = uses.get(use).name + " (" + role;
        String name;
        do {
            int number = namesakes.merge(stem, 1, Integer::sum);
            name = stem + (number == 1 ? ")" : " " + number + ")");
        } while (isTaken.test(name));
        return name;
    }

    /** An affine definition is hard, so that the helper stays at or above its function where nothing is feasible too. */
    private void define(String name, Group group, List<Integer> nodes) {
        List<Matrix> forms = new ArrayList<>(nodes.size());
        for (int node : nodes) {
            Matrix form = functionOf(node).excess(1, new Scalar(tape, node, 1));
            forms.add(group.loneNode == 0 ? Layout.column(form) : form);
        }
        Comparison comparison = group.loneNode == 0 ? Comparison.AT_MOST : Comparison.PRECEDES;
        Condition condition = Condition.ofStandardForm(Layout.join(forms, true), comparison);
        Constraint constraint = condition.named(name).asHelper();
        constraints.add(group.affine ? constraint.asHard() : constraint, condition);
        variables.add(Variable.vector(name, nodes.size()).asHelper());
        placed.addAll(nodes);
    }

    /** Returns the length of x. */
    int size() {
        return tape.variables() + placed.size();
    }

    /**
     * Returns a start of the declared variables, followed by the values of all helpers' functions there, the unused
     * ones last. One that has no value starts at 1.
     */
    double[] start(double[] declared) {
        double[] start =
                Arrays.copyOf(declared, declared.length + tape.helpers().size());
        Arrays.fill(start, declared.length, start.length, 1);
        if (!placed.isEmpty()) {
            WrittenValues written = WrittenValues.at(tape, declared);
            for (int k = 0; k < placed.size(); k++) {
                double value = written.value(new Scalar(tape, placed.get(k), 1));
                start[declared.length + k] = Double.isFinite(value) ? value : 1;
            }
        }
        return start;
    }
}
