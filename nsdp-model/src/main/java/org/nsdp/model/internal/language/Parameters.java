package org.nsdp.model.internal.language;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Warning;
import org.nsdp.model.internal.data.Inputs;
import org.nsdp.model.internal.evaluation.Interpreter;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.syntax.ExpressionParser;
import org.nsdp.model.internal.syntax.Lexer;
import org.nsdp.model.internal.syntax.Syntax;
import org.nsdp.model.internal.syntax.Token;
import org.nsdp.model.internal.text.Source;
import org.nsdp.model.internal.text.SourceException;

/** Gives a model's params the values that come from outside it. A value that is set goes before any data. */
final class Parameters {
    private final Inputs inputs;
    private final Interpreter interpreter;
    private final List<String> names = new ArrayList<>();

    Parameters(Inputs inputs, Interpreter interpreter) {
        this.inputs = inputs;
        this.interpreter = interpreter;
    }

    /** Notes a param, and returns its value if one is given. */
    @Nullable
    Value given(String name) {
        names.add(name);
        String text = inputs.expressions().get(name);
        return text == null ? inputs.find(name) : evaluate(name, text);
    }

    private Value evaluate(String name, String text) {
        Source given = Source.ofText(name, text.strip());
        try {
            Lexer tokens = new Lexer(given);
            Syntax syntax = new ExpressionParser(tokens).parse();
            tokens.accept(Token.SEMICOLON);
            if (tokens.token != Token.END_OF_FILE) {
                throw tokens.expected("the end of the value");
            }
            return new Interpreter(given, interpreter.scope, interpreter.work, interpreter.tape).evaluateAny(syntax);
        } catch (SourceException failure) {
            throw new InvalidInputException(
                    "in the value " + given.quote(0, given.bytes.length) + " set for " + name + ": " + failure.reason,
                    failure);
        }
    }

    /** Returns why a param with no value in the model has none at all. */
    String whyMissing(String name) {
        return "param " + name + " has no value; " + inputs.describeFiles() + "give it with --data FILE.mat, --data "
                + name + "=FILE.csv or --set " + name + "=VALUE";
    }

    /** Refuses a value for what is no param, and returns the warnings about files that gave nothing. */
    List<Warning> finish() {
        inputs.requireKnown(names);
        return inputs.unusedFiles(names);
    }
}
