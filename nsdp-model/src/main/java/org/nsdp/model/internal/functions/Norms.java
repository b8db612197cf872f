package org.nsdp.model.internal.functions;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Algebra;
import org.nsdp.model.internal.matrix.Assembly;
import org.nsdp.model.internal.matrix.Entrywise;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Tape;

/** Absolute values and norms. */
public final class Norms {
    private Norms() {}

    /** Returns the absolute value of each entry. Entries that are multiples of each other share a helper variable. */
    public static Matrix abs(Matrix a) {
        return abs(a, "abs");
    }

    private static Matrix abs(Matrix a, String function) {
        Map<Integer, Scalar> ofNode = new HashMap<>();
        return Entrywise.map(a, entry -> {
            if (entry.isConstant()) {
                return Scalar.of(Math.abs(entry.coefficient()));
            }
            Scalar unit = ofNode.computeIfAbsent(
                    entry.node(),
                    node -> Envelope.of(
                            Envelope.Kind.LARGEST_MAGNITUDE, Matrix.of(new Scalar(entry.tape(), node, 1)), function));
            return unit.times(Math.abs(entry.coefficient()));
        });
    }

    /** Returns the p-norm of a vector, or the norm that it induces for a matrix. */
    public static Matrix of(Matrix a, double p) {
        boolean usual = p == 1 || p == 2 || p == Double.POSITIVE_INFINITY;
        if (!usual && !(p > 1 && a.isVector() && a.isConstant())) {
            throw new InvalidInputException("the second argument of norm must be 1, 2, Inf or 'fro'; another p above 1"
                    + " needs a constant vector, so write sum(abs(x).^p) for the power of such a norm");
        }
        if (a.size() == 0) {
            return Matrix.of(0);
        }
        if (p == 2) {
            return a.isVector() ? frobenius(a) : Matrix.of(Envelope.of(Envelope.Kind.SINGULAR_VALUE, a, "norm"));
        }
        if (!a.isVector()) {
            Matrix sums = Layout.column(Algebra.sums(abs(a, "norm"), p == 1));
            return Matrix.of(Envelope.of(Envelope.Kind.LARGEST, sums, "norm"));
        }
        if (p == 1) {
            return Algebra.sum(abs(a, "norm"));
        }
        return usual
                ? Matrix.of(Envelope.of(Envelope.Kind.LARGEST_MAGNITUDE, Layout.column(a), "norm"))
                : Matrix.of(ofOrder(a, p));
    }

    /** Returns the Euclidean norm of all entries. */
    public static Matrix frobenius(Matrix a) {
        if (a.isConstant()) {
            return Matrix.of(ofOrder(a, 2));
        }
        // Multiples of one node count as one entry, which halves the block for a symmetric matrix.
        Map<Integer, Double> weights = new LinkedHashMap<>();
        for (int k = 0; k < a.stored(); k++) {
            Scalar entry = a.entry(k);
            if (!entry.isZero()) {
                weights.merge(entry.node(), entry.coefficient(), Math::hypot);
            }
        }
        Assembly column = Assembly.full(weights.size(), 1);
        int row = 0;
        for (Map.Entry<Integer, Double> weight : weights.entrySet()) {
            int node = weight.getKey();
            column.add(row++, new Scalar(node == Tape.ONE ? null : a.tape(), node, weight.getValue()));
        }
        return Matrix.of(Envelope.of(Envelope.Kind.SINGULAR_VALUE, column.finish(), "norm"));
    }

    /** Returns the p-norm of the entries of a constant, without overflow on the way. */
    static double ofOrder(Matrix constant, double p) {
        double largest = 0;
        for (int k = 0; k < constant.stored(); k++) {
            largest = Math.max(largest, Math.abs(constant.entry(k).coefficient()));
        }
        if (largest == 0 || Double.isInfinite(largest)) {
            return largest;
        }
        // A power of two scales without rounding, so that norm([3 4]) is 5.
        double unit = p == 2 ? Math.scalb(1.0, Math.getExponent(largest)) : largest;
        double total = 0;
        for (int k = 0; k < constant.stored(); k++) {
            total += Math.pow(Math.abs(constant.entry(k).coefficient()) / unit, p);
        }
        return unit * (p == 2 ? Math.sqrt(total) : Math.pow(total, 1 / p));
    }

    /** Returns base ^ exponent, where the square of a Euclidean norm is a sum of squares, and so smooth anywhere. */
    public static Matrix power(Matrix base, Matrix exponent) {
        return base.isScalar() && exponent.isScalar() ? powerEach(base, exponent) : Algebra.power(base, exponent);
    }

    /** Returns base .^ exponent, likewise. */
    public static Matrix powerEach(Matrix base, Matrix exponent) {
        boolean square = exponent.isScalar() && exponent.isConstant() && exponent.number(0) == 2;
        return square ? Entrywise.map(base, Norms::square) : Entrywise.power(base, exponent);
    }

    private static Scalar square(Scalar entry) {
        Envelope norm = Envelope.behind(entry);
        boolean euclidean = norm != null
                && norm.isNorm()
                && (norm.operand().isScalar()
                        || (norm.kind() == Envelope.Kind.SINGULAR_VALUE
                                && norm.operand().isVector()));
        return norm != null && euclidean
                ? Algebra.sumOfSquares(norm.operand()).get(0).times(entry.coefficient() * entry.coefficient())
                : entry.times(entry);
    }
}
