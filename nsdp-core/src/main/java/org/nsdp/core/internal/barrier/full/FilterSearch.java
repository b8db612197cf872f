package org.nsdp.core.internal.barrier.full;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.nsdp.api.Constraint;
import org.nsdp.core.internal.newton.ConicForm;
import org.nsdp.core.internal.problem.Congruence;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;

/** Backtracks along a direction until the {@link Filter} accepts a trial, with second-order corrections of the first. */
final class FilterSearch {
    /** So many trials shorten a step a millionfold. */
    private static final int MOST_TRIALS = 20;

    private static final int MOST_CORRECTIONS = 4;

    /**
     * Under curved equalities a variable moves by at most so many scales, since the filter would accept a leap over many
     * periods of a sine. The limit widens by a factor whenever it alone has cut a step.
     */
    private static final double FIRST_MOVE_LIMIT = 2;

    private static final double WIDER = 1.2;

    /** The filter is cleared once μ has changed by this factor. */
    private static final double SAME_MU = 2;

    /** The estimates of rounding may be too low by this factor. */
    private static final double NOISE = 10 * Vectors.EPSILON;

    /** A share of a direction that was accepted. */
    record Step(Iterate next, Direction direction, double length, double toBoundary, int halvings) {}

    private final Run run;
    private final ConicForm form;
    private final double[] sizes;
    private final double[] damping;
    private final double unit;
    private final Filter filter;
    private double filterMu;
    private double moveLimit;

    FilterSearch(Run run, ConicForm form, Iterate first, double[] sizes, double[] damping, double unit) {
        this.run = run;
        this.form = form;
        this.sizes = sizes;
        this.damping = damping;
        this.unit = unit;
        boolean curved = run.problem().constraints().stream()
                .anyMatch(each -> each.kind() == Constraint.Kind.EQUALITY && !each.isAffine());
        moveLimit = curved ? FIRST_MOVE_LIMIT : Double.POSITIVE_INFINITY;
        filter = new Filter(theta(first.residual()));
    }

    /** Returns the step, if one is accepted. Unless it backtracks, only the longest and its corrections are tried. */
    Optional<Step> along(NewtonEquations equations, Direction direction, double toBoundary, boolean backtracks) {
        double mu = direction.target().mu();
        if (mu > SAME_MU * filterMu || SAME_MU * mu < filterMu) {
            filter.clear();
            filterMu = mu;
        }
        Iterate from = equations.iterate;
        Filter.Pair origin = pair(from, mu);
        double slope =
                (Vectors.dot(equations.gradient, direction.dx()) - mu * Vectors.dot(equations.pull, direction.ds()))
                        / unit;
        Filter.Pair noise = noise(equations, direction, origin);
        double reach = Vectors.maxAbs(Vectors.over(
                Arrays.copyOf(direction.dx(), from.point().x().length),
                from.point().scale()));
        double room = from.slack().room(direction.ds(), toBoundary);
        double length = Math.min(room, moveLimit / reach);
        for (int count = 0; count < (backtracks ? MOST_TRIALS : 1) && !run.job().shouldStop(); count++, length /= 2) {
            double share = length;
            Optional<Step> step = corrected(
                    equations,
                    new Step(from, direction, length, toBoundary, count),
                    count == 0 ? MOST_CORRECTIONS : 0,
                    trial -> filter.accepts(origin, pair(trial, mu), share, slope, noise));
            if (step.isPresent()) {
                moveLimit *= length < room && count == 0 ? WIDER : 1;
                return step;
            }
        }
        return Optional.empty();
    }

    /** Tries a step, and then corrects it for as long as that lowers the infeasibility which it causes. */
    private Optional<Step> corrected(
            NewtonEquations equations, Step first, int corrections, Predicate<Iterate> accepted) {
        Iterate from = equations.iterate;
        Direction direction = first.direction();
        double length = first.length();
        double[] residual = from.residual();
        double last = Double.POSITIVE_INFINITY;
        for (int count = 0; ; count++) {
            Iterate trial = from.moved(form, direction, length)
                    .filter(each -> each.point().hardViolation() <= run.job().tolerance() / 2)
                    .orElse(null);
            if (trial == null) {
                return Optional.empty();
            }
            Optional<Iterate> held = trial.withTrueBlocks(form, from);
            if (held.filter(accepted).filter(each -> each.isSmooth(form)).isPresent()) {
                return Optional.of(new Step(held.get(), direction, length, first.toBoundary(), first.halvings()));
            }
            double theta = theta(trial.residual());
            if (count == corrections
                    || !(theta < last)
                    || (count == 0 && held.isPresent() && theta <= theta(residual))) {
                return Optional.empty();
            }
            last = theta;
            residual = Vectors.plus(trial.residual(), length, residual);
            direction = equations.solve(direction.target(), residual);
            length = from.slack().room(direction.ds(), first.toBoundary());
        }
    }

    /** An equality also gives way by the change of its multiplier over its weight. */
    private Filter.Pair noise(NewtonEquations equations, Direction direction, Filter.Pair origin) {
        double[] terms = Vectors.termsOf(
                equations.jacobian, Arrays.copyOf(equations.iterate.point().x(), equations.jacobian.numCols));
        double yielded =
                theta(Vectors.over(Arrays.copyOf(direction.dy(), equations.weights.length), equations.weights));
        double priced = Vectors.dot(Congruence.envelope(form.cones(), equations.y.vector()), terms);
        return new Filter.Pair(NOISE * theta(terms) + 2 * yielded, NOISE * (Math.abs(origin.phi()) + priced / unit));
    }

    private double theta(double[] residual) {
        double sum = 0;
        for (int row = 0; row < residual.length; row++) {
            sum += Math.abs(residual[row]) / sizes[row];
        }
        return sum;
    }

    private Filter.Pair pair(Iterate at, double mu) {
        double barrier = Vectors.dot(damping, at.slack().vector()) - at.slack().logDeterminant();
        return new Filter.Pair(theta(at.residual()), (at.point().objective() + mu * barrier) / unit);
    }
}
