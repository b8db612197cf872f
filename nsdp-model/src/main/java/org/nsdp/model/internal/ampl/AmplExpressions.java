package org.nsdp.model.internal.ampl;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tape.Capacity;
import org.nsdp.model.internal.tape.IntList;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Sum;
import org.nsdp.model.internal.text.Fields;
import org.nsdp.model.internal.text.Source;

/** Reads AMPL's expressions, which are in prefix form with one item a line. It does not recurse, so any depth will do. */
final class AmplExpressions {
    private static final int BYTES_PER_OPERAND = 80;

    private final Source source;
    private final Fields fields;
    private final Matrix variables;
    private final @Nullable Scalar[] defined;
    private final List<Scalar> operands = new ArrayList<>();
    /** For each operator that waits for operands: its position, its code, and where its operands begin. */
    private final IntList waiting = new IntList();
    /** For each of them, the number of operands at which it is complete. */
    private final IntList completeAt = new IntList();

    AmplExpressions(Source source, Fields fields, Matrix variables, int definedVariables) {
        this.source = source;
        this.fields = fields;
        this.variables = variables;
        defined = new Scalar[definedVariables];
    }

    /** Reads the expression that begins on the next line. */
    Scalar read() {
        do {
            readItem();
            while (completeAt.size() > 0 && completeAt.get(completeAt.size() - 1) == operands.size()) {
                applyOperator();
            }
        } while (completeAt.size() > 0);
        return operands.remove(0);
    }

    /** Reads lines of a variable and its coefficient, and returns their sum. */
    Scalar readLinear(int count) {
        Sum sum = new Sum();
        for (int k = 0; k < count; k++) {
            Scalar variable = variable(fields.line("a linear term"));
            sum.add(variable.times(fields.then("the coefficient").number("the coefficient")));
            requireEndOfLine();
        }
        return sum.finish();
    }

    /** Reads a defined variable, whose number is the current field. */
    void define() {
        int index = fields.integer("the defined variable", variables.size(), variables.size() + defined.length - 1);
        if (defined[index - variables.size()] != null) {
            throw fields.error("variable v" + index + " is defined twice");
        }
        Scalar linear =
                readLinear(fields.then("the number of linear terms").integer("the count", 0, Integer.MAX_VALUE));
        defined[index - variables.size()] = linear.plus(read());
    }

    void requireEndOfLine() {
        if (fields.nextField()) {
            throw fields.error("expected the end of the line, but found " + fields.quoted());
        }
    }

    private void readItem() {
        Capacity.require("an expression of this length", operands.size(), BYTES_PER_OPERAND);
        switch (fields.line("part of an expression").initial()) {
            case 'n', 's', 'l' ->
                operands.add(Scalar.of(fields.afterInitial("the constant").number("the constant")));
            case 'v' -> operands.add(variable(fields.afterInitial("the variable")));
            case 'o' -> readOperator();
            case 'f' -> throw fields.error(AmplHeader.NO_FUNCTIONS);
            case 'h' -> throw fields.error("strings in expressions are not supported");
            default ->
                throw fields.error("expected an operator, a variable or a constant, but found " + fields.quoted());
        }
        requireEndOfLine();
    }

    private Scalar variable(Fields at) {
        int index = at.integer("the variable", 0, variables.size() + defined.length - 1);
        Scalar value = index < variables.size() ? variables.get(index) : defined[index - variables.size()];
        if (value == null) {
            throw at.error("variable v" + index + " is used before it is defined");
        }
        return value;
    }

    private void readOperator() {
        waiting.add(fields.start);
        int code = fields.afterInitial("the operator").integer("the operator", 0, Integer.MAX_VALUE);
        int count = AmplOperators.arity(code);
        if (count == AmplOperators.COUNTED) {
            count = fields.line("the number of operands")
                    .integer("the number of operands", code == 54 ? 0 : 1, Matrix.MOST_ENTRIES);
            count *= code == AmplOperators.PIECEWISE_LINEAR ? 2 : 1;
        }
        waiting.add(code);
        waiting.add(operands.size());
        completeAt.add(operands.size() + count);
    }

    private void applyOperator() {
        List<Scalar> own = operands.subList(waiting.pop(), completeAt.pop());
        int code = waiting.pop();
        int position = waiting.pop();
        try {
            Scalar result = AmplOperators.apply(code, own);
            own.clear();
            operands.add(result);
        } catch (InvalidInputException failure) {
            throw source.locate(position, failure);
        }
    }
}
