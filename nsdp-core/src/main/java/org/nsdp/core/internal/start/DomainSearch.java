package org.nsdp.core.internal.start;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.Constraint;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.internal.Domain;

/**
 * Looks for a point at which all functions have values and slopes, near a start at which one has not.
 *
 * <ol>
 *   <li>It steps off the bounds on which the start lies.
 *   <li>It moves to the nearest point that has half of the widest {@linkplain Margins margin} inside the affine
 *       constraints, the bounds and, for a model, the conditions of its {@link Domain}. That may bring to light the
 *       conditions of functions further out, and is then repeated.
 *   <li>It tries {@link Guesses}, which is all that helps against a pole or a callback's own domain.
 * </ol>
 */
public final class DomainSearch {
    /** A margin below this is not told from none, and the next look is closer. */
    private static final double THIN = 1e-3;
    /** The units of each look, as shares of the variables' sizes. A still closer one would see rounding. */
    private static final double[] RADII = {1, 1e-4, 1e-8, 1e-12};
    /** An auxiliary problem that takes longer is left to the guesses. */
    private static final int MOST_ITERATIONS = 200;

    /** What holds beside the domain's conditions. */
    private enum Company {
        /** All affine constraints and the bounds, with the margin. A callback or an inverse often relies on that. */
        INTERIOR,
        /** The same without the margin, since they may have no interior. */
        AFFINE,
        /** Only what never gives way, since the others may contradict the domain. */
        HARD
    }

    private final Problem problem;
    private final Options options;
    private final BiFunction<Problem, Options, Result> solver;
    private final BooleanSupplier stop;
    private final Guesses guesses;
    private final int rounds;

    /**
     * Prepares a search.
     *
     * @param given the options of the solve; each of its starts buys a round of guesses
     */
    public DomainSearch(
            Problem problem, Options given, BiFunction<Problem, Options, Result> solver, BooleanSupplier stop) {
        this.problem = problem;
        this.solver = solver;
        this.stop = stop;
        Options.Builder own = Options.builder()
                .maxIterations(MOST_ITERATIONS)
                .seed(given.seed())
                .cancelWhen(stop);
        given.component(ComponentKind.QSDP).ifPresent(own::qsdp);
        options = own.build();
        guesses = new Guesses(problem, given.seed());
        rounds = given.starts();
    }

    /**
     * Searches from a start within the bounds.
     *
     * @param admit evaluates a point for the solve, or gives nothing outside the domain
     * @return the first thing that it gives
     */
    public <T> Optional<T> from(double[] start, Function<double[], Optional<T>> admit) {
        double[] offBounds = guesses.offBounds(start);
        Optional<T> found = Arrays.equals(offBounds, start) ? Optional.empty() : admit.apply(offBounds);
        if (found.isPresent()) {
            return found;
        }
        double[] x = start;
        for (int known = -1; !stop.getAsBoolean(); ) {
            Problem conditions = conditions(x);
            int count = conditions == null ? 0 : conditions.constraints().size();
            if (count <= known) {
                break;
            }
            known = count;
            Optional<double[]> centred = centred(x, conditions);
            found = centred.flatMap(admit);
            if (found.isPresent()) {
                return found;
            }
            x = centred.orElse(x);
        }
        return guesses.around(x, rounds)
                .takeWhile(guess -> !stop.getAsBoolean())
                .map(admit)
                .flatMap(Optional::stream)
                .findFirst();
    }

    private @Nullable Problem conditions(double[] x) {
        return problem.newEvaluator() instanceof Domain domain
                ? domain.conditions(x).orElse(null)
                : null;
    }

    private Optional<double[]> centred(double[] x, @Nullable Problem conditions) {
        double[] first = conditions == null || Margins.isAffine(conditions) ? x : guesses.beside(x);
        try {
            return centred(first, conditions, List.of(Company.INTERIOR, Company.AFFINE))
                    .or(() -> centred(first, conditions, List.of(Company.HARD)));
        } catch (EvaluationException unevaluable) {
            return Optional.empty();
        }
    }

    /** Looks ever closer while the widest margin is near 0, as it is where a domain is narrow in its variables' units. */
    private Optional<double[]> centred(double[] x, @Nullable Problem conditions, List<Company> companies) {
        double[] centre = x;
        for (double radius : RADII) {
            double[] closer = null;
            for (Company company : companies) {
                Margins margins = margins(centre, conditions, company, radius);
                if (!margins.hasMargin() || stop.getAsBoolean()) {
                    continue;
                }
                Result widest = solver.apply(margins.widest(), options);
                double margin = holds(widest) ? margins.margin(widest.x()) : Double.NEGATIVE_INFINITY;
                if (margin > THIN) {
                    Result nearest = solver.apply(margins.nearest(margin / 2), options);
                    return Optional.of(margins.point((holds(nearest) ? nearest : widest).x()));
                }
                if (margin > -THIN) {
                    Result nearest = solver.apply(margins.nearest(margin - THIN * THIN), options);
                    closer = margins.point((holds(nearest) ? nearest : widest).x());
                }
            }
            if (closer == null) {
                break;
            }
            centre = closer;
        }
        return Optional.empty();
    }

    private static boolean holds(Result result) {
        return result.status() != Status.EVALUATION_ERROR && result.violation() < THIN / 10;
    }

    private Margins margins(double[] centre, @Nullable Problem conditions, Company company, double radius) {
        Linearised affine =
                Linearised.at(problem, company == Company.HARD ? Constraint::isHard : Constraint::isAffine, centre);
        Linearised arguments = conditions == null ? null : Linearised.at(conditions, any -> true, centre);
        return new Margins(centre, arguments, affine, company == Company.INTERIOR, radius);
    }
}
