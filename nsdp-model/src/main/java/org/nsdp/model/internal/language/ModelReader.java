package org.nsdp.model.internal.language;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.Warning;
import org.nsdp.model.internal.data.Inputs;
import org.nsdp.model.internal.evaluation.Advice;
import org.nsdp.model.internal.evaluation.Interpreter;
import org.nsdp.model.internal.evaluation.Loops;
import org.nsdp.model.internal.evaluation.Scope;
import org.nsdp.model.internal.evaluation.WorkLimit;
import org.nsdp.model.internal.formulation.Comparison;
import org.nsdp.model.internal.formulation.Formulation;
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

    private void define(String name, Value value) {
        scope.declare(
                name,
                value,
                value instanceof Matrix matrix
                        ? OrderWarnings.isTelling(matrix, interpreter.telling)
                        : interpreter.telling);
    }

    private void variable() {
        String name = newName();
        VariableStatement statement = new VariableStatement(name, lexer, parser, interpreter);
        requireEndOfStatement();
        scope.declare(name, statement.addTo(model, orders), false);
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
        Syntax side = parser.parse();
        if (lexer.token == Token.COMPARISON) {
            return side;
        }
        if (!scope.isDeclared(side.name) && Advice.isStatement(side.name)) {
            throw source.error(side.position, "unknown statement '" + side.name + "'" + Advice.on(side.name));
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
}
