package org.nsdp.model.internal.language;

import java.util.ArrayList;
import java.util.List;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.formulation.Comparison;
import org.nsdp.model.internal.formulation.Condition;
import org.nsdp.model.internal.formulation.Formulation;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.syntax.Syntax;

/** A parsed constraint. A chain of comparisons and each turn of its loops give the model one constraint each. */
final class ConstraintStatement {
    static final int MOST_TURNS = 1_000_000;
    static final int MOST_LOOPS = 20;

    /** A comparison with the side to its right. */
    record Link(Comparison comparison, int position, Syntax side) {}

    record Loop(String index, Syntax values) {}

    final List<Link> links = new ArrayList<>(2);
    final List<Loop> loops = new ArrayList<>(0);
    private final String name;
    private final boolean hard;
    private final Syntax firstSide;
    private double turns;
    private String text = "";

    ConstraintStatement(String name, boolean hard, Syntax firstSide) {
        this.name = name;
        this.hard = hard;
        this.firstSide = firstSide;
    }

    void addTo(Formulation model, Interpreter interpreter, Scope scope, String written) {
        text = written;
        unroll(model, interpreter, scope, 0, "");
    }

    private void unroll(Formulation model, Interpreter interpreter, Scope scope, int level, String indices) {
        if (level == loops.size()) {
            addOnce(model, interpreter, level == 0 ? name : name + indices + "]");
            return;
        }
        Loop loop = loops.get(level);
        Matrix values = valuesOf(loop, interpreter);
        for (int k = 0; k < values.size(); k++) {
            scope.setLoopIndex(loop.index, values.number(k));
            String index = (level == 0 ? "[" : ", ") + Builtins.show(values.number(k));
            unroll(model, interpreter, scope, level + 1, indices + index);
        }
        scope.endLoop(loop.index);
    }

    private Matrix valuesOf(Loop loop, Interpreter interpreter) {
        try {
            // A range is measured before it is laid out.
            if (loop.values.kind == Syntax.Kind.RANGE) {
                requireTurns(interpreter.range(loop.values).count());
            }
            Matrix values = interpreter.evaluate(loop.values);
            Builtins.requireConstant(values, "the range of a loop");
            if (!values.isVector() && values.size() > 0) {
                throw new InvalidInputException("a loop runs over a range or a vector, but this is " + values.shape());
            }
            requireTurns(values.size());
            turns += values.size();
            return values;
        } catch (InvalidInputException failure) {
            throw interpreter.locate(loop.values.position, failure);
        }
    }

    private void requireTurns(double more) {
        if (turns + more > MOST_TURNS) {
            throw new InvalidInputException("the loop is past the limit of " + MOST_TURNS + " turns");
        }
    }

    private void addOnce(Formulation model, Interpreter interpreter, String fullName) {
        Matrix left = interpreter.evaluate(firstSide);
        for (int k = 0; k < links.size(); k++) {
            Link link = links.get(k);
            Matrix right = interpreter.evaluate(link.side);
            try {
                Condition condition = Condition.of(left, link.comparison, right).writtenAs(text);
                model.tape().symmetry().setOrigin(link.position);
                model.add(links.size() == 1 ? fullName : fullName + part(k), hard ? condition.hard() : condition);
            } catch (InvalidInputException failure) {
                throw interpreter.locate(link.position, failure);
            }
            left = right;
        }
    }

    /** Names a link of a chain by what it does to the middle. */
    private String part(int link) {
        Comparison first = links.get(0).comparison;
        Comparison second = links.get(1).comparison;
        if (first == Comparison.EQUAL || second == Comparison.EQUAL || first.negated != second.negated) {
            return link == 0 ? " (left)" : " (right)";
        }
        return (link == 0) != first.negated ? " (lower)" : " (upper)";
    }
}
