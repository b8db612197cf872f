package org.nsdp.qsdp.ojalgo;

import java.util.Arrays;
import java.util.Optional;

/** Recognises the rays along which the iterates diverge when a problem has no solution. */
final class Certificates {
    private static final double TOLERANCE = 1e-9;

    private Certificates() {}

    /** Returns the multipliers, scaled to b'y = 1, if they show that no point far beyond the size of x is feasible. */
    static Optional<Iterate> ofInfeasibility(ScaledProblem problem, Iterate iterate) {
        double margin = Vectors.dot(problem.constants, iterate.y());
        double force = Vectors.norm(Vectors.times(problem.transposed, iterate.y()));
        double rounding = Vectors.EPSILON * Vectors.norm(iterate.y());
        if (!((force + rounding) * (1 + 1e-4 * Vectors.norm(iterate.x())) < TOLERANCE * margin)) {
            return Optional.empty();
        }
        return Optional.of(
                new Iterate(problem.clamp(iterate.x()), Vectors.scaled(problem.objectiveScale / margin, iterate.y())));
    }

    /** Returns the move, scaled to length 1, if the objective falls along it and nothing ends it. */
    static Optional<Iterate> ofUnboundedness(ScaledProblem problem, double[] move) {
        double length = Vectors.norm(move);
        if (!(length > 1e-6)) {
            return Optional.empty();
        }
        // Entries that are only left over from the bounded part of the move are dropped.
        double[] ray = Arrays.stream(move)
                .map(entry -> Math.abs(entry) > TOLERANCE * length ? entry / length : 0)
                .toArray();
        double allowed = -TOLERANCE * Vectors.dot(problem.linear, ray);
        // Curvature ends a ray however slight it is, so Qx must vanish to the rounding of its own terms.
        double curvature = Vectors.norm(Vectors.times(problem.quadratic, ray));
        boolean endless = allowed > 0
                && curvature <= Math.min(allowed, 1e-13 * Vectors.norm(Vectors.absoluteTimes(problem.quadratic, ray)))
                && Vectors.norm(new Projection(problem, Vectors.times(problem.coefficients, ray)).value()) <= allowed;
        return endless ? Optional.of(new Iterate(ray, new double[problem.rows])) : Optional.empty();
    }
}
