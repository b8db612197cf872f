package org.nsdp.core.internal.strategy;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.method.NamedMethod;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Split;
import org.nsdp.core.internal.state.Job;
import org.nsdp.core.internal.state.MethodParameters;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.wiring.Role;
import org.nsdp.core.internal.wiring.Selection;
import org.nsdp.spi.Qsdp;

/**
 * The methods that a run may use.
 *
 * @param second takes over where the first ends without a verdict
 * @param bilinear whether the barrier method goes first and needs a strictly feasible point for its reduced steps
 */
record Methods(NamedMethod first, @Nullable NamedMethod second, boolean bilinear) {
    static final String SQP = "sqp";
    static final String BARRIER = "barrier";

    /** From so many variables on, the dozens of factorisations in an SQP step cost more than its fewer steps save. */
    private static final int LARGE = (int) 100;

    /** Returns whether the options let SQP hand a problem to the subsolver whole. */
    static boolean allowOneCall(Job job) {
        String name = job.options().method().orElse(Role.AUTO);
        return (name.equals(Role.AUTO) || name.equals(SQP)) && job.get(MethodParameters.ONE_CALL);
    }

    /**
     * Chooses by the options and the problem's structure.
     *
     * @throws InvalidInputException if the user's method cannot be used on the problem
     */
    static Methods of(Run run, Point start) {
        Job job = run.job();
        Problem problem = run.problem();
        String name = job.options().method().orElse(Role.AUTO);
        NamedMethod sqp = new NamedMethod(SQP, job.components());
        NamedMethod barrier = new NamedMethod(BARRIER, job.components());
        if (!name.equals(Role.AUTO)) {
            NamedMethod named = new NamedMethod(name, job.components());
            named.obstacle(problem)
                    .or(() -> name.equals(BARRIER) && !fitsSubsolver(run, start)
                            ? Optional.of("the subsolver offers no Newton system for it; choose ipm")
                            : Optional.empty())
                    .ifPresent(why -> {
                        throw new InvalidInputException("the method '" + name + "' cannot be used: " + why);
                    });
            return new Methods(
                    named, null, name.equals(BARRIER) && Split.ofBilinear(start).isPresent());
        }
        boolean demanded = job.isSet(MethodParameters.BARRIER);
        if (!(demanded ? job.get(MethodParameters.BARRIER) : !namesSqpComponent(job))
                || barrier.obstacle(problem).isPresent()
                || !fitsSubsolver(run, start)) {
            return new Methods(sqp, null, false);
        }
        boolean bilinear = Split.ofBilinear(start).isPresent();
        boolean large = problem.size() >= LARGE;
        if (demanded || ((bilinear || large) && job.options().warmStart().isEmpty())) {
            return new Methods(barrier, sqp, bilinear);
        }
        Cones cones = problem.cones();
        boolean curvedCone =
                !problem.isConvex() && IntStream.range(0, cones.blocks()).anyMatch(block -> cones.order(block) > 1);
        return new Methods(sqp, curvedCone || large ? barrier : null, bilinear);
    }

    /** The barrier method calls no component but the subsolver. */
    private static boolean namesSqpComponent(Job job) {
        Map<Role, String> named = Role.chosenIn(job.options());
        return Stream.of(Role.HESSIAN, Role.MERIT, Role.LINE_SEARCH, Role.PENALTY)
                .anyMatch(role -> named.containsKey(role) || job.components().isReplaced(role));
    }

    private static boolean fitsSubsolver(Run run, Point start) {
        Selection components = run.job().components();
        return components.kernels().isPresent()
                || (components.anyKernels().isPresent()
                        && Split.ofBilinear(start).isPresent()
                        && components
                                .newQsdpSolver()
                                .schurSystem(Qsdp.builder(start.gradient())
                                        .constraints(start.cones(), start.jacobian(), start.constraints())
                                        .build())
                                .isPresent());
    }

    /** Returns the one that is not this, if there are two. */
    Optional<NamedMethod> other(NamedMethod method) {
        return Optional.ofNullable(method.equals(first) ? second : first);
    }

    /** Returns a method that minimises the violation by itself, if one may be used. */
    Optional<NamedMethod> elastic() {
        return Stream.concat(Stream.of(first), Stream.ofNullable(second))
                .filter(NamedMethod::minimisesViolation)
                .findFirst();
    }

    /** Returns the method for short side searches: SQP, unless its steps are costly or it may not be used. */
    NamedMethod forProbes(Problem problem) {
        return problem.size() >= LARGE ? first : elastic().orElse(first);
    }
}
