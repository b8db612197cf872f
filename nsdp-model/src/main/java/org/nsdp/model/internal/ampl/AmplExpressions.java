package org.nsdp.model.internal.ampl;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.arrays.IntList;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tape.Elementary;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Sum;

/** Reads AMPL's expressions, which are in prefix form. It does not recurse, so any depth will do. */
final class AmplExpressions {
    private static final int BYTES_PER_OPERAND = 80;

    private final Items items;
    private final Matrix variables;
    private final @Nullable Scalar[] defined;
    private final List<Scalar> operands = new ArrayList<>();
    /** For each operator that waits for operands: its position, its code, and where its operands begin. */
    private final IntList waiting = new IntList();
    /** For each of them, the number of operands at which it is complete. */
    private final IntList completeAt = new IntList();

    /** Where an operand that has no value, such as x/0, begins, and why it has none. */
    private record Fault(int position, InvalidInputException reason) {}

    /** The faults by the places of their operands. They wait, since they may lie in a branch that is never taken. */
    private final TreeMap<Integer, Fault> faults = new TreeMap<>();

    AmplExpressions(Items items, Matrix variables, int definedVariables) {
        this.items = items;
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
        Fault fault = faults.get(0);
        if (fault != null) {
            throw items.locate(fault.position, fault.reason);
        }
        return operands.remove(0);
    }

    /** Reads lines of a variable and its coefficient, and returns their sum. */
    Scalar readLinear(int count) {
        Sum sum = new Sum();
        for (int k = 0; k < count; k++) {
            items.line("a linear term");
            Scalar variable = variable();
            sum.add(variable.times(items.number("the coefficient")));
            items.endLine();
        }
        return sum.finish();
    }

    /** Reads a defined variable. */
    void define() {
        int index = items.integer("the defined variable", variables.rows(), variables.rows() + defined.length - 1);
        if (defined[index - variables.rows()] != null) {
            throw items.error("variable v" + index + " is defined twice");
        }
        Scalar linear = readLinear(countOfTerms());
        defined[index - variables.rows()] = AmplOperators.apply(AmplOperators.PLUS, List.of(linear, read()));
    }

    private int countOfTerms() {
        int count = items.count(); // Where the variable is used.
        items.skip(Integer.BYTES);
        return count;
    }

    private void readItem() {
        Capacity.require("an expression of this length", operands.size(), BYTES_PER_OPERAND);
        int letter = items.nextLetter();
        switch (letter) {
            case 'n', 's', 'l' -> operands.add(Scalar.of(items.constant(letter)));
            case 'v' -> operands.add(variable());
            case 'o' -> readOperator();
            case 'f' -> throw items.error(AmplHeader.NO_FUNCTIONS);
            case 'h' -> throw items.error("strings in expressions are not supported");
            default -> throw items.error("expected an operator, a variable or a constant, but found " + items.quoted());
        }
        items.endLine();
    }

    private Scalar variable() {
        int index = items.integer("the variable", 0, variables.rows() + defined.length - 1);
        Scalar value = index < variables.rows() ? variables.get(index) : defined[index - variables.rows()];
        if (value == null) {
            throw items.error("variable v" + index + " is used before it is defined");
        }
        return value;
    }

    private void readOperator() {
        waiting.add(items.position());
        int code = items.operator();
        int count = AmplOperators.arity(code);
        if (count == AmplOperators.COUNTED) {
            count = items.line("the number of operands")
                    .integer("the number of operands", code == 54 ? 0 : 1, Matrix.MOST_ENTRIES);
            count *= code == AmplOperators.PIECEWISE_LINEAR ? 2 : 1;
        }
        waiting.add(code);
        waiting.add(operands.size());
        completeAt.add(operands.size() + count);
    }

    private void applyOperator() {
        int first = waiting.pop();
        List<Scalar> own = operands.subList(first, completeAt.pop());
        int code = waiting.pop();
        int position = waiting.pop();
        Fault fault = faults.isEmpty() ? null : inheritedFault(code, first, own);
        Scalar result = Scalar.ZERO;
        try {
            result = fault == null ? AmplOperators.apply(code, own) : result;
        } catch (ProblemTooLargeException tooLarge) {
            throw items.locate(position, tooLarge);
        } catch (InvalidInputException undefined) {
            fault = new Fault(position, undefined);
        }
        own.clear();
        operands.add(result);
        if (fault != null) {
            faults.put(first, fault);
        }
    }

    /** Returns the fault of an operand that is evaluated at every point. One that only some points reach has no value there. */
    private @Nullable Fault inheritedFault(int code, int first, List<Scalar> own) {
        Fault inherited = null;
        for (int k = 0; k < own.size(); k++) {
            Fault fault = faults.remove(first + k);
            Scalar condition = own.get(0);
            if (fault == null || inherited != null) {
                continue;
            }
            if (k > 0 && AmplOperators.branches(code) && !condition.isConstant()) {
                own.set(k, condition.apply(Elementary.UNDEFINED));
            } else if (k == 0 || AmplOperators.evaluates(code, k, !condition.isZero())) {
                inherited = fault;
            }
        }
        return inherited;
    }
}
