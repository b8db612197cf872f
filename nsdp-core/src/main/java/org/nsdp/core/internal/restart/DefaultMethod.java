package org.nsdp.core.internal.restart;

import org.nsdp.core.internal.method.Method;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;

/** The default preset: one subsolver call for a convex quadratic SDP, and otherwise descents with restarts. */
public final class DefaultMethod implements Method {
    @Override
    public Outcome solve(Run run, Point start, Multipliers multipliers) {
        run.incumbent().offer(start);
        return new Restarts(run, start, multipliers).outcome();
    }
}
