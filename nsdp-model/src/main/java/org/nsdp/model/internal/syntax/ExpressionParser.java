package org.nsdp.model.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.matrix.Entrywise;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.syntax.Syntax.Kind;
import org.nsdp.model.internal.text.Source;
import org.nsdp.model.internal.text.SourceException;

/**
 * Parses expressions with MATLAB's precedence. From the tightest: powers and transposition; signs; products; sums;
 * ranges. All associate from the left.
 */
public final class ExpressionParser {
    public static final int MOST_DEPTH = 200;
    private static final int MOST_LOOPS = 20;
    private static final int BYTES_PER_OPERAND = 200;

    private final Lexer lexer;
    private Token enclosure = Token.END_OF_LINE;
    private int depth;
    private int operands;

    public ExpressionParser(Lexer lexer) {
        this.lexer = lexer;
    }

    /** Parses an expression that no other encloses. */
    public Syntax parse() {
        operands = 0;
        return range();
    }

    /** Parses a list in parentheses, at whose opening the lexer stands. */
    public List<Syntax> arguments() {
        return arguments(Token.CLOSE_PARENTHESIS);
    }

    private List<Syntax> arguments(Token closing) {
        int opening = lexer.start;
        Token outer = enter(Token.OPEN_PARENTHESIS);
        List<Syntax> arguments = new ArrayList<>(2);
        if (next() != closing) {
            do {
                arguments.add(
                        next() == Token.COLON
                                ? leaf(Kind.WHOLE)
                                : next() == Token.STRING ? leaf(Kind.STRING) : repeated(range()));
            } while (next() == Token.COMMA && lexer.accept(Token.COMMA));
        }
        leave(outer, closing, opening);
        return arguments;
    }

    /** Returns an expression with the loops that follow it, if any do. */
    private Syntax repeated(Syntax body) {
        if (next() != Token.NAME || !lexer.isWord("for")) {
            return body;
        }
        List<Syntax> parts = listOf(body);
        Token outer = enclosure;
        enclosure = Token.OPEN_PARENTHESIS;
        parts.addAll(loops());
        enclosure = outer;
        return Syntax.of(Kind.GENERATOR, body.position, parts);
    }

    /** Parses "for i in 1:n, j in i:n", if the lexer stands at that. */
    public List<Syntax> loops() {
        List<Syntax> loops = new ArrayList<>(0);
        while (lexer.acceptWord("for") || (!loops.isEmpty() && lexer.accept(Token.COMMA))) {
            if (loops.size() == MOST_LOOPS) {
                throw lexer.error("loops are nested past the limit of " + MOST_LOOPS);
            }
            next();
            int position = lexer.start;
            String index = lexer.takeName();
            if (!acceptIn()) {
                throw lexer.expected("'in'");
            }
            loops.add(new Syntax(Kind.LOOP, position, index, List.of(range())));
        }
        return loops;
    }

    private boolean acceptIn() {
        return lexer.acceptWord("in") || lexer.accept(Token.ELEMENT_OF) || lexer.accept(Token.ASSIGN);
    }

    /** Parses "{1:n}" or "{i in 1:n, j in 1:m}", at whose opening the lexer stands. A loop may have the name "". */
    public List<Syntax> listIndices() {
        int opening = lexer.start;
        Token outer = enter(Token.OPEN_PARENTHESIS);
        List<Syntax> loops = new ArrayList<>(2);
        do {
            Syntax first = range();
            boolean named = first.kind == Kind.NAME && acceptIn();
            loops.add(new Syntax(Kind.LOOP, first.position, named ? first.name : "", List.of(named ? range() : first)));
        } while (next() == Token.COMMA && lexer.accept(Token.COMMA));
        leave(outer, Token.CLOSE_BRACE, opening);
        return loops;
    }

    /** Returns the token, after any line ends within parentheses. */
    private Token next() {
        while (enclosure == Token.OPEN_PARENTHESIS && lexer.token == Token.END_OF_LINE) {
            lexer.advance();
        }
        return lexer.token;
    }

    /** Returns whether blanks in brackets set the token apart from what precedes it. */
    private boolean isSetApart() {
        return (enclosure == Token.OPEN_BRACKET || enclosure == Token.OPEN_BRACE) && lexer.spaced;
    }

    private Syntax range() {
        Syntax first = sum();
        if (next() != Token.COLON) {
            return first;
        }
        List<Syntax> parts = listOf(first);
        while (parts.size() < 3 && next() == Token.COLON) {
            lexer.advance();
            parts.add(sum());
        }
        return Syntax.of(Kind.RANGE, first.position, parts);
    }

    private Syntax sum() {
        Syntax first = product();
        if (!continuesSum()) {
            return first;
        }
        List<Syntax> terms = listOf(first);
        while (continuesSum()) {
            terms.add(link(takeOperator(), product()));
        }
        return Syntax.of(Kind.SUM, first.position, terms);
    }

    // [1 -2] has two entries, and [1 - 2] and [1-2] have one.
    private boolean continuesSum() {
        return isSign(next()) && (!isSetApart() || lexer.isFollowedByBlank());
    }

    private static boolean isSign(Token token) {
        return token == Token.PLUS || token == Token.MINUS;
    }

    private Syntax product() {
        Syntax first = signed(false);
        if (!continuesProduct()) {
            return first;
        }
        List<Syntax> factors = listOf(first);
        while (continuesProduct()) {
            factors.add(link(takeOperator(), signed(false)));
        }
        return Syntax.of(Kind.CHAIN, first.position, factors);
    }

    private boolean continuesProduct() {
        Token token = next();
        if (isSetApart() && lexer.isLoneStar()) {
            return false;
        }
        return token == Token.TIMES
                || token == Token.DIVIDE
                || token == Token.LEFT_DIVIDE
                || token == Token.TIMES_EACH
                || token == Token.DIVIDE_EACH;
    }

    private Syntax signed(boolean exponent) {
        boolean negative = false;
        boolean hasSign = isSign(next());
        int position = lexer.start;
        for (; isSign(next()); lexer.advance()) {
            negative ^= lexer.token == Token.MINUS;
        }
        Syntax operand = exponent ? atom() : power();
        if (exponent && hasSign && (next() == Token.POWER || next() == Token.POWER_EACH)) {
            throw lexer.error("a power after a signed exponent is ambiguous; add parentheses");
        }
        if (!negative) {
            return operand;
        }
        return operand.value == null
                ? Syntax.of(Kind.NEGATIVE, position, List.of(operand))
                : Syntax.literal(position, Entrywise.scaled(operand.value, -1));
    }

    private Syntax power() {
        Syntax base = atom();
        if (!continuesPower()) {
            return base;
        }
        List<Syntax> parts = listOf(base);
        while (continuesPower()) {
            if (lexer.token == Token.TRANSPOSE && isSetApart()) {
                throw lexer.error("in brackets, no space may stand before a transposition");
            }
            if (lexer.token == Token.SUPERSCRIPT) {
                parts.add(link(new Operator(Token.POWER, lexer.start), number()));
            } else {
                Operator operator = takeOperator();
                parts.add(link(
                        operator,
                        operator.token == Token.TRANSPOSE
                                ? Syntax.of(Kind.NOTHING, operator.position, List.of())
                                : signed(true)));
            }
        }
        return Syntax.of(Kind.CHAIN, base.position, parts);
    }

    private boolean continuesPower() {
        Token token = next();
        return token == Token.POWER
                || token == Token.POWER_EACH
                || token == Token.TRANSPOSE
                || token == Token.SUPERSCRIPT;
    }

    private Syntax atom() {
        return switch (next()) {
            case NUMBER -> number();
            case NAME -> nameOrCall();
            case OPEN_PARENTHESIS -> parenthesized();
            case OPEN_BRACKET -> brackets();
            case OPEN_BRACE -> braces();
            default -> throw lexer.expected("a number, a name, '(' or '['");
        };
    }

    private Syntax number() {
        Syntax literal = Syntax.literal(lexer.start, Matrix.of(lexer.number));
        lexer.advance();
        return literal;
    }

    private Syntax leaf(Kind kind) {
        Syntax leaf = new Syntax(kind, lexer.start, lexer.name, List.of());
        lexer.advance();
        return leaf;
    }

    private Syntax nameOrCall() {
        countOperand();
        Syntax name = leaf(Kind.NAME);
        if (lexer.token == Token.OPEN_BRACE && !isSetApart()) {
            return cell(name);
        }
        return lexer.token == Token.OPEN_PARENTHESIS && !isSetApart()
                ? new Syntax(Kind.CALL, name.position, name.name, arguments())
                : name;
    }

    private Syntax cell(Syntax name) {
        Syntax cell = new Syntax(Kind.CELL, name.position, name.name, arguments(Token.CLOSE_BRACE));
        if (lexer.token != Token.OPEN_PARENTHESIS || isSetApart()) {
            return cell;
        }
        List<Syntax> parts = listOf(cell);
        parts.addAll(arguments());
        return new Syntax(Kind.PART_OF_CELL, name.position, name.name, parts);
    }

    private Syntax braces() {
        int opening = lexer.start;
        Token outer = enter(Token.OPEN_BRACE);
        List<Syntax> rows = new ArrayList<>();
        List<Syntax> row = new ArrayList<>();
        while (true) {
            if (startsOperand() || isSign(lexer.token)) {
                row.add(repeated(range()));
                endEntry();
            } else if (!lexer.accept(Token.END_OF_LINE)) {
                if (!row.isEmpty()) {
                    rows.add(Syntax.of(Kind.ROW, row.get(0).position, row));
                    row = new ArrayList<>();
                }
                if (!lexer.accept(Token.SEMICOLON)) {
                    leave(outer, Token.CLOSE_BRACE, opening);
                    return Syntax.of(Kind.LIST, opening, rows);
                }
            }
        }
    }

    private void endEntry() {
        if (!lexer.accept(Token.COMMA) && startsOperand() && !lexer.spaced) {
            throw missingOperator();
        }
    }

    private Syntax parenthesized() {
        int opening = lexer.start;
        Token outer = enter(Token.OPEN_PARENTHESIS);
        Syntax inner = range();
        leave(outer, Token.CLOSE_PARENTHESIS, opening);
        return inner;
    }

    private Syntax brackets() {
        int opening = lexer.start;
        Token outer = enter(Token.OPEN_BRACKET);
        BracketRows rows = new BracketRows();
        while (true) {
            if (lexer.accept(Token.SEMICOLON) || lexer.accept(Token.END_OF_LINE)) {
                rows.endRow();
            } else if (startsOperand() || isSign(lexer.token)) {
                rows.add(range());
                endEntry();
            } else if (lexer.token == Token.TIMES) {
                rows.add(leaf(Kind.MIRROR));
                endEntry();
            } else {
                leave(outer, Token.CLOSE_BRACKET, opening);
                return rows.finish(opening);
            }
        }
    }

    public boolean startsOperand() {
        Token token = lexer.token;
        return token == Token.NUMBER
                || token == Token.NAME
                || token == Token.OPEN_PARENTHESIS
                || token == Token.OPEN_BRACKET;
    }

    public SourceException missingOperator() {
        return lexer.error("an operator is missing before " + lexer.source.quote(lexer.start, lexer.end)
                + (lexer.token == Token.OPEN_BRACKET ? "; an index is written x(1)" : "; a product is written with *"));
    }

    private Token enter(Token inner) {
        if (++depth > MOST_DEPTH) {
            throw lexer.error("parentheses and brackets are nested past the limit of " + MOST_DEPTH + " levels");
        }
        Token outer = enclosure;
        enclosure = inner;
        lexer.advance();
        return outer;
    }

    private void leave(Token outer, Token closing, int opening) {
        if (next() != closing) {
            throw unclosed(
                    closing == Token.CLOSE_BRACKET ? "']'" : closing == Token.CLOSE_BRACE ? "'}'" : "')'", opening);
        }
        depth--;
        enclosure = outer;
        lexer.advance();
    }

    private SourceException unclosed(String closing, int opening) {
        Source source = lexer.source;
        String sign = source.quote(opening, opening + 1);
        if (lexer.token == Token.END_OF_FILE) {
            return source.error(opening, "this " + sign + " is never closed");
        }
        int line = source.lineOf(opening);
        return line == lexer.line && startsOperand()
                ? missingOperator()
                : lexer.expected(closing + " to close the " + sign + " on line " + line);
    }

    private record Operator(Token token, int position) {}

    private Operator takeOperator() {
        Operator operator = new Operator(lexer.token, lexer.start);
        lexer.advance();
        return operator;
    }

    private Syntax link(Operator operator, Syntax operand) {
        countOperand();
        operand.operator = operator.token;
        operand.operatorPosition = operator.position;
        return operand;
    }

    private void countOperand() {
        Capacity.require("an expression of this length", ++operands, BYTES_PER_OPERAND);
    }

    private static List<Syntax> listOf(Syntax first) {
        List<Syntax> list = new ArrayList<>(3);
        list.add(first);
        return list;
    }
}
