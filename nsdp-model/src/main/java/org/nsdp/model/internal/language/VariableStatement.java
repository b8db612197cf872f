package org.nsdp.model.internal.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nsdp.api.Constraint;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Variable;
import org.nsdp.model.internal.evaluation.Advice;
import org.nsdp.model.internal.evaluation.Interpreter;
import org.nsdp.model.internal.evaluation.Loops;
import org.nsdp.model.internal.evaluation.Numbers;
import org.nsdp.model.internal.formulation.Comparison;
import org.nsdp.model.internal.formulation.Formulation;
import org.nsdp.model.internal.formulation.Unknown;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.MatrixList;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.syntax.ExpressionParser;
import org.nsdp.model.internal.syntax.Lexer;
import org.nsdp.model.internal.syntax.Syntax;
import org.nsdp.model.internal.syntax.Token;

/** A parsed declaration of a variable or of a list of them, with its sizes and clauses. */
final class VariableStatement {
    private final Lexer lexer;
    private final Interpreter interpreter;
    private final String name;
    private final List<Syntax> listIndices;
    private final List<Syntax> sizes;
    private final Map<String, Syntax> clauses = new LinkedHashMap<>();
    /** The signs of the bounds that have no point before them, by their clauses. */
    private final Map<String, Comparison> undotted = new HashMap<>();

    private boolean symmetric;
    private boolean diagonal;

    /** Parses what follows the name. */
    VariableStatement(String name, Lexer lexer, ExpressionParser parser, Interpreter interpreter) {
        this.name = name;
        this.lexer = lexer;
        this.interpreter = interpreter;
        listIndices = lexer.token == Token.OPEN_BRACE ? parser.listIndices() : List.of();
        sizes = lexer.token == Token.OPEN_PARENTHESIS ? parser.arguments() : List.of();
        while (lexer.token == Token.NAME || lexer.token == Token.COMPARISON) {
            int position = lexer.start;
            if (lexer.acceptWord("symmetric")) {
                symmetric = true;
            } else if (lexer.acceptWord("diagonal")) {
                diagonal = true;
            } else if (clauses.put(clauseName(), parser.parse()) != null) {
                throw lexer.source.error(position, "the declaration of " + name + " already has such a clause");
            }
        }
    }

    /** Declares the variable or the members of the list, and returns their entries. */
    Value addTo(Formulation model, OrderWarnings orders) {
        if (listIndices.isEmpty()) {
            return add(variable(), model, orders);
        }
        if (listIndices.size() > 2) {
            throw lexer.source.error(listIndices.get(2).position, "a list has at most two indices");
        }
        List<Syntax> loops = new ArrayList<>();
        int[] extents = {1, 1};
        for (int k = 0; k < listIndices.size(); k++) {
            Syntax index = listIndices.get(k);
            Matrix values = countingFromOne(index.parts.get(0));
            extents[2 - listIndices.size() + k] = (int) values.size();
            // No expression can spell a name with a space.
            String indexName = index.name.isEmpty() ? (k == 0 ? "the index" : "the second index") : index.name;
            loops.add(new Syntax(
                    Syntax.Kind.LOOP, index.position, indexName, List.of(Syntax.literal(index.position, values))));
        }
        int rows = extents[0];
        int columns = extents[1];
        List<Matrix> byRows = new ArrayList<>();
        new Loops(interpreter, loops, Loops.MOST_TURNS_OF_CONSTRAINT).run(() -> {
            int row = byRows.size() / columns + 1;
            int column = byRows.size() % columns + 1;
            byRows.add(add(
                    loops.size() == 1 ? variable().inList(column) : variable().inList(row, column), model, orders));
        });
        List<Matrix> byColumns = IntStream.range(0, byRows.size())
                .mapToObj(k -> byRows.get(k % rows * columns + k / rows))
                .toList();
        return new MatrixList(byColumns, rows, columns, false);
    }

    private Matrix countingFromOne(Syntax range) {
        Matrix values = interpreter.evaluate(range);
        boolean counts = values.isSized() && values.isConstant() && values.isVector() && values.size() > 0;
        for (int k = 0; counts && k < values.size(); k++) {
            counts = values.number(k) == k + 1;
        }
        if (!counts) {
            throw lexer.source.error(
                    range.position,
                    "a list of variables counts from 1 and has at least one member, as in var " + name + "{1:N}");
        }
        return values;
    }

    private Matrix add(Variable declared, Formulation model, OrderWarnings orders) {
        Unknown variable = model.declare(declared);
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
            throw lexer.expected("symmetric, diagonal, >=, <= or start");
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

    private Variable variable() {
        if (sizes.size() > 2) {
            throw lexer.source.error(
                    sizes.get(2).position,
                    "a variable has at most two dimensions; a list of matrices is var " + name + "{1:N}(m, n)");
        }
        int rows = sizes.isEmpty() ? 1 : size(sizes.get(0));
        int columns = sizes.size() < 2 ? 1 : size(sizes.get(1));
        if ((symmetric || diagonal) && rows != columns) {
            throw new InvalidInputException("a " + (diagonal ? "diagonal" : "symmetric")
                    + " variable must be square, but " + name + " is " + rows + "x" + columns);
        }
        if (sizes.size() < 2) {
            return sizes.isEmpty() ? Variable.scalar(name) : Variable.vector(name, rows);
        }
        if (diagonal) {
            return Variable.diagonal(name, rows);
        }
        return symmetric ? Variable.symmetric(name, rows) : Variable.matrix(name, rows, columns);
    }

    private int size(Syntax syntax) {
        try {
            return Numbers.size(interpreter.evaluate(syntax));
        } catch (InvalidInputException failure) {
            throw interpreter.locate(syntax.position, failure);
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
            // Of a list, only the first member warns.
            Comparison comparison = undotted.remove(clause);
            if (symmetric && !diagonal && comparison != null && OrderWarnings.isTelling(value, interpreter.telling)) {
                orders.note("the declaration of " + name, comparison, variable.matrix, true);
            }
        } catch (InvalidInputException failure) {
            throw interpreter.locate(syntax.position, failure);
        }
    }
}
