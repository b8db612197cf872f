package org.nsdp.model.internal.tape;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A function that is convex but not smooth. On the tape it is a variable, which constraints keep at or above it. */
public interface Helper {
    /** How the function depends on one of its arguments. */
    enum Dependence {
        RISING,
        /** It rises with the argument's magnitude. */
        MAGNITUDE,
        OTHER
    }

    /** Returns the number of arguments. */
    int arguments();

    /** Returns an argument. */
    Scalar argument(int k);

    /** Returns the function's value, given the finite values of its arguments. */
    double value(ToDoubleFunction<Scalar> arguments);

    /** Records the function of other arguments with the slope of one piece at a kink; null if it has no formula. */
    @Nullable
    Scalar formula(UnaryOperator<Scalar> arguments);

    /** Returns how the function depends on an argument. */
    Dependence dependence(int k);

    /** Returns whether the function is never negative, whatever its arguments. */
    boolean isNorm();
}
