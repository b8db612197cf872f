package org.nsdp.api;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A symmetric matrix function G(x), with what is known of its derivatives. Instances are immutable. */
public final class MatrixFunction {
    /** Gives the derivative by one entry of x. */
    @FunctionalInterface
    public interface Derivative {
        /** Returns the symmetric matrix ∂G/∂x[variable]. */
        double[][] at(double[] x, int variable);
    }

    /** Receives the entries of sparse derivatives. Repeated entries add up. */
    @FunctionalInterface
    public interface DerivativeEntries {
        /** Adds to an entry of ∂G/∂x[variable] and to its mirror image. Give only {@code row ≤ column}. */
        void add(int variable, int row, int column, double value);
    }

    /** Gives sparse second derivatives. */
    @FunctionalInterface
    public interface SparseHessian {
        /** Adds the upper triangle of the Hessian of trace(weights·G(x)), for symmetric weights. */
        void fill(double[] x, double[][] weights, SparseEntries entries);
    }

    final int order;
    final Callback callback;

    private MatrixFunction(int order, Callback callback) {
        this.order = order;
        this.callback = callback;
    }

    /** Returns the function with these values. They hold both triangles. */
    public static MatrixFunction of(int order, Function<double[], double[][]> value) {
        Objects.requireNonNull(value, "value");
        ProblemTooLargeException.requireMemory("a matrix of order " + order, 2.0 * Double.BYTES * order * order);
        return new MatrixFunction(
                order, Callback.of(Cones.packedSize(order), x -> Shapes.packed(value.apply(x), order)));
    }

    /** Returns this function with its derivatives. */
    public MatrixFunction derivative(Derivative derivative) {
        return with(callback.withPartials((x, variable) -> Shapes.packed(derivative.at(x, variable), order)));
    }

    /** Returns this function with its derivatives, entry by entry. */
    public MatrixFunction sparseDerivative(BiConsumer<double[], DerivativeEntries> derivative) {
        return with(callback.withFirst((x, out) -> derivative.accept(x, (variable, row, column, value) -> {
            Shapes.requireUpper(row, column, order);
            out.add(Cones.packedIndex(row, column), variable, row == column ? value : Cones.OFF_DIAGONAL * value);
        })));
    }

    /** Returns this function with second derivatives: given x and symmetric weights, the Hessian of trace(weights·G(x)). */
    public MatrixFunction hessian(BiFunction<double[], double[][], double[][]> hessian) {
        return with(callback.withSecond((x, weights, out) -> out.addSymmetric(1, hessian.apply(x, unpack(weights)))));
    }

    /** Returns this function with second derivatives, entry by entry. */
    public MatrixFunction sparseHessian(SparseHessian hessian) {
        return with(callback.withSecond((x, weights, out) -> hessian.fill(x, unpack(weights), out::addUpper)));
    }

    /** Returns this function with the promise that it is affine. Its derivative is then taken once. */
    public MatrixFunction affine() {
        return with(callback.asAffine());
    }

    /** Returns this function with the promise that it is convex in the semidefinite order, on a convex domain. Proofs rely on it unchecked. */
    public MatrixFunction convex() {
        return with(callback.asConvex());
    }

    /** Returns this function with the promise that it is concave in the semidefinite order, on a convex domain. Proofs rely on it unchecked. */
    public MatrixFunction concave() {
        return with(callback.asConcave());
    }

    /** Returns this function with the promise that it reads only these entries of x. Derivatives skip the others. */
    public MatrixFunction dependsOn(int... variables) {
        return with(callback.withSupport(variables));
    }

    private MatrixFunction with(Callback changed) {
        return new MatrixFunction(order, changed);
    }

    private double[][] unpack(double[] weights) {
        return Cones.unpack(weights, 0, order).get2DData();
    }
}
