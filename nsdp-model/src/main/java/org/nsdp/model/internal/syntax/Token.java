package org.nsdp.model.internal.syntax;

/** A kind of word or sign in a model file. */
public enum Token {
    NUMBER,
    NAME,
    /** Text in quotes, as an argument. */
    STRING,
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    LEFT_DIVIDE,
    POWER,
    TIMES_EACH,
    DIVIDE_EACH,
    POWER_EACH,
    TRANSPOSE,
    /** A whole exponent in raised digits. */
    SUPERSCRIPT,
    OPEN_PARENTHESIS,
    CLOSE_PARENTHESIS,
    OPEN_BRACKET,
    CLOSE_BRACKET,
    OPEN_BRACE,
    CLOSE_BRACE,
    COMMA,
    SEMICOLON,
    COLON,
    ASSIGN,
    ELEMENT_OF,
    COMPARISON,
    END_OF_LINE,
    END_OF_FILE
}
