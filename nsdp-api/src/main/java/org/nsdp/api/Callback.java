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
        boolean affine,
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
        return new Callback(size, values, null, null, null, false, null);
    }

    Callback withFirst(First given) {
        return new Callback(size, values, given, null, second, affine, support);
    }

    Callback withPartials(Partials given) {
        return new Callback(size, values, null, given, second, affine, support);
    }

    Callback withSecond(Second given) {
        return new Callback(size, values, first, partials, given, affine, support);
    }

    Callback asAffine() {
        return new Callback(size, values, first, partials, second, true, support);
    }

    Callback withSupport(int[] variables) {
        return new Callback(
                size,
                values,
                first,
                partials,
                second,
                affine,
                Arrays.stream(variables).distinct().boxed().toList());
    }
}
