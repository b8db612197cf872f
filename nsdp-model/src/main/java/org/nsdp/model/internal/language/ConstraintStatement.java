package org.nsdp.model.internal.language;

import java.util.ArrayList;
import java.util.List;
import org.nsdp.api.Constraint;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.evaluation.Advice;
import org.nsdp.model.internal.evaluation.Interpreter;
import org.nsdp.model.internal.formulation.Comparison;
import org.nsdp.model.internal.formulation.Condition;
import org.nsdp.model.internal.formulation.Formulation;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.syntax.Syntax;

/** A parsed constraint. A chain of comparisons and each turn of its loops give the model one constraint each. */
final class ConstraintStatement {
    /** A comparison, as it is written, with the side to its right. */
    record Link(Comparison comparison, boolean dotted, boolean strict, int position, Syntax side) {}

    final List<Link> links = new ArrayList<>(2);
    private final String name;
    private final boolean hard;
    private final Syntax firstSide;
    /** For each side, whether it has shown a product or the identity. Later turns may take it from the first. */
    private final boolean[] telling = new boolean[3];

    private final boolean[] orderChecked = new boolean[2];

    ConstraintStatement(String name, boolean hard, Syntax firstSide) {
        this.name = name;
        this.hard = hard;
        this.firstSide = firstSide;
    }

    /** Adds the constraints of the turn in which the loops are. */
    void addTo(Formulation model, Interpreter interpreter, OrderWarnings orders, String text) {
        String fullName =
                interpreter.scope.depth() == 0 ? name : name + "[" + interpreter.scope.describeLoops(false) + "]";
        Matrix left = side(0, firstSide, interpreter);
        for (int k = 0; k < links.size(); k++) {
            Link link = links.get(k);
            Matrix right = side(k + 1, link.side, interpreter);
            try {
                if (link.strict) {
                    throw new InvalidInputException(
                            Advice.onStrict(link.comparison, isSquare(left) || isSquare(right)));
                }
                Condition condition = Condition.of(left, link.comparison, right).writtenAs(text);
                String linkName = links.size() == 1 ? fullName : fullName + part(k);
                model.tape().setOrigin(link.position);
                model.add(linkName, hard ? condition.hard() : condition);
                if (link.comparison.kind == Constraint.Kind.INEQUALITY && !link.dotted && !orderChecked[k]) {
                    orderChecked[k] = orders.note(
                            "constraint '" + linkName + "'",
                            link.comparison,
                            condition.difference(),
                            telling[k] || telling[k + 1]);
                }
            } catch (InvalidInputException failure) {
                throw interpreter.locate(link.position, failure);
            }
            left = right;
        }
    }

    private Matrix side(int side, Syntax syntax, Interpreter interpreter) {
        interpreter.telling = false;
        Matrix value = interpreter.evaluate(syntax);
        telling[side] |= OrderWarnings.isTelling(value, interpreter.telling);
        return value;
    }

    private static boolean isSquare(Matrix side) {
        return !side.isSized() || (side.rows() == side.columns() && side.rows() > 1);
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
