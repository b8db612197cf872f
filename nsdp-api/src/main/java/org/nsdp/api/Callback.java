package org.nsdp.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A user's function of any shape, as a vector in the layout of {@link Cones}.
 *
 * @param values returns a fresh array
 * @param first gives the whole Jacobian
 * @param partials gives a fresh column of the Jacobian
 * @param support the entries of x that it reads, or null for all
 */
record Callback(
        int size,
        UnaryOperator<double[]> values,
        @Nullable First first,
        @Nullable Partials partials,
        @Nullable Second second,
        boolean convex,
        boolean concave,
        @Nullable List<Integer> support) {
    interface First {
        void fill(double[] x, Triplets jacobian);
    }

    interface Partials {
        double[] at(double[] x, int variable);
    }

    interface Second {
        void fill(double[] x, double[] weights, Triplets hessian);
    }

    static Callback of(int size, UnaryOperator<double[]> values) {
        return new Callback(size, values, null, null, null, false, false, null);
    }

    Callback withFirst(First given) {
        return new Callback(size, values, given, null, second, convex, concave, support);
    }

    Callback withPartials(Partials given) {
        return new Callback(size, values, null, given, second, convex, concave, support);
    }

    Callback withSecond(Second given) {
        return new Callback(size, values, first, partials, given, convex, concave, support);
    }

    Callback asAffine() {
        return new Callback(size, values, first, partials, second, true, true, support);
    }

    Callback asConvex() {
        return new Callback(size, values, first, partials, second, true, concave, support);
    }

    Callback asConcave() {
        return new Callback(size, values, first, partials, second, convex, true, support);
    }

    boolean affine() {
        return convex && concave;
    }

    /** Returns whether the function, or else its negative, is promised to be convex. */
    boolean isConvex(boolean negated) {
        return negated ? concave : convex;
    }

    Callback withSupport(int[] variables) {
        return new Callback(
                size,
                values,
                first,
                partials,
                second,
                convex,
                concave,
                Arrays.stream(variables).distinct().boxed().toList());
    }
}
