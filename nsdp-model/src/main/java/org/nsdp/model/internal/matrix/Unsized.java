package org.nsdp.model.internal.matrix;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.tape.Scalar;

/** A matrix that takes its size from what it meets: a multiple of {@code I}, or blocks that leave a size open. */
public final class Unsized {
    /** Stands for a number of rows or columns that is not known. */
    static final int OPEN = -1;

    // Each operation wraps the one before it, and they are all on the stack when the size is known.
    private static final int MOST_DEPTH = 500;

    /** Makes the matrix, or throws if the numbers given do not settle its size or contradict it. */
    interface Maker {
        Matrix make(int rows, int columns);
    }

    private final Maker maker;
    private final @Nullable Scalar multipleOfIdentity;
    private final int depth;
    private final boolean constant;

    private Unsized(Maker maker, @Nullable Scalar multipleOfIdentity, int depth, boolean constant) {
        if (depth > MOST_DEPTH) {
            throw sizeUnknown();
        }
        this.maker = maker;
        this.multipleOfIdentity = multipleOfIdentity;
        this.depth = depth;
        this.constant = constant;
    }

    boolean isConstant() {
        return constant;
    }

    /** Returns {@code I}. */
    public static Matrix identity() {
        return identityTimes(Scalar.of(1));
    }

    static Matrix identityTimes(Scalar factor) {
        Maker maker = (rows, columns) -> {
            int order = Math.max(rows, columns);
            if (order == OPEN) {
                throw sizeUnknown();
            }
            if (rows != columns && Math.min(rows, columns) != OPEN) {
                throw new InvalidInputException("I is square, but it meets the shape " + rows + "x" + columns);
            }
            return Entrywise.times(Matrix.of(factor), Matrix.identity(order, order));
        };
        return Matrix.of(new Unsized(maker, factor, 0, factor.isConstant()));
    }

    /** Returns a matrix that is made from some operands when its size is known. */
    static Matrix later(List<Matrix> operands, Maker maker) {
        int depth = 0;
        for (Matrix operand : operands) {
            Unsized unsized = operand.unsized();
            depth = Math.max(depth, unsized == null ? 0 : unsized.depth + 1);
        }
        return Matrix.of(new Unsized(maker, null, depth, operands.stream().allMatch(Matrix::isConstant)));
    }

    /** Returns an unsized matrix after an operation that keeps its shape, and acts on c·I as it does on c. */
    static Matrix map(Matrix a, UnaryOperator<Matrix> operation) {
        return map(a, a, operation);
    }

    /** Does the same for an operation with a second operand. */
    static Matrix map(Matrix a, Matrix other, UnaryOperator<Matrix> operation) {
        Scalar factor = factorOfIdentity(a);
        return factor == null
                ? later(List.of(a, other), (rows, columns) -> operation.apply(sized(a, rows, columns)))
                : identityTimes(operation.apply(Matrix.of(factor)).get(0));
    }

    /** Returns the sum of unsized terms. */
    static Matrix sum(List<Matrix> terms) {
        if (terms.stream().allMatch(term -> factorOfIdentity(term) != null)) {
            return identityTimes(sumAt(terms, 1, 1).get(0));
        }
        List<Matrix> kept = List.copyOf(terms);
        return later(kept, (rows, columns) -> sumAt(kept, rows, columns));
    }

    private static Matrix sumAt(List<Matrix> terms, int rows, int columns) {
        Summation total = new Summation();
        for (Matrix term : terms) {
            total.add(sized(term, rows, columns), false);
        }
        return total.finish();
    }

    /** Returns c if a matrix is c·I of no size yet. */
    static @Nullable Scalar factorOfIdentity(Matrix a) {
        Unsized unsized = a.unsized();
        return unsized == null ? null : unsized.multipleOfIdentity;
    }

    /** Returns a matrix as it is if it has a size, and else with the size given, of which a part may be open. */
    static Matrix sized(Matrix a, int rows, int columns) {
        Unsized unsized = a.unsized();
        return unsized == null ? a : unsized.maker.make(rows, columns);
    }

    /** Returns a matrix as it is if it has a size, and else with that of another. I has the order 1 if neither has one. */
    public static Matrix meeting(Matrix a, Matrix other) {
        if (a.isSized()) {
            return a;
        }
        if (other.isSized() && !other.isScalar()) {
            return sized(a, other.rows(), other.columns());
        }
        int order = factorOfIdentity(a) == null ? OPEN : 1;
        return sized(a, order, order);
    }

    static InvalidInputException sizeUnknown() {
        return new InvalidInputException(
                "nothing here gives the size of I or of a block 0; write eye(n) or zeros(m, n) in its place");
    }
}
