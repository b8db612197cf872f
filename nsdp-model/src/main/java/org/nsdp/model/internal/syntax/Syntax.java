package org.nsdp.model.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsdp.model.internal.matrix.Matrix;

/** A parsed expression. Operators of one precedence form one flat chain, so a long sum makes no deep tree. */
public final class Syntax {
    public enum Kind {
        /** A constant, which is its value. */
        LITERAL,
        NAME,
        /** A name with arguments: a function's, or the indices of a matrix. */
        CALL,
        NEGATIVE,
        /** Terms joined by + and −. */
        SUM,
        /** Operands joined by other operators, to be applied from left to right. */
        CHAIN,
        /** The place in a chain of the operand that a transposition lacks. */
        NOTHING,
        RANGE,
        /** The index {@code :}. */
        WHOLE,
        ROW,
        STACK,
        /** The block {@code *}. */
        MIRROR,
        /** Text in quotes, which is the name. */
        STRING,
        /** Rows of matrices in braces. */
        LIST,
        /** A name with indices in braces. */
        CELL,
        /** A cell, followed by indices in parentheses. */
        PART_OF_CELL,
        /** An expression, followed by loops. */
        GENERATOR,
        /** An index, which is the name, and its values. */
        LOOP
    }

    public final Kind kind;
    public final int position;
    public final String name;
    public final List<Syntax> parts;

    /** In a sum or a chain, the operator before this operand. */
    public Token operator = Token.PLUS;

    public int operatorPosition;

    /** The value, if it is known and will not change. */
    @Nullable
    public Matrix value;

    public Syntax(Kind kind, int position, String name, List<Syntax> parts) {
        this.kind = kind;
        this.position = position;
        this.name = name;
        this.parts = parts;
    }

    public static Syntax of(Kind kind, int position, List<Syntax> parts) {
        return new Syntax(kind, position, "", parts);
    }

    public static Syntax literal(int position, Matrix value) {
        Syntax literal = of(Kind.LITERAL, position, List.of());
        literal.value = value;
        return literal;
    }
}
