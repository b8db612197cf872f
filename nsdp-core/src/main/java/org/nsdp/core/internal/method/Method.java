package org.nsdp.core.internal.method;

import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;

/** A way to get from a start to an outcome. */
@FunctionalInterface
public interface Method {
    /** Solves the run's problem, from multipliers of f + y'c that may be zero. */
    Outcome solve(Run run, Point start, Multipliers multipliers);
}
