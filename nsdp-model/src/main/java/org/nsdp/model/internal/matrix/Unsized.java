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

    private Unsized() {}

    /** Returns {@code I}. */
    public static Matrix identity() {
        return identityTimes(Scalar.of(1));
    }

    static Matrix identityTimes(Scalar factor) {
        Matrix.Maker maker = (rows, columns) -> {
            int order = Math.max(rows, columns);
            if (order == OPEN) {
                throw Matrix.sizeUnknown();
            }
            if (rows != columns && Math.min(rows, columns) != OPEN) {
                throw new InvalidInputException("I is square, but it meets the shape " + rows + "x" + columns);
            }
            return Matrix.diagonal(order, order, factor);
        };
        return Matrix.of(new Matrix.Pending(maker, factor, 0, factor.isConstant()));
    }

    /** Returns a matrix that is made from some operands when its size is known. */
    static Matrix later(List<Matrix> operands, Matrix.Maker maker) {
        int depth = 0;
        for (Matrix operand : operands) {
            Matrix.Pending unsized = operand.unsized();
            depth = Math.max(depth, unsized == null ? 0 : unsized.depth() + 1);
        }
        if (depth > MOST_DEPTH) {
            throw Matrix.sizeUnknown();
        }
        return Matrix.of(
                new Matrix.Pending(maker, null, depth, operands.stream().allMatch(Matrix::isConstant)));
    }

    /** Returns an unsized matrix after an operation that keeps its shape, and acts on c·I as it does on c. */
    public static Matrix map(Matrix a, UnaryOperator<Matrix> operation) {
        return map(a, a, operation);
    }

    /** Does the same for an operation with a second operand. */
    static Matrix map(Matrix a, Matrix other, UnaryOperator<Matrix> operation) {
        Scalar factor = factorOfIdentity(a);
        return factor == null
                ? later(List.of(a, other), (rows, columns) -> operation.apply(sized(a, rows, columns)))
                : identityTimes(operation.apply(Matrix.of(factor)).get(0));
    }

    /** Returns c if a matrix is c·I of no size yet. */
    static @Nullable Scalar factorOfIdentity(Matrix a) {
        Matrix.Pending unsized = a.unsized();
        return unsized == null ? null : unsized.multipleOfIdentity();
    }

    /** Returns a matrix as it is if it has a size, and else with the size given, of which a part may be open. */
    static Matrix sized(Matrix a, int rows, int columns) {
        Matrix.Pending unsized = a.unsized();
        return unsized == null ? a : unsized.maker().make(rows, columns);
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
}
