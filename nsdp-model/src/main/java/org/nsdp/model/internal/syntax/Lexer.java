package org.nsdp.model.internal.syntax;

import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nsdp.model.internal.formulation.Comparison;
import org.nsdp.model.internal.text.Decimals;
import org.nsdp.model.internal.text.Source;
import org.nsdp.model.internal.text.SourceException;

/** Cuts a model file into tokens, one at a time. It takes the signs of typeset text for their ASCII forms. */
public final class Lexer {
    private static final String SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final String QUOTES = "'\"‘’“”";
    private static final int LONGEST_TRANSCRIPT = 300;

    public final Source source;

    public Token token = Token.END_OF_LINE;
    public int start;
    public int end;
    public int line = 1;
    /** Whether blanks precede the token. In brackets they can separate entries. */
    public boolean spaced;
    /** The value of a number or a superscript. */
    public double number;
    /** The text of a name or a string. */
    public String name = "";
    /** The meaning of a comparison. */
    public Comparison comparison = Comparison.EQUAL;
    /** Whether a comparison has a point before it, which says that entries are meant. */
    public boolean dotted;
    /** Whether a comparison is strict, which none may be. The advice depends on what it compares. */
    public boolean strict;

    private @Nullable StringBuilder transcript;
    private int openBrackets;

    public Lexer(Source source) {
        this.source = source;
        advance();
    }

    /** Moves to the next token. */
    public void advance() {
        if (transcript != null) {
            transcribe(transcript);
        }
        if (token == Token.END_OF_LINE && end > 0) {
            line++;
        }
        start = skipIgnored(end);
        spaced = start > end;
        end = start;
        token = start >= source.bytes.length ? Token.END_OF_FILE : scan();
    }

    /** Begins to note the tokens that are passed, from this one on. */
    public void beginTranscript() {
        transcript = new StringBuilder();
        openBrackets = 0;
    }

    /** Returns the tokens passed since {@link #beginTranscript} on one line, without comments, and cut if long. */
    public String endTranscript() {
        String text = String.valueOf(transcript);
        transcript = null;
        return text.length() > LONGEST_TRANSCRIPT ? text + " ..." : text;
    }

    private void transcribe(StringBuilder text) {
        if (text.length() > LONGEST_TRANSCRIPT) {
            return;
        }
        char last = text.isEmpty() ? '(' : text.charAt(text.length() - 1);
        if (token != Token.END_OF_LINE) {
            text.append(spaced && !text.isEmpty() ? " " : "").append(source.text(start, end));
            openBrackets += token == Token.OPEN_BRACKET ? 1 : token == Token.CLOSE_BRACKET ? -1 : 0;
        } else if (openBrackets > 0 && "([,;+-*/".indexOf(last) < 0) {
            text.append(';');
        }
    }

    /** Moves on if the token is of this kind, and returns whether it was. */
    public boolean accept(Token kind) {
        boolean found = token == kind;
        if (found) {
            advance();
        }
        return found;
    }

    /** Returns whether a blank follows the token. */
    public boolean isFollowedByBlank() {
        return Source.isBlank(source.codePointAt(end)) || isEllipsis(end);
    }

    /** Returns whether the next token is a colon. */
    public boolean isFollowedByColon() {
        return source.at(skipBlanks(end)) == ':';
    }

    /** Returns whether the token is a * that no factor follows, and so a block. */
    public boolean isLoneStar() {
        return token == Token.TIMES && ",;]\n%#*∗⋆★".indexOf(source.codePointAt(skipBlanks(end))) >= 0;
    }

    /** Returns whether the token is a word, in any case. */
    public boolean isWord(String word) {
        return token == Token.NAME && name.equalsIgnoreCase(word);
    }

    /** Moves on if the token is a word, in any case, and returns whether it was. */
    public boolean acceptWord(String word) {
        return isWord(word) && accept(Token.NAME);
    }

    /** Returns the token, which must be a name, and moves on. */
    public String takeName() {
        String taken = name;
        if (!accept(Token.NAME)) {
            throw expected("a name");
        }
        return taken;
    }

    /** Returns an error that says what should stand in the token's place. */
    public SourceException expected(String what) {
        String found = switch (token) {
            case END_OF_LINE -> "the line ends here (to continue a line, end it with ...)";
            case END_OF_FILE -> "the text ends here";
            default -> "found " + source.quote(start, end);
        };
        return error("expected " + what + ", but " + found);
    }

    public SourceException error(String reason) {
        return source.error(start, reason);
    }

    private int skipIgnored(int from) {
        int position = skipBlanks(from);
        while (isEllipsis(position)) {
            position = skipBlanks(Math.min(source.endOfLine(position) + 1, source.bytes.length));
            line++;
        }
        if (source.at(position) == '#' || source.at(position) == '%') {
            return isBlockCommentMark(position, '{') ? skipBlockComment(position) : source.endOfLine(position);
        }
        return position;
    }

    private int skipBlanks(int from) {
        int position = from;
        while (Source.isBlank(source.codePointAt(position))) {
            position = source.after(position);
        }
        return position;
    }

    private boolean isEllipsis(int position) {
        return source.at(position) == '.'
                ? source.at(position + 1) == '.' && source.at(position + 2) == '.'
                : source.codePointAt(position) == '…';
    }

    // As in MATLAB, %{ and %} stand alone on their lines, and nest.
    private boolean isBlockCommentMark(int position, char brace) {
        return source.at(position) == '%'
                && source.at(position + 1) == brace
                && source.at(skipBlanks(position + 2)) == '\n'
                && skipBlanks(source.startOfLine(position)) == position;
    }

    private int skipBlockComment(int opening) {
        int position = opening;
        for (int depth = 1; depth > 0; line++) {
            position = skipBlanks(source.endOfLine(position) + 1);
            if (position >= source.bytes.length) {
                throw source.error(opening, "this block comment is never closed with %}");
            }
            depth += isBlockCommentMark(position, '{') ? 1 : isBlockCommentMark(position, '}') ? -1 : 0;
        }
        return source.endOfLine(position);
    }

    private Token scan() {
        int first = source.codePointAt(start);
        if (Decimals.isDigit(first) || (first == '.' && Decimals.isDigit(source.at(start + 1)))) {
            return scanNumber();
        }
        if (first == '_' || first == '∞' || isLetter(first)) {
            return scanName();
        }
        end = source.after(start);
        if (QUOTES.indexOf(first) >= 0 && (token == Token.COMMA || token == Token.OPEN_PARENTHESIS) && scanString()) {
            return Token.STRING;
        }
        return first < 0x80 ? asciiSign(first) : typesetSign(first);
    }

    private boolean scanString() {
        for (int close = end; source.at(close) != '\n'; close = source.after(close)) {
            if (QUOTES.indexOf(source.codePointAt(close)) >= 0) {
                name = source.text(end, close);
                end = source.after(close);
                return true;
            }
        }
        return false;
    }

    private static boolean isLetter(int character) {
        return Character.isLetter(character) && character != 'ᵀ' && character != 'ʼ';
    }

    private Token scanNumber() {
        skipDigits();
        // In 2.*x and 2... the point belongs to what follows.
        if (source.at(end) == '.' && "*/^'".indexOf(source.at(end + 1)) < 0 && !isEllipsis(end)) {
            end++;
            skipDigits();
        }
        if (Decimals.isExponentMark(source.at(end))) {
            int digits = "+-−".indexOf(source.codePointAt(end + 1)) >= 0 ? source.after(end + 1) : end + 1;
            if (Decimals.isDigit(source.at(digits))) {
                end = digits;
                skipDigits();
            }
        }
        number = source.number(start, end);
        if (!Double.isFinite(number)) {
            throw error("the number " + source.quote(start, end) + " is too large");
        }
        return Token.NUMBER;
    }

    private void skipDigits() {
        while (Decimals.isDigit(source.at(end))) {
            end++;
        }
    }

    private Token scanName() {
        do {
            end = source.after(end);
        } while (continuesName(source.codePointAt(end)));
        name = source.text(start, end);
        if (name.length() != end - start) {
            name = Normalizer.normalize(name, Normalizer.Form.NFC);
        }
        return Token.NAME;
    }

    private static boolean continuesName(int character) {
        return isLetter(character)
                || Decimals.isDigit(character)
                || character == '_'
                || (character >= '₀' && character <= '₉')
                || Character.getType(character) == Character.NON_SPACING_MARK;
    }

    private Token asciiSign(int sign) {
        return switch (sign) {
            case '\n' -> Token.END_OF_LINE;
            case '+' -> Token.PLUS;
            case '-' -> Token.MINUS;
            case '*' -> {
                if (take('*')) {
                    throw error("a power is written with ^, not **");
                }
                yield Token.TIMES;
            }
            case '/' -> Token.DIVIDE;
            case '^' -> Token.POWER;
            case '\'' -> Token.TRANSPOSE;
            case '(' -> Token.OPEN_PARENTHESIS;
            case ')' -> Token.CLOSE_PARENTHESIS;
            case '[' -> Token.OPEN_BRACKET;
            case ']' -> Token.CLOSE_BRACKET;
            case '{' -> Token.OPEN_BRACE;
            case '}' -> Token.CLOSE_BRACE;
            case ',' -> Token.COMMA;
            case ';' -> Token.SEMICOLON;
            case ':' -> Token.COLON;
            case '.' -> dottedSign();
            case '=' -> take('=') ? compare(Comparison.EQUAL) : Token.ASSIGN;
            case '<' -> orderSign('<', Comparison.AT_MOST, Comparison.PRECEDES);
            case '>' -> orderSign('>', Comparison.AT_LEAST, Comparison.SUCCEEDS);
            case '\\' -> Token.LEFT_DIVIDE;
            default -> throw strayCharacter(sign);
        };
    }

    private Token dottedSign() {
        if (take('*')) {
            return Token.TIMES_EACH;
        }
        if (take('/')) {
            return Token.DIVIDE_EACH;
        }
        if (take('^')) {
            return Token.POWER_EACH;
        }
        if (take('\'') || take('’')) {
            return Token.TRANSPOSE;
        }
        int sign = source.codePointAt(end);
        end = source.after(end);
        boolean ascii = (sign == '<' || sign == '>') && take('=');
        if (!ascii && sign != '≤' && sign != '≥') {
            throw strayCharacter('.');
        }
        compare(sign == '<' || sign == '≤' ? Comparison.AT_MOST : Comparison.AT_LEAST);
        dotted = true;
        return Token.COMPARISON;
    }

    private Token orderSign(char sign, Comparison entrywise, Comparison semidefinite) {
        if (take('=')) {
            return compare(entrywise);
        }
        if (take(sign)) {
            return compare(semidefinite);
        }
        return compareStrictly(entrywise);
    }

    private Token typesetSign(int sign) {
        return switch (sign) {
            case '−', '–', '‐', '‑' -> Token.MINUS;
            case '×', '·', '⋅', '∗', '⋆', '★' -> Token.TIMES;
            case '÷', '∕' -> Token.DIVIDE;
            case '’', '‘', '′', 'ʼ', '´', 'ᵀ', '⊤' -> Token.TRANSPOSE;
            case '∈' -> Token.ELEMENT_OF;
            case '≤', '⩽', '≦' -> compare(Comparison.AT_MOST);
            case '≥', '⩾', '≧' -> compare(Comparison.AT_LEAST);
            case '⪯', '≼', '≪' -> compare(Comparison.PRECEDES);
            case '⪰', '≽', '≫' -> compare(Comparison.SUCCEEDS);
            case '≺' -> compareStrictly(Comparison.PRECEDES);
            case '≻' -> compareStrictly(Comparison.SUCCEEDS);
            default -> scanSuperscript(sign);
        };
    }

    private Token scanSuperscript(int first) {
        end = first == '⁻' ? end : start;
        int digits = end;
        number = 0;
        for (; SUPERSCRIPT_DIGITS.indexOf(source.codePointAt(end)) >= 0; end = source.after(end)) {
            number = 10 * number + SUPERSCRIPT_DIGITS.indexOf(source.codePointAt(end));
        }
        if (end == digits) {
            throw strayCharacter(first);
        }
        number = first == '⁻' ? -number : number;
        return Token.SUPERSCRIPT;
    }

    private boolean take(int character) {
        boolean found = source.codePointAt(end) == character;
        if (found) {
            end = source.after(end);
        }
        return found;
    }

    private Token compare(Comparison meaning) {
        comparison = meaning;
        dotted = false;
        strict = false;
        return Token.COMPARISON;
    }

    private Token compareStrictly(Comparison meaning) {
        compare(meaning);
        strict = true;
        return Token.COMPARISON;
    }

    private SourceException strayCharacter(int character) {
        String code = String.format(Locale.ROOT, "U+%04X", character);
        return Character.isISOControl(character)
                ? error("the control character " + code + " has no meaning in a model; is this a text file?")
                : error("the character " + source.quote(start, source.after(start)) + " (" + code
                        + ") has no meaning here");
    }
}
