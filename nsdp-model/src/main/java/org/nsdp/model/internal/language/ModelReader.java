package org.nsdp.model.internal.language;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.nsdp.api.Constraint;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;
import org.nsdp.api.Warning;
import org.nsdp.model.internal.data.Inputs;
import org.nsdp.model.internal.formulation.Comparison;
import org.nsdp.model.internal.formulation.Formulation;
import org.nsdp.model.internal.formulation.Unknown;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.syntax.ExpressionParser;
import org.nsdp.model.internal.syntax.Lexer;
import org.nsdp.model.internal.syntax.Syntax;
import org.nsdp.model.internal.syntax.Token;
import org.nsdp.model.internal.tape.LateException;
import org.nsdp.model.internal.text.Decimals;
import org.nsdp.model.internal.text.Source;
import org.nsdp.model.internal.text.Spelling;

/** Reads the statements of a model file, and carries out each before the next is parsed. */
public final class ModelReader {
    private static final List<String> KEYWORDS =
            List.of("param", "var", "let", "minimize", "maximize", "subject", "hard");
    private static final List<String> OBJECTIVES = List.of("minimize", "maximize", "minimise", "maximise");

    private final Source source;
    private final Lexer lexer;
    private final ExpressionParser parser;
    private final Formulation model = new Formulation();
    private final Scope scope = new Scope();
    private final Interpreter interpreter;
    private final Parameters parameters;
    private final OrderWarnings orders = new OrderWarnings();
    private final Map<String, Integer> lineOfLabel = new HashMap<>();
    private int lastUnnamedLine;
    private int unnamedOnLine;

    private ModelReader(Source source, Inputs inputs) {
        this.source = source;
        lexer = new Lexer(source);
        parser = new ExpressionParser(lexer);
        interpreter = new Interpreter(source, scope, new WorkLimit(), model.tape());
        parameters = new Parameters(inputs, interpreter);
    }

    public static Problem read(Source source, Inputs inputs) {
        return new ModelReader(source, inputs).readAll();
    }

    private Problem readAll() {
        while (lexer.token != Token.END_OF_FILE) {
            if (!lexer.accept(Token.END_OF_LINE) && !lexer.accept(Token.SEMICOLON)) {
                int position = lexer.start;
                try {
                    statement();
                } catch (InvalidInputException failure) {
                    throw source.locate(position, failure);
                }
            }
        }
        List<Warning> aboutData = parameters.finish();
        if (model.tape().variables() == 0) {
            throw source.error(0, "the model has no variable; declare one with var");
        }
        try {
            return model.build(() -> Stream.concat(orders.warnings().stream(), aboutData.stream())
                    .toList());
        } catch (LateException late) {
            throw source.locate(late.origin(), late);
        }
    }

    private void statement() {
        String keyword = keyword();
        switch (keyword) {
            case "param" -> parameter();
            case "let" -> definition();
            case "var" -> variable();
            case "minimize", "minimise", "maximize", "maximise" -> objective(keyword.startsWith("max"));
            case "subject" -> {
                lexer.advance();
                if (!lexer.acceptWord("to")) {
                    throw lexer.expected("'to'");
                }
                lexer.accept(Token.COLON);
                return;
            }
            default -> constraint(keyword.equals("hard"));
        }
        requireEndOfStatement();
    }

    /** Returns the keyword that begins the statement, or "". A declared name, or a label, is none. */
    private String keyword() {
        if (lexer.token != Token.NAME || scope.isDeclared(lexer.name)) {
            return "";
        }
        String word = lexer.name.toLowerCase(Locale.ROOT);
        boolean label = lexer.isFollowedByColon() && !word.equals("hard") && !OBJECTIVES.contains(word);
        return (KEYWORDS.contains(word) || OBJECTIVES.contains(word)) && !label ? word : "";
    }

    private boolean isAtEndOfStatement() {
        return lexer.token == Token.END_OF_LINE || lexer.token == Token.END_OF_FILE || lexer.token == Token.SEMICOLON;
    }

    private void requireEndOfStatement() {
        if (!isAtEndOfStatement()) {
            if (lexer.token == Token.COMMA && Decimals.isDigit(source.at(lexer.end))) {
                throw lexer.error("a decimal number is written with a point, not a comma");
            }
            throw parser.startsOperand() ? parser.missingOperator() : lexer.expected("the end of the statement");
        }
    }

    private String newName() {
        lexer.advance();
        return undeclaredName();
    }

    private String undeclaredName() {
        if (lexer.token == Token.NAME && (scope.isDeclared(lexer.name) || KEYWORDS.contains(lexer.name))) {
            throw lexer.error(
                    "'" + lexer.name + (scope.isDeclared(lexer.name) ? "' is already declared" : "' is a keyword"));
        }
        return lexer.takeName();
    }

    private void definition() {
        String name = newName();
        if (!lexer.accept(Token.ASSIGN)) {
            throw lexer.expected("'='");
        }
        Syntax syntax = parser.parse();
        requireEndOfStatement();
        interpreter.telling = false;
        define(name, interpreter.evaluateAny(syntax));
    }

    /** Reads "param A = EXPR", or "param A, B" for values that come from outside. */
    private void parameter() {
        boolean bare;
        do {
            lexer.advance();
            int position = lexer.start;
            String name = undeclaredName();
            bare = !lexer.accept(Token.ASSIGN);
            Syntax syntax = bare ? null : parser.parse();
            if (!bare) {
                requireEndOfStatement();
            } else if (!isAtEndOfStatement() && lexer.token != Token.COMMA) {
                throw lexer.expected("'=' or the end of the statement");
            }
            interpreter.telling = false;
            Value value = parameters.given(name);
            if (value == null) {
                if (syntax == null) {
                    throw source.error(position, parameters.whyMissing(name));
                }
                value = interpreter.evaluateAny(syntax);
            }
            if (!value.isConstant()) {
                throw source.error(
                        syntax == null ? position : syntax.position,
                        "param " + name + " depends on a variable; define it with let");
            }
            define(name, value);
        } while (bare && lexer.token == Token.COMMA);
    }

    /** What made a scalar, such as the product c'*x, says nothing of the matrices in which it is used. */
    private void define(String name, Value value) {
        boolean telling = interpreter.telling;
        if (value instanceof Matrix matrix) {
            telling =
                    !matrix.isScalar() && (telling || !matrix.isSized() || OrderWarnings.isMultipleOfIdentity(matrix));
        }
        scope.declare(name, value, telling);
    }

    private void variable() {
        String name = newName();
        List<Syntax> sizes = lexer.token == Token.OPEN_PARENTHESIS ? parser.arguments() : List.of();
        boolean symmetric = false;
        Map<String, Syntax> clauses = new LinkedHashMap<>();
        Set<Comparison> undotted = new HashSet<>();
        while (lexer.token == Token.NAME || lexer.token == Token.COMPARISON) {
            int position = lexer.start;
            if (lexer.token == Token.COMPARISON && !lexer.dotted) {
                undotted.add(lexer.comparison);
            }
            if (lexer.acceptWord("symmetric")) {
                symmetric = true;
            } else if (clauses.put(clauseName(), parser.parse()) != null) {
                throw source.error(position, "the declaration of " + name + " already has such a clause");
            }
        }
        requireEndOfStatement();
        Unknown variable = declare(name, sizes, symmetric);
        for (Map.Entry<String, Syntax> clause : clauses.entrySet()) {
            Matrix value = apply(variable, clause.getKey(), clause.getValue());
            for (Comparison comparison : undotted) {
                if (symmetric
                        && comparison.symbol.equals(clause.getKey())
                        && (!value.isSized() || OrderWarnings.isMultipleOfIdentity(value))) {
                    orders.note("the declaration of " + name, comparison, variable.matrix, true);
                }
            }
        }
        variable.requireRoomBetweenBounds();
        scope.declare(name, variable.matrix, false);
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
            throw lexer.error(Advice.onStrict(comparison, false));
        }
        if (comparison.kind != Constraint.Kind.INEQUALITY) {
            throw lexer.error("a bound is written with >= or <=; write " + comparison.symbol + " in a constraint");
        }
        lexer.advance();
        return comparison.symbol;
    }

    private Unknown declare(String name, List<Syntax> sizes, boolean symmetric) {
        if (sizes.size() > 2) {
            throw source.error(sizes.get(2).position, "a variable has at most two dimensions");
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
            throw source.locate(syntax.position, failure);
        }
    }

    private Matrix apply(Unknown variable, String clause, Syntax syntax) {
        try {
            Matrix value = interpreter.evaluate(syntax);
            switch (clause) {
                case ">=" -> variable.setLower(value);
                case "<=" -> variable.setUpper(value);
                default -> variable.setStart(value);
            }
            return value;
        } catch (InvalidInputException failure) {
            throw source.locate(syntax.position, failure);
        }
    }

    private void objective(boolean maximize) {
        lexer.advance();
        if (lexer.token == Token.NAME && lexer.isFollowedByColon()) {
            lexer.advance();
        }
        lexer.accept(Token.COLON);
        skipLineEnds();
        Syntax syntax = parser.parse();
        requireEndOfStatement();
        model.setObjective(interpreter.evaluate(syntax), maximize);
    }

    private void constraint(boolean hard) {
        if (hard) {
            lexer.advance();
        }
        String label = label();
        lexer.beginTranscript();
        ConstraintStatement statement = new ConstraintStatement(label, hard, firstSide());
        while (lexer.token == Token.COMPARISON) {
            if (statement.links.size() == 2) {
                throw lexer.error("a constraint has at most two comparisons");
            }
            Comparison comparison = lexer.comparison;
            boolean dotted = lexer.dotted;
            boolean strict = lexer.strict;
            int position = lexer.start;
            lexer.advance();
            statement.links.add(new ConstraintStatement.Link(comparison, dotted, strict, position, parser.parse()));
        }
        List<Syntax> loops = parser.loops();
        requireEndOfStatement();
        String text = lexer.endTranscript();
        new Loops(interpreter, loops, Loops.MOST_TURNS_OF_CONSTRAINT)
                .run(() -> statement.addTo(model, interpreter, orders, text));
    }

    private String label() {
        int line = lexer.line;
        if (lexer.token != Token.NAME || !lexer.isFollowedByColon()) {
            unnamedOnLine = line == lastUnnamedLine ? unnamedOnLine + 1 : 1;
            lastUnnamedLine = line;
            return "line " + line + (unnamedOnLine == 1 ? "" : " #" + unnamedOnLine);
        }
        Integer earlier = lineOfLabel.put(lexer.name, line);
        if (earlier != null) {
            throw lexer.error("the constraint on line " + earlier + " is already named " + lexer.name);
        }
        String label = lexer.takeName();
        lexer.advance();
        skipLineEnds();
        return label;
    }

    private void skipLineEnds() {
        while (lexer.token == Token.END_OF_LINE) {
            lexer.advance();
        }
    }

    /** Parses up to a constraint's first comparison. Whatever is no statement at all ends here too. */
    private Syntax firstSide() {
        if (lexer.token == Token.NAME
                && !scope.isDeclared(lexer.name)
                && Advice.isStatement(lexer.name)
                && !isLoopIndex(lexer.name)) {
            throw lexer.error("unknown statement '" + lexer.name + "'" + Advice.on(lexer.name));
        }
        Syntax side = parser.parse();
        if (lexer.token == Token.COMPARISON) {
            return side;
        }
        boolean newWord = side.kind == Syntax.Kind.NAME && !scope.isDeclared(side.name);
        if (lexer.token == Token.ASSIGN) {
            throw lexer.error(newWord ? adviceOnAssignment() : "an equality is written with ==");
        }
        if (newWord) {
            String hint = Spelling.suggestion(side.name, KEYWORDS);
            throw source.error(
                    side.position,
                    "unknown statement '" + side.name + "'"
                            + (hint.isEmpty()
                                    ? "; expected param, var, let, minimize, maximize, subject to or a constraint"
                                    : hint));
        }
        throw parser.startsOperand() ? parser.missingOperator() : lexer.expected("==, <=, >=, << or >>");
    }

    private String adviceOnAssignment() {
        String rest = source.text(lexer.end, source.endOfLine(lexer.end)).strip();
        String word = rest.split("\\W", 2)[0];
        return Advice.isStatement(word) && !scope.isDeclared(word)
                ? "there is no " + word + Advice.on(word)
                : "a definition begins with param or let"
                        + (rest.matches("\\[.*[<>=]=.*")
                                ? ", and constraints stand in no list but one on each line"
                                : "");
    }

    private boolean isLoopIndex(String word) {
        String line = source.text(lexer.end, source.endOfLine(lexer.end));
        return line.matches("(?i).*(\\bfor|,)\\s+" + word + "\\s*(in\\b|=|∈).*");
    }
}
