package org.nsdp.model.internal.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.MatrixList;
import org.nsdp.model.internal.syntax.Syntax;
import org.nsdp.model.internal.text.Spelling;

/** Evaluates the arguments of a function, in the forms that it takes, and hands them to {@link Builtins}. */
final class Calls {
    private final Interpreter interpreter;

    Calls(Interpreter interpreter) {
        this.interpreter = interpreter;
    }

    Matrix apply(Syntax call) {
        String function = call.name.toLowerCase(Locale.ROOT);
        if (!Builtins.FUNCTIONS.contains(function)) {
            throw unknown("function or name", call.name);
        }
        interpreter.telling |= function.endsWith("eye") || function.equals("inv") || function.equals("kron");
        List<Syntax> parts = call.parts;
        if (parts.isEmpty()) {
            return Builtins.call(function, List.of(), interpreter.work);
        }
        Syntax first = parts.get(0);
        Syntax last = parts.get(parts.size() - 1);
        MatrixList list = interpreter.list(first);
        if (list != null) {
            return Builtins.callWithList(function, list, arguments(call, parts.subList(1, parts.size())));
        }
        if (last.kind == Syntax.Kind.STRING) {
            return Builtins.callWithWord(
                    function, arguments(call, parts.subList(0, parts.size() - 1)), last.name, interpreter.work);
        }
        boolean extreme = function.equals("max") || function.equals("min");
        if (parts.size() == 1 && first.kind == Syntax.Kind.GENERATOR && function.equals("sum")) {
            return interpreter.sumOver(first);
        }
        if (parts.size() == 1 && first.kind == Syntax.Kind.GENERATOR && extreme) {
            List<Matrix> values = interpreter.expand(parts);
            interpreter.tape.setOrigin(call.position);
            return Builtins.extremes(function).ofEach(values);
        }
        if (parts.size() == 1 && extreme && isEigenvalues(first)) {
            Matrix matrix = arguments(call, first.parts).get(0);
            return matrix.isConstant()
                    ? Builtins.extremes(function).of(Builtins.call("eig", List.of(matrix), interpreter.work))
                    : Builtins.extremes(function).ofEigenvalues(matrix);
        }
        return Builtins.call(
                function,
                function.equals("blkdiag") ? interpreter.expand(parts) : arguments(call, parts),
                interpreter.work);
    }

    private boolean isEigenvalues(Syntax syntax) {
        return syntax.kind == Syntax.Kind.CALL
                && syntax.name.equalsIgnoreCase("eig")
                && syntax.parts.size() == 1
                && interpreter.scope.find(syntax.name) == null;
    }

    private List<Matrix> arguments(Syntax call, List<Syntax> parts) {
        List<Matrix> arguments = new ArrayList<>(parts.size());
        for (Syntax part : parts) {
            arguments.add(interpreter.counted(interpreter.operand(part)));
        }
        interpreter.tape.setOrigin(call.position);
        return arguments;
    }

    InvalidInputException unknown(String what, String name) {
        String hint = name.equals("I")
                ? "; I takes its size from what it meets, and eye(n) has the order n"
                : Advice.on(name);
        if (hint.isEmpty()) {
            List<String> names = interpreter.scope.names();
            names.addAll(Builtins.FUNCTIONS);
            hint = Spelling.suggestion(name, names);
        }
        return new InvalidInputException("unknown " + what + " '" + name + "'"
                + (hint.isEmpty() ? "; a name is declared with param, var or let before it is used" : hint));
    }
}
