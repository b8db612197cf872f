package org.nsdp.model.internal.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.nsdp.api.Constraint;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;
import org.nsdp.model.internal.formulation.Comparison;
import org.nsdp.model.internal.formulation.Formulation;
import org.nsdp.model.internal.formulation.Unknown;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.syntax.ExpressionParser;
import org.nsdp.model.internal.syntax.Lexer;
import org.nsdp.model.internal.syntax.Syntax;
import org.nsdp.model.internal.syntax.Token;
import org.nsdp.model.internal.tape.AsymmetryException;
import org.nsdp.model.internal.text.Decimals;
import org.nsdp.model.internal.text.Source;
import org.nsdp.model.internal.text.SourceException;
import org.nsdp.model.internal.text.Spelling;

/** Reads the statements of a model file, and carries out each before the next is parsed. */
public final class ModelReader {
    private static final List<String> KEYWORDS =
            List.of("param", "var", "let", "minimize", "maximize", "subject", "hard");
    private static final List<String> OBJECTIVES = List.of("minimize", "maximize", "minimise", "maximise");

    private final Source source;
    private final Map<String, String> overrides;
    private final Lexer lexer;
    private final ExpressionParser parser;
    private final Formulation model = new Formulation();
    private final Scope scope = new Scope();
    private final WorkLimit work = new WorkLimit();
    private final Interpreter interpreter;
    private final List<String> parameters = new ArrayList<>();
    private final Map<String, Integer> lineOfLabel = new HashMap<>();
    private int lastUnnamedLine;
    private int unnamedOnLine;

    private ModelReader(Source source, Map<String, String> overrides) {
        this.source = source;
        this.overrides = overrides;
        lexer = new Lexer(source);
        parser = new ExpressionParser(lexer);
        interpreter = new Interpreter(source, scope, work, model.tape().symmetry());
    }

    public static Problem read(Source source, Map<String, String> overrides) {
        return new ModelReader(source, overrides).readAll();
    }

    /** Refuses an override of what is no param. */
    public static void requireKnown(Map<String, String> overrides, List<String> parameters) {
        for (String name : overrides.keySet()) {
            if (!parameters.contains(name)) {
                String hint = Spelling.suggestion(name, parameters);
                String known =
                        parameters.isEmpty() ? "; the file has none" : "; there are " + String.join(", ", parameters);
                throw new InvalidInputException(
                        "there is no param '" + name + "' to set" + (hint.isEmpty() ? known : hint));
            }
        }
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
        requireKnown(overrides, parameters);
        if (model.tape().variables() == 0) {
            throw source.error(0, "the model has no variable; declare one with var");
        }
        try {
            return model.build();
        } catch (AsymmetryException asymmetry) {
            throw source.locate(asymmetry.origin(), asymmetry);
        }
    }

    private void statement() {
        String keyword = keyword();
        switch (keyword) {
            case "param", "let" -> definition(keyword.equals("param"));
            case "var" -> variable();
            case "minimize", "minimise", "maximize", "maximise" -> objective(keyword.startsWith("max"));
            case "subject" -> {
                lexer.advance();
                if (!acceptWord("to")) {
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

    private boolean acceptWord(String word) {
        return lexer.token == Token.NAME && lexer.name.equalsIgnoreCase(word) && lexer.accept(Token.NAME);
    }

    private void requireEndOfStatement() {
        if (lexer.token != Token.END_OF_LINE && lexer.token != Token.END_OF_FILE && lexer.token != Token.SEMICOLON) {
            if (lexer.token == Token.COMMA && Decimals.isDigit(source.at(lexer.end))) {
                throw lexer.error("a decimal number is written with a point, not a comma");
            }
            throw parser.startsOperand() ? parser.missingOperator() : lexer.expected("the end of the statement");
        }
    }

    private String name() {
        String name = lexer.name;
        if (!lexer.accept(Token.NAME)) {
            throw lexer.expected("a name");
        }
        return name;
    }

    private String newName() {
        lexer.advance();
        if (lexer.token == Token.NAME && (scope.isDeclared(lexer.name) || KEYWORDS.contains(lexer.name))) {
            throw lexer.error(
                    "'" + lexer.name + (scope.isDeclared(lexer.name) ? "' is already declared" : "' is a keyword"));
        }
        return name();
    }

    private void definition(boolean parameter) {
        String name = newName();
        if (!lexer.accept(Token.ASSIGN)) {
            throw lexer.expected("'='");
        }
        Syntax syntax = parser.parse();
        requireEndOfStatement();
        String override = parameter ? overrides.get(name) : null;
        Matrix value = override == null ? interpreter.evaluate(syntax) : evaluateOverride(name, override);
        if (parameter && !value.isConstant()) {
            throw source.error(syntax.position, "param " + name + " depends on a variable; define it with let");
        }
        if (parameter) {
            parameters.add(name);
        }
        scope.declare(name, value);
    }

    private Matrix evaluateOverride(String name, String text) {
        Source given = Source.ofText(name, text.strip());
        try {
            Lexer tokens = new Lexer(given);
            Syntax syntax = new ExpressionParser(tokens).parse();
            tokens.accept(Token.SEMICOLON);
            if (tokens.token != Token.END_OF_FILE) {
                throw tokens.expected("the end of the value");
            }
            return new Interpreter(given, scope, work, model.tape().symmetry()).evaluate(syntax);
        } catch (SourceException failure) {
            throw new InvalidInputException(
                    "in the value " + given.quote(0, given.bytes.length) + " set for " + name + ": " + failure.reason,
                    failure);
        }
    }

    private void variable() {
        String name = newName();
        List<Syntax> sizes = lexer.token == Token.OPEN_PARENTHESIS ? parser.arguments() : List.of();
        boolean symmetric = false;
        Map<String, Syntax> clauses = new LinkedHashMap<>();
        while (lexer.token == Token.NAME || lexer.token == Token.COMPARISON) {
            int position = lexer.start;
            if (acceptWord("symmetric")) {
                symmetric = true;
            } else if (clauses.put(clauseName(), parser.parse()) != null) {
                throw source.error(position, "the declaration of " + name + " already has such a clause");
            }
        }
        requireEndOfStatement();
        Unknown variable = declare(name, sizes, symmetric);
        for (Map.Entry<String, Syntax> clause : clauses.entrySet()) {
            apply(variable, clause.getKey(), clause.getValue());
        }
        variable.requireRoomBetweenBounds();
        scope.declare(name, variable.matrix);
    }

    private String clauseName() {
        if (acceptWord("start")) {
            lexer.accept(Token.ASSIGN);
            return "start";
        }
        if (lexer.token != Token.COMPARISON) {
            throw lexer.expected("symmetric, >=, <= or start");
        }
        Comparison comparison = lexer.comparison;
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
            return Builtins.size(interpreter.evaluate(syntax));
        } catch (InvalidInputException failure) {
            throw source.locate(syntax.position, failure);
        }
    }

    private void apply(Unknown variable, String clause, Syntax syntax) {
        try {
            Matrix value = interpreter.evaluate(syntax);
            switch (clause) {
                case ">=" -> variable.setLower(value);
                case "<=" -> variable.setUpper(value);
                default -> variable.setStart(value);
            }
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
            int position = lexer.start;
            lexer.advance();
            statement.links.add(new ConstraintStatement.Link(comparison, position, parser.parse()));
        }
        if (acceptWord("for")) {
            do {
                addLoop(statement.loops);
            } while (acceptWord("for") || lexer.accept(Token.COMMA));
        }
        requireEndOfStatement();
        statement.addTo(model, interpreter, scope, lexer.endTranscript());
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
        String label = name();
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
        Syntax side = parser.parse();
        if (lexer.token == Token.COMPARISON) {
            return side;
        }
        boolean newWord = side.kind == Syntax.Kind.NAME && !scope.isDeclared(side.name);
        if (lexer.token == Token.ASSIGN) {
            throw lexer.error(newWord ? "a definition begins with param or let" : "an equality is written with ==");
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

    private void addLoop(List<ConstraintStatement.Loop> loops) {
        if (loops.size() == ConstraintStatement.MOST_LOOPS) {
            throw lexer.error("loops are nested past the limit of " + ConstraintStatement.MOST_LOOPS);
        }
        for (ConstraintStatement.Loop outer : loops) {
            if (lexer.token == Token.NAME && outer.index().equals(lexer.name)) {
                throw lexer.error("'" + lexer.name + "' is already the index of an outer loop");
            }
        }
        String index = name();
        if (!acceptWord("in") && !lexer.accept(Token.ELEMENT_OF) && !lexer.accept(Token.ASSIGN)) {
            throw lexer.expected("'in'");
        }
        loops.add(new ConstraintStatement.Loop(index, parser.parse()));
    }
}
