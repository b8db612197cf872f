package org.nsdp.qsdp.ipm.internal.path;

import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;

/** The two ways of following the central path. */
enum Strategy {
    /** The homogeneous embedding from a modest start. It is safe on every problem. */
    HOMOGENEOUS,
    /**
     * No embedding, a start far inside the cones, and separate primal and dual steps. On large linear SDPs, which often
     * have no dual interior, it reaches feasibility early and takes fewer iterations; but it proves nothing.
     */
    DIRECT;

    private static final int LEAST_DIRECT_ORDER = 17;

    static Strategy firstFor(ConicProblem problem) {
        return problem.layout.largestOrder() >= LEAST_DIRECT_ORDER && !problem.hasCurvature() ? DIRECT : HOMOGENEOUS;
    }
}
