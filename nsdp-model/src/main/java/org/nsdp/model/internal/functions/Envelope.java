package org.nsdp.model.internal.functions;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.jspecify.annotations.Nullable;
import org.nsdp.linalg.internal.spectrum.LeastEigenvalue;
import org.nsdp.model.internal.matrix.Algebra;
import org.nsdp.model.internal.matrix.BlockMatrix;
import org.nsdp.model.internal.matrix.Entrywise;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.Unsized;
import org.nsdp.model.internal.tape.Elementary;
import org.nsdp.model.internal.tape.Helper;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Tape;

/**
 * A convex function that is not smooth, with the smooth constraint that says "it is at most t".
 *
 * @param function its name as the model has it; a concave one is the negative of this
 * @param origin where in a file it stands
 */
public record Envelope(Kind kind, Matrix operand, String function, int origin) implements Helper {
    /** From this order on, a few factorisations find the largest eigenvalue sooner than a decomposition. */
    private static final int LEAST_SPARSE_ORDER = 100;

    /** What is taken of the operand. */
    public enum Kind {
        /** Of a column x: x − t ≤ 0. */
        LARGEST,
        /** Of a column x: [x − t, −x − t] ≤ 0. */
        LARGEST_MAGNITUDE,
        /** Of a symmetric X: X − t·I ⪯ 0. */
        EIGENVALUE,
        /** The Euclidean norm of a column, or the spectral one of a matrix: [t·I, X; X', t·I] ⪰ 0. */
        SINGULAR_VALUE
    }

    /** Returns the function's value for a constant, and else a new helper variable that stands for it. */
    static Scalar of(Kind kind, Matrix operand, String function) {
        Tape tape = operand.tape();
        if (tape == null) {
            return Scalar.of(valueOf(kind, operand));
        }
        if (operand.isScalar() && (kind == Kind.LARGEST || kind == Kind.EIGENVALUE)) {
            return operand.get(0);
        }
        Kind simplest = operand.isScalar() ? Kind.LARGEST_MAGNITUDE : kind;
        return tape.newHelper(new Envelope(simplest, operand.requireFinite(), function, tape.origin()));
    }

    /** Returns the function of which a scalar is a multiple, if there is one. */
    public static @Nullable Envelope behind(Scalar entry) {
        Tape tape = entry.tape();
        return tape != null && tape.helpers().get(entry.node()) instanceof Envelope envelope ? envelope : null;
    }

    private static double valueOf(Kind kind, Matrix constant) {
        if (kind == Kind.EIGENVALUE) {
            return Spectrum.ofSymmetric(constant)[constant.rows() - 1];
        }
        if (kind == Kind.SINGULAR_VALUE) {
            return constant.isVector() ? Norms.ofOrder(constant, 2) : Spectrum.largestSingularValue(constant);
        }
        double largest = constant.stored() < constant.size() ? 0 : Double.NEGATIVE_INFINITY;
        for (int k = 0; k < constant.stored(); k++) {
            double entry = constant.entry(k).coefficient();
            largest = Math.max(largest, kind == Kind.LARGEST ? entry : Math.abs(entry));
        }
        return largest;
    }

    @Override
    public double value(ToDoubleFunction<Scalar> arguments) {
        Matrix value = Entrywise.map(operand, entry -> Scalar.of(arguments.applyAsDouble(entry)));
        return kind == Kind.EIGENVALUE && value.rows() >= LEAST_SPARSE_ORDER
                ? 0.0 - LeastEigenvalue.of(negatedUpper(value))
                : valueOf(kind, value);
    }

    private static DMatrixSparseCSC negatedUpper(Matrix constant) {
        DMatrixSparseTriplet upper = new DMatrixSparseTriplet(constant.rows(), constant.rows(), constant.stored());
        for (int k = 0; k < constant.stored(); k++) {
            if (constant.rowOf(k) <= constant.columnOf(k) && !constant.entry(k).isZero()) {
                upper.addItem(
                        constant.rowOf(k),
                        constant.columnOf(k),
                        -constant.entry(k).coefficient());
            }
        }
        DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(upper, (DMatrixSparseCSC) null);
        matrix.sortIndices(null);
        return matrix;
    }

    @Override
    public @Nullable Scalar formula(UnaryOperator<Scalar> arguments) {
        if (!operand.isVector()) {
            return null;
        }
        Matrix x = Entrywise.map(operand, arguments::apply);
        if (isPiecewise()) {
            return largest(kind == Kind.LARGEST ? x : Entrywise.apply(Elementary.ABS, x), 0, x.size());
        }
        Scalar squares = Algebra.sumOfSquares(x).get(0);
        return squares.choose(squares.apply(Elementary.SQRT), Scalar.ZERO);
    }

    /** By halves, so that the gradients on the way have n·log n entries and not n². */
    private static Scalar largest(Matrix x, long from, long to) {
        if (to - from == 1) {
            return x.get(from);
        }
        Scalar a = largest(x, from, (from + to) / 2);
        Scalar b = largest(x, (from + to) / 2, to);
        return b.minus(a).apply(Elementary.IS_POSITIVE).choose(b, a);
    }

    /** Returns whether {@link #excess} is an array of inequalities, and not a matrix that is negative semidefinite. */
    public boolean isPiecewise() {
        return kind == Kind.LARGEST || kind == Kind.LARGEST_MAGNITUDE;
    }

    /** Returns the standard form of factor·function ≤ bound for a positive factor. Its violation is their difference. */
    public Matrix excess(double factor, Scalar bound) {
        Matrix x = Entrywise.scaled(operand, factor);
        Matrix t = Matrix.of(bound);
        Matrix diagonal = Entrywise.times(Matrix.of(bound.times(-1)), Unsized.identity());
        return switch (kind) {
            case LARGEST -> Entrywise.minus(x, t);
            case LARGEST_MAGNITUDE -> Entrywise.minus(Layout.join(List.of(x, Entrywise.scaled(x, -1)), false), t);
            case EIGENVALUE -> Entrywise.plus(x, diagonal);
            case SINGULAR_VALUE -> BlockMatrix.of(List.of(List.of(diagonal, x), List.of(BlockMatrix.MIRROR, diagonal)));
        };
    }

    /** Returns whether the model's function is the negative of this one. */
    public boolean isConcave() {
        return function.endsWith("min");
    }

    @Override
    public int arguments() {
        return operand.stored();
    }

    @Override
    public Scalar argument(int k) {
        return operand.entry(k);
    }

    @Override
    public Dependence dependence(int k) {
        return switch (kind) {
            case LARGEST -> Dependence.RISING;
            case EIGENVALUE -> operand.rowOf(k) == operand.columnOf(k) ? Dependence.RISING : Dependence.OTHER;
            default -> operand.isVector() ? Dependence.MAGNITUDE : Dependence.OTHER;
        };
    }

    @Override
    public boolean isNorm() {
        return kind == Kind.LARGEST_MAGNITUDE || kind == Kind.SINGULAR_VALUE;
    }
}
