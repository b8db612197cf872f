package org.nsdp.api;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A vector function of x, with what is known of its derivatives. Instances are immutable. */
public final class VectorFunction {
    /** Gives sparse second derivatives. */
    @FunctionalInterface
    public interface SparseHessian {
        /** Adds the upper triangle of the Hessian of Σ weights[k]·c[k](x). */
        void fill(double[] x, double[] weights, SparseEntries entries);
    }

    final Callback callback;

    private VectorFunction(Callback callback) {
        this.callback = callback;
    }

    /** Returns the function with these values, of which there are {@code size}. */
    public static VectorFunction of(int size, UnaryOperator<double[]> values) {
        Objects.requireNonNull(values, "values");
        return new VectorFunction(
                Callback.of(size, x -> Shapes.vector(values.apply(x), size).clone()));
    }

    /** Returns this function with its Jacobian: a row for each value, a column for each entry of x. */
    public VectorFunction jacobian(Function<double[], double[][]> jacobian) {
        return new VectorFunction(callback.withFirst((x, out) -> {
            double[][] rows = Shapes.matrix(jacobian.apply(x), callback.size(), x.length);
            for (int row = 0; row < rows.length; row++) {
                out.addRow(row, rows[row]);
            }
        }));
    }

    /** Returns this function with its Jacobian, entry by entry. */
    public VectorFunction sparseJacobian(BiConsumer<double[], SparseEntries> jacobian) {
        return new VectorFunction(callback.withFirst((x, out) -> jacobian.accept(x, out::add)));
    }

    /** Returns this function with second derivatives: given x and weights, the Hessian of Σ weights[k]·c[k](x). */
    public VectorFunction hessian(BiFunction<double[], double[], double[][]> hessian) {
        return new VectorFunction(
                callback.withSecond((x, weights, out) -> out.addSymmetric(1, hessian.apply(x, weights))));
    }

    /** Returns this function with second derivatives, entry by entry. */
    public VectorFunction sparseHessian(SparseHessian hessian) {
        return new VectorFunction(callback.withSecond((x, weights, out) -> hessian.fill(x, weights, out::addUpper)));
    }

    /** Returns this function with the promise that it is affine. Its derivative is then taken once. */
    public VectorFunction affine() {
        return new VectorFunction(callback.asAffine());
    }

    /** Returns this function with the promise that each entry is convex, on a convex domain. Proofs rely on it unchecked. */
    public VectorFunction convex() {
        return new VectorFunction(callback.asConvex());
    }

    /** Returns this function with the promise that each entry is concave, on a convex domain. Proofs rely on it unchecked. */
    public VectorFunction concave() {
        return new VectorFunction(callback.asConcave());
    }

    /** Returns this function with the promise that it reads only these entries of x. Differences skip the others. */
    public VectorFunction dependsOn(int... variables) {
        return new VectorFunction(callback.withSupport(variables));
    }
}
