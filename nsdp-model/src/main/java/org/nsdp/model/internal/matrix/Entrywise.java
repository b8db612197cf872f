package org.nsdp.model.internal.matrix;

import java.util.List;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.tape.Elementary;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Sum;

/** Operations entry by entry, in which a scalar spreads over a matrix. */
public final class Entrywise {
    private Entrywise() {}

    /** Returns the operand whose shape the result has, and refuses shapes that do not fit. */
    public static Matrix commonShape(Matrix a, String operator, Matrix b) {
        if (!a.isScalar() && !b.isScalar() && !a.hasShapeOf(b)) {
            throw new InvalidInputException("the shapes do not match: " + a.shape() + " " + operator + " " + b.shape());
        }
        return a.isScalar() ? b : a;
    }

    private static Matrix resultOf(Matrix a, String operator, Matrix b) {
        Matrix shape = commonShape(a, operator, b);
        return new Matrix(shape.rows(), shape.columns());
    }

    private static Scalar spread(Matrix matrix, int place) {
        return matrix.get(matrix.isScalar() ? 0 : place);
    }

    /** Returns a + b. */
    public static Matrix plus(Matrix a, Matrix b) {
        return sum(List.of(a, b), commonShape(a, "+", b));
    }

    /** Returns a − b. */
    public static Matrix minus(Matrix a, Matrix b) {
        return sum(List.of(a, scaled(b, -1)), commonShape(a, "-", b));
    }

    /** Returns the sum of terms that are scalars or have the shape of the last argument. */
    public static Matrix sum(List<Matrix> terms, Matrix shape) {
        Matrix result = new Matrix(shape.rows(), shape.columns());
        Sum sum = new Sum();
        for (int place = 0; place < result.size(); place++) {
            for (int k = 0; k < terms.size(); k++) {
                sum.add(spread(terms.get(k), place));
            }
            result.set(place, sum.finish());
        }
        return result;
    }

    /** Returns a multiple. */
    public static Matrix scaled(Matrix a, double factor) {
        Matrix result = new Matrix(a.rows(), a.columns());
        for (int place = 0; place < result.size(); place++) {
            result.set(place, a.get(place).times(factor));
        }
        return result;
    }

    /** Returns a .* b. */
    public static Matrix times(Matrix a, Matrix b) {
        Matrix result = resultOf(a, ".*", b);
        for (int place = 0; place < result.size(); place++) {
            result.set(place, spread(a, place).times(spread(b, place)));
        }
        return result;
    }

    /** Returns a ./ b. */
    public static Matrix dividedBy(Matrix a, Matrix b) {
        if (b.isScalar() && !b.isConstant()) {
            return times(a, apply(Elementary.RECIPROCAL, b));
        }
        Matrix result = resultOf(a, "./", b);
        for (int place = 0; place < result.size(); place++) {
            result.set(place, spread(a, place).dividedBy(spread(b, place)));
        }
        return result;
    }

    /** Returns a .^ b. */
    public static Matrix power(Matrix a, Matrix b) {
        Matrix result = resultOf(a, ".^", b);
        for (int place = 0; place < result.size(); place++) {
            result.set(place, spread(a, place).power(spread(b, place)));
        }
        return result;
    }

    /** Returns a function of each entry. */
    public static Matrix apply(Elementary function, Matrix a) {
        Matrix result = new Matrix(a.rows(), a.columns());
        for (int place = 0; place < result.size(); place++) {
            result.set(place, a.get(place).apply(function));
        }
        return result;
    }
}
