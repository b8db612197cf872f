package org.nsdp.core.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.conditions.Conflicts;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.restated.HardPart;
import org.nsdp.core.internal.subproblem.Direction;
import org.nsdp.core.internal.subproblem.LocalModel;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.QsdpStatus;

/** Moves a start onto the hard constraints. They are affine, so every later step keeps them. */
public final class HardConstraints {
    private static final double TOLERANCE = 1e-11;
    private static final int MOST_PROJECTIONS = 3;

    private HardConstraints() {}

    /** Returns the nearest point that meets the hard constraints and the bounds, if the subsolver finds one. */
    public static Optional<double[]> nearest(Run run, double[] x) {
        if (!run.functions().violation().anyHard()) {
            return Optional.of(x);
        }
        Run part = run.aside(HardPart.of(run.problem()), 0);
        Point point = part.at(x);
        double allowed = 0.1 * run.job().tolerance();
        Predicate<Point> met = each -> each.violation() <= allowed && part.isFeasible(each);
        for (int count = 0; count < MOST_PROJECTIONS && !met.test(point); count++) {
            Direction projection = part.subproblems().exact(distance(point, 1), TOLERANCE);
            if (projection.status() == QsdpStatus.INFEASIBLE) {
                break;
            }
            point = part.at(Vectors.plus(point.x(), 1, projection.d()));
        }
        return point.violation() <= allowed ? Optional.of(point.x()) : Optional.empty();
    }

    /** Returns the nearest such point with its derivatives, or nothing where there is none or a function fails. */
    public static Optional<Point> admit(Run run, double[] x) {
        try {
            return nearest(run, x).flatMap(run::tryAt);
        } catch (EvaluationException outsideDomain) {
            return Optional.empty();
        }
    }

    /** Returns the error that names the hard constraints and the bounds that contradict each other. */
    public static InvalidInputException contradiction(Run run, double[] x) {
        Problem problem = HardPart.of(run.problem());
        Run part = run.aside(problem, 0);
        Point point = part.at(x);
        Direction least = part.subproblems().feasibility(distance(point, 0), 1, TOLERANCE);
        double[] weights = Conflicts.weights(problem, point, least.multipliers());
        List<String> names = new ArrayList<>();
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                names.add("'" + problem.constraints().get(k).name() + "'");
            }
        }
        double[] z = least.multipliers().z();
        double terms = Vectors.maxAbs(
                Vectors.termsOfTranspose(point.jacobian(), least.multipliers().y()));
        for (int i = 0; i < z.length; i++) {
            if (Math.abs(z[i]) > 1e-6 * terms) {
                names.add("the " + (z[i] > 0 ? "upper" : "lower") + " bound of " + problem.entryName(i));
            }
        }
        String listed = String.join(", ", names.subList(0, Math.min(20, names.size())))
                + (names.size() > 20 ? " and " + (names.size() - 20) + " more" : "");
        return new InvalidInputException(
                "hard constraints and bounds never give way, and these contradict each other: " + listed);
    }

    private static LocalModel distance(Point point, double weight) {
        return LocalModel.proximal(point, new double[point.x().length], weight);
    }
}
