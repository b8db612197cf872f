package org.nsdp.model.internal.language;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nsdp.api.Constraint;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Variable;
import org.nsdp.model.internal.evaluation.Advice;
import org.nsdp.model.internal.evaluation.Interpreter;
import org.nsdp.model.internal.evaluation.Numbers;
import org.nsdp.model.internal.formulation.Comparison;
import org.nsdp.model.internal.formulation.Formulation;
import org.nsdp.model.internal.formulation.Unknown;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.syntax.ExpressionParser;
import org.nsdp.model.internal.syntax.Lexer;
import org.nsdp.model.internal.syntax.Syntax;
import org.nsdp.model.internal.syntax.Token;

/** A parsed declaration of a variable, with its sizes and clauses. */
final class VariableStatement {
    private final Lexer lexer;
    private final Interpreter interpreter;
    private final String name;
    private final List<Syntax> sizes;
    private final Map<String, Syntax> clauses = new LinkedHashMap<>();
    /** The signs of the bounds that have no point before them, by their clauses. */
    private final Map<String, Comparison> undotted = new HashMap<>();

    private boolean symmetric;

    /** Parses what follows the name. */
    VariableStatement(String name, Lexer lexer, ExpressionParser parser, Interpreter interpreter) {
        this.name = name;
        this.lexer = lexer;
        this.interpreter = interpreter;
        sizes = lexer.token == Token.OPEN_PARENTHESIS ? parser.arguments() : List.of();
        while (lexer.token == Token.NAME || lexer.token == Token.COMPARISON) {
            int position = lexer.start;
            if (lexer.acceptWord("symmetric")) {
                symmetric = true;
            } else if (clauses.put(clauseName(), parser.parse()) != null) {
                throw lexer.source.error(position, "the declaration of " + name + " already has such a clause");
            }
        }
    }

    /** Declares the variable, and returns its entries. */
    Matrix addTo(Formulation model, OrderWarnings orders) {
        Unknown variable = declare(model);
        clauses.forEach((clause, syntax) -> apply(variable, clause, syntax, orders));
        variable.requireRoomBetweenBounds();
        return variable.matrix;
    }

    private String clauseName() {
        if (lexer.acceptWord("start")) {
            lexer.accept(Token.ASSIGN);
            return "start";
        }
        if (lexer.token != Token.COMPARISON) {
            throw lexer.expected("symmetric, >=, <= or start");
        }
        Comparison comparison = lexer.comparison;
        if (lexer.strict) {
            throw lexer.error(Advice.onStrict(comparison, symmetric));
        }
        if (comparison.kind != Constraint.Kind.INEQUALITY) {
            throw lexer.error("a bound is written with >= or <=; write " + comparison.symbol + " in a constraint");
        }
        if (!lexer.dotted) {
            undotted.put(comparison.symbol, comparison);
        }
        lexer.advance();
        return comparison.symbol;
    }

    private Unknown declare(Formulation model) {
        if (sizes.size() > 2) {
            throw lexer.source.error(sizes.get(2).position, "a variable has at most two dimensions");
        }
        int rows = sizes.isEmpty() ? 1 : size(sizes.get(0));
        int columns = sizes.size() < 2 ? 1 : size(sizes.get(1));
        if (symmetric && rows != columns) {
            throw new InvalidInputException(
                    "a symmetric variable must be square, but " + name + " is " + rows + "x" + columns);
        }
        if (sizes.size() < 2) {
            return model.declare(sizes.isEmpty() ? Variable.scalar(name) : Variable.vector(name, rows));
        }
        return model.declare(symmetric ? Variable.symmetric(name, rows) : Variable.matrix(name, rows, columns));
    }

    private int size(Syntax syntax) {
        try {
            return Numbers.size(interpreter.evaluate(syntax));
        } catch (InvalidInputException failure) {
            throw lexer.source.locate(syntax.position, failure);
        }
    }

    private void apply(Unknown variable, String clause, Syntax syntax, OrderWarnings orders) {
        try {
            interpreter.telling = false;
            Matrix value = interpreter.evaluate(syntax);
            switch (clause) {
                case ">=" -> variable.setLower(value);
                case "<=" -> variable.setUpper(value);
                default -> variable.setStart(value);
            }
            Comparison comparison = undotted.get(clause);
            if (symmetric && comparison != null && OrderWarnings.isTelling(value, interpreter.telling)) {
                orders.note("the declaration of " + name, comparison, variable.matrix, true);
            }
        } catch (InvalidInputException failure) {
            throw lexer.source.locate(syntax.position, failure);
        }
    }
}
