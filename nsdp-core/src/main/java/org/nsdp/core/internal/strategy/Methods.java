package org.nsdp.core.internal.strategy;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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

/**
 * The methods that a run may use.
 *
 * @param second takes over where the first ends without a verdict
 * @param bilinear whether barrier steps can be reduced, for which they need a strictly feasible point
 */
record Methods(NamedMethod first, @Nullable NamedMethod second, boolean bilinear) {
    private static final String SQP = "sqp";
    static final String BARRIER = "barrier";

    /** From so many variables on, the dozens of factorisations in an SQP step cost more than its fewer steps save. */
    private static final int LARGE = 100;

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
        if (!name.equals(Role.AUTO)) {
            return named(new NamedMethod(name, job.components()), run, start);
        }
        NamedMethod sqp = new NamedMethod(SQP, job.components());
        NamedMethod barrier = new NamedMethod(BARRIER, job.components());
        boolean demanded = job.isSet(MethodParameters.BARRIER);
        if (!(demanded ? job.get(MethodParameters.BARRIER) : !namesSqpComponent(job))
                || barrier.obstacle(problem).isPresent()
                || !fitsSubsolver(run, start)) {
            return new Methods(sqp, null, false);
        }
        boolean bilinear = isBilinear(start);
        boolean large = problem.size() >= LARGE;
        if (demanded || ((bilinear || large) && job.options().warmStart().isEmpty())) {
            return new Methods(barrier, sqp, bilinear);
        }
        return new Methods(
                sqp, large || (problem.cones().blocks() > 0 && !problem.isConvex()) ? barrier : null, bilinear);
    }

    private static Methods named(NamedMethod method, Run run, Point start) {
        boolean barrier = method.name().equals(BARRIER);
        Optional<String> obstacle = method.obstacle(run.problem())
                .or(() -> Optional.of("the subsolver offers no Newton system for it; choose ipm")
                        .filter(why -> barrier && !fitsSubsolver(run, start)));
        if (obstacle.isPresent()) {
            throw new InvalidInputException("the method '" + method.name() + "' cannot be used: " + obstacle.get());
        }
        return new Methods(method, null, barrier && isBilinear(start));
    }

    private static boolean isBilinear(Point start) {
        return Split.ofBilinear(start).isPresent();
    }

    /** The barrier method calls no component but the subsolver. */
    private static boolean namesSqpComponent(Job job) {
        Map<Role, String> named = Role.chosenIn(job.options());
        return Stream.of(Role.HESSIAN, Role.MERIT, Role.LINE_SEARCH, Role.PENALTY)
                .anyMatch(role -> named.containsKey(role) || job.components().isReplaced(role));
    }

    /** A subsolver with a Schur system alone serves the reduced steps. */
    private static boolean fitsSubsolver(Run run, Point start) {
        Selection components = run.job().components();
        return components.kernels().isPresent()
                || (components.anyKernels().isPresent()
                        && Split.ofBilinear(start).isPresent()
                        && components
                                .newQsdpSolver()
                                .schurSystem(start.tangent())
                                .isPresent());
    }

    /** Returns the method that minimises the violation by itself, if it may be used. */
    Optional<NamedMethod> sqp() {
        return both().filter(NamedMethod::minimisesViolation).findFirst();
    }

    /** Returns the method that does not, if there is one. */
    Optional<NamedMethod> other() {
        return both().filter(method -> !method.minimisesViolation()).findFirst();
    }

    private Stream<NamedMethod> both() {
        return Stream.concat(Stream.of(first), Stream.ofNullable(second));
    }

    /** Returns SQP, unless its steps are costly or it may not be used. */
    NamedMethod robust(Problem problem) {
        return problem.size() >= LARGE ? first : sqp().orElse(first);
    }

    /** Returns the method for the short side searches that test a verdict, which a plug-in is not trusted with. */
    NamedMethod forProbes(Problem problem) {
        return robust(problem).trusted();
    }
}
