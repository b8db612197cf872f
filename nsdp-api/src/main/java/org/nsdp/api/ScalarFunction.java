package org.nsdp.api;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** A real function of x, with what is known of its derivatives. Instances are immutable. */
public final class ScalarFunction {
    /** Receives the entries of a sparse gradient. Repeated entries add up. */
    @FunctionalInterface
    public interface GradientEntries {
        /** Adds to the derivative by {@code x[variable]}. */
        void add(int variable, double value);
    }

    final Callback callback;

    private ScalarFunction(Callback callback) {
        this.callback = callback;
    }

    /** Returns the function with these values. */
    public static ScalarFunction of(ToDoubleFunction<double[]> value) {
        Objects.requireNonNull(value, "value");
        return new ScalarFunction(Callback.of(1, x -> new double[] {value.applyAsDouble(x)}));
    }

    /** Returns this function with its gradient. */
    public ScalarFunction gradient(UnaryOperator<double[]> gradient) {
        return new ScalarFunction(
                callback.withFirst((x, out) -> out.addRow(0, Shapes.vector(gradient.apply(x), x.length))));
    }

    /** Returns this function with its gradient, entry by entry. */
    public ScalarFunction sparseGradient(BiConsumer<double[], GradientEntries> gradient) {
        return new ScalarFunction(
                callback.withFirst((x, out) -> gradient.accept(x, (variable, value) -> out.add(0, variable, value))));
    }

    /** Returns this function with its symmetric matrix of second derivatives. */
    public ScalarFunction hessian(Function<double[], double[][]> hessian) {
        return new ScalarFunction(
                callback.withSecond((x, weights, out) -> out.addSymmetric(weights[0], hessian.apply(x))));
    }

    /** Returns this function with the upper triangle of its second derivatives, entry by entry. */
    public ScalarFunction sparseHessian(BiConsumer<double[], SparseEntries> hessian) {
        return new ScalarFunction(callback.withSecond((x, weights, out) ->
                hessian.accept(x, (row, column, value) -> out.addUpper(row, column, weights[0] * value))));
    }

    /** Returns this function with the promise that it is affine. Its derivative is then taken once. */
    public ScalarFunction affine() {
        return new ScalarFunction(callback.asAffine());
    }

    /** Returns this function with the promise that it is convex, on a convex domain. Proofs rely on it unchecked. */
    public ScalarFunction convex() {
        return new ScalarFunction(callback.asConvex());
    }

    /** Returns this function with the promise that it is concave, on a convex domain. Proofs rely on it unchecked. */
    public ScalarFunction concave() {
        return new ScalarFunction(callback.asConcave());
    }

    /** Returns this function with the promise that it reads only these entries of x. Differences skip the others. */
    public ScalarFunction dependsOn(int... variables) {
        return new ScalarFunction(callback.withSupport(variables));
    }
}
