package org.nsdp.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsdp.model.internal.matrix.Matrix;

/** A parsed expression. Operators of one precedence form one flat chain, so a long sum makes no deep tree. */
final class Syntax {
    enum Kind {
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
        STACK
    }

    final Kind kind;
    final int position;
    final String name;
    final List<Syntax> parts;

    /** In a sum or a chain, the operator before this operand. */
    Token operator = Token.PLUS;

    int operatorPosition;

    /** The value, if it is known and will not change. */
    @Nullable
    Matrix value;

    Syntax(Kind kind, int position, String name, List<Syntax> parts) {
        this.kind = kind;
        this.position = position;
        this.name = name;
        this.parts = parts;
    }

    static Syntax of(Kind kind, int position, List<Syntax> parts) {
        return new Syntax(kind, position, "", parts);
    }

    static Syntax literal(int position, Matrix value) {
        Syntax literal = of(Kind.LITERAL, position, List.of());
        literal.value = value;
        return literal;
    }
}
