package org.nsdp.core.internal.state;

import java.util.List;
import org.nsdp.spi.Parameter;

/** The method's own parameters. The defaults of the first five are the published ones. */
public final class MethodParameters {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    public static final Parameter<Double> RHO = Parameter.real(
            "rho",
            1,
            0,
            INFINITY,
            "The first weight of the objective; in the default preset, a factor on its own estimate.");
    public static final Parameter<Double> EPSILON = Parameter.real("epsilon", 1e-4, 0, 1, "Short for paper.epsilon.");
    public static final Parameter<Double> DELTA = Parameter.real("delta", 0.9, 0, 1, "Short for paper.delta.");
    public static final Parameter<Double> FEASIBILITY_CURVATURE = Parameter.real(
            "feasibility-curvature",
            1e-3,
            0,
            INFINITY,
            "Paper preset: the first phase's matrix is this times the identity.");
    public static final Parameter<Double> LEAST_CURVATURE = Parameter.real(
            "least-curvature",
            1e-5,
            0,
            INFINITY,
            "Paper preset: the second phase's matrix is max(this, rho) times the Hessian.");
    public static final Parameter<Double> THETA = Parameter.real(
            "theta", 0.1, 0, 1, "Default preset: the share of the first phase's progress that the second may give up.");
    public static final Parameter<Integer> ESCAPES = Parameter.integer(
            "escapes",
            24,
            0,
            1000,
            "The most searches for a better point before a local verdict; unless set, fewer on large problems.");
    public static final Parameter<Boolean> ONE_CALL =
            Parameter.flag("one-call", true, "Default preset: hand a convex quadratic SDP to the subsolver whole.");

    public static final Parameter<Boolean> BARRIER =
            Parameter.flag("barrier", true, "Method auto: false leaves barrier out, and true lets it go first.");

    public static final List<Parameter<?>> ALL =
            List.of(RHO, EPSILON, DELTA, FEASIBILITY_CURVATURE, LEAST_CURVATURE, THETA, ESCAPES, ONE_CALL, BARRIER);

    private MethodParameters() {}
}
