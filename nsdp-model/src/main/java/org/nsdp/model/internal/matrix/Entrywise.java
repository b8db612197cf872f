package org.nsdp.model.internal.matrix;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.nsdp.model.internal.tape.Elementary;
import org.nsdp.model.internal.tape.Scalar;

/** Operations entry by entry, in which a scalar spreads over a matrix. */
public final class Entrywise {
    private Entrywise() {}

    /** Returns a + b. */
    public static Matrix plus(Matrix a, Matrix b) {
        return plusOrMinus(a, b, false);
    }

    /** Returns a − b. */
    public static Matrix minus(Matrix a, Matrix b) {
        return plusOrMinus(a, b, true);
    }

    private static Matrix plusOrMinus(Matrix a, Matrix b, boolean subtracted) {
        Summation sum = new Summation();
        sum.add(a, false);
        sum.add(b, subtracted);
        return sum.finish();
    }

    /** Returns a multiple. */
    public static Matrix scaled(Matrix a, double factor) {
        return a.isSized() ? map(a, entry -> entry.times(factor)) : Unsized.map(a, sized -> scaled(sized, factor));
    }

    /** Returns a .* b. */
    public static Matrix times(Matrix a, Matrix b) {
        if (!a.isSized() && b.isScalar()) {
            return Unsized.map(a, b, sized -> times(sized, b));
        }
        if (!b.isSized() && a.isScalar()) {
            return times(b, a);
        }
        if (!a.isSized() || !b.isSized()) {
            return times(fitted(a, b), fitted(b, a));
        }
        a.commonShape(".*", b);
        if (a.isScalar() || b.isScalar() || !(a.isSparse() || b.isSparse())) {
            return combine(a, ".*", b, Scalar::times);
        }
        Matrix thin = a.stored() <= b.stored() ? a : b;
        Assembly result = Assembly.distinct(a.rows(), a.columns(), thin.stored());
        for (int k = 0; k < thin.stored(); k++) {
            long place = thin.placeOf(k);
            result.add(place, a.get(place).times(b.get(place)));
        }
        return result.finish();
    }

    private static Matrix fitted(Matrix a, Matrix other) {
        return a.isSized() ? a : Unsized.sized(a, other.rows(), other.columns());
    }

    /** Returns a ./ b. */
    public static Matrix dividedBy(Matrix a, Matrix b) {
        if (b.isScalar() && !b.isConstant()) {
            return times(a, apply(Elementary.RECIPROCAL, b));
        }
        if (b.isScalar() && !a.isSized()) {
            return Unsized.map(a, sized -> dividedBy(sized, b));
        }
        return combine(a, "./", b, Scalar::dividedBy);
    }

    /** Returns a .^ b. */
    public static Matrix power(Matrix a, Matrix b) {
        return combine(a, ".^", b, Scalar::power);
    }

    /** Returns a function of each entry. */
    public static Matrix apply(Elementary function, Matrix a) {
        return map(a, entry -> entry.apply(function));
    }

    /** Returns the results of an operation on each pair of entries, and refuses shapes that do not fit. */
    private static Matrix combine(Matrix a, String operator, Matrix b, BinaryOperator<Scalar> operation) {
        a.commonShape(operator, b);
        if (b.isScalar()) {
            return map(a, entry -> operation.apply(entry, b.get(0)));
        }
        if (a.isScalar()) {
            return map(b, entry -> operation.apply(a.get(0), entry));
        }
        Assembly result = Assembly.full(a.rows(), a.columns());
        for (int place = 0; place < a.size(); place++) {
            result.add(place, operation.apply(a.get(place), b.get(place)));
        }
        return result.finish();
    }

    /** Returns the results of an operation on each entry. One that keeps 0 keeps a matrix sparse. */
    public static Matrix map(Matrix a, UnaryOperator<Scalar> operation) {
        if (a.isScalar()) {
            return Matrix.of(operation.apply(a.get(0)));
        }
        if (a.isSparse() && operation.apply(Scalar.ZERO).isZero()) {
            Assembly result = new Assembly(a.rows(), a.columns(), a.stored());
            for (int k = 0; k < a.stored(); k++) {
                result.add(a.placeOf(k), operation.apply(a.entry(k)));
            }
            return result.finish();
        }
        Assembly result = Assembly.full(a.rows(), a.columns());
        for (int place = 0; place < a.size(); place++) {
            result.add(place, operation.apply(a.get(place)));
        }
        return result.finish();
    }
}
