package org.nsdp.core.internal.judge.global;

import java.util.stream.Stream;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.PointKind;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.core.internal.conditions.Conflicts;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.linalg.internal.Vectors;

/** Decides whether a verdict holds for all points, and not only nearby. */
public final class Certificates {
    /** A Farkas certificate must cancel to rounding: the data would have to change in their last digits to break it. */
    private static final double EXACT = 1e-13;

    /** It must account for all of the violation but this share. */
    private static final double UNEXPLAINED = 1e-3;

    /** Eigenvalues of a block's multiplier below this share of the largest are the subsolver's noise. */
    private static final double NOISE = 1e-7;

    /** The duality gap is closed within so many tolerances. It sums what the test of optimality bounds one by one. */
    private static final double CLOSED = 10;

    private Certificates() {}

    /** Returns the outcome, marked as proven if its multipliers bound the objective or the violation everywhere. */
    public static Outcome checked(Run run, Outcome outcome) {
        boolean proven = outcome.status() == Status.OPTIMAL
                ? closesTheGap(run, outcome)
                : outcome.status() == Status.LEAST_VIOLATION && provesInfeasibility(run, outcome);
        return proven ? outcome.asProven() : outcome;
    }

    private static boolean closesTheGap(Run run, Outcome outcome) {
        Problem problem = run.problem();
        if (problem.objectiveDegree() == Problem.Degree.CONSTANT) {
            return true;
        }
        Point point = outcome.point();
        double share = CLOSED * run.job().tolerance();
        double size = run.valueUnit(point);
        return problem.isConvex()
                && outcome.kind() == PointKind.KKT
                && new DualBound(point, 1, share, size, share * size)
                                .from(outcome.multipliers().y(), run.job()::shouldStop)
                        >= point.objective() - share * size;
    }

    /** For y of dual norm 1, v(x) ≥ y'c(x) everywhere. The certificate may use convex constraints only. */
    private static boolean provesInfeasibility(Run run, Outcome outcome) {
        Point point = outcome.point();
        double violation = point.violation();
        DualBound bound = new DualBound(point, 0, EXACT, violation, UNEXPLAINED * violation);
        return Stream.of(true, false)
                .map(denoised -> candidate(run.problem(), outcome, denoised))
                .anyMatch(y -> bound.from(y, run.job()::shouldStop) >= (1 - UNEXPLAINED) * violation);
    }

    /** What looks like noise is tried without, and then with: it may belong to a constraint in much larger units. */
    private static double[] candidate(Problem problem, Outcome outcome, boolean denoised) {
        double[] weights = Conflicts.weights(problem, outcome.point(), outcome.conflict());
        double[] given = outcome.conflict().y();
        double[] y = new double[given.length];
        double[] pulls = Vectors.times(
                given,
                Vectors.termsOf(outcome.point().jacobian(), outcome.point().scale()));
        for (int k = 0; k < weights.length; k++) {
            Constraint constraint = problem.constraints().get(k);
            int offset = problem.constraintOffset(k);
            if (!constraint.isConvex() || (denoised && weights[k] == 0)) {
                continue;
            }
            if (constraint.kind() == Constraint.Kind.MATRIX) {
                SymmetricEigen eigen = SymmetricEigen.of(Cones.unpack(given, offset, constraint.rows()));
                double least = denoised ? NOISE * Vectors.maxAbs(eigen.values()) : 0;
                Cones.pack(eigen.map(value -> value > least ? value : 0), y, offset);
                continue;
            }
            double least = denoised ? NOISE * Vectors.maxAbs(pulls, offset, offset + constraint.size()) : 0;
            for (int row = offset; row < offset + constraint.size(); row++) {
                boolean inCone = constraint.kind() == Constraint.Kind.EQUALITY || given[row] > 0;
                y[row] = inCone && Math.abs(pulls[row]) >= least ? given[row] : 0;
            }
        }
        return y;
    }
}
