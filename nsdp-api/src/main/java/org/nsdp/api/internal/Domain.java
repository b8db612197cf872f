package org.nsdp.api.internal;

import java.util.Optional;
import org.nsdp.api.Problem;

/** An evaluator that knows which arguments of its functions must be positive or definite. */
public interface Domain {
    /**
     * Returns a problem in the same x whose inequalities and blocks must hold strictly, if there are any. It leaves out
     * each argument that cannot be evaluated at this point, as the outer one of log(log(x)) cannot at 0.
     */
    Optional<Problem> conditions(double[] x);

    /** Returns a clause that names the innermost function which fails at a point, and its variables. */
    Optional<String> fault(double[] x);
}
