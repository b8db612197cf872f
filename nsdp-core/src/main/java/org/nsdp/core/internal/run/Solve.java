package org.nsdp.core.internal.run;

import org.nsdp.api.EvaluationException;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.restated.BoundsAsRows;
import org.nsdp.core.internal.state.Job;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.wiring.Registry;

/** One call of the solver, from the options to the result. */
public final class Solve {
    /** A smaller problem still gets its start assessed when the stop has come already. */
    private static final int MOST_ROWS_AFTER_STOP = 500_000;

    private Solve() {}

    /** Returns the point that the options ask to start from, having checked it. */
    public static double[] start(Problem problem, Options options) {
        return FirstPoint.requested(problem, options);
    }

    /** Solves a problem with options that are known to be valid. */
    public static Result run(Registry registry, Problem problem, Options options) {
        Recipe recipe = Recipe.of(options, problem.hasHessian());
        Job job = recipe.job(registry, options);
        BoundsAsRows softBounds = recipe.softBounds() ? new BoundsAsRows(problem) : null;
        Problem stated = softBounds == null ? problem : softBounds.problem();
        Run first = Run.ofStart(job, stated, 0);
        double[] x = FirstPoint.requested(problem, options);
        Point start;
        try {
            start = FirstPoint.evaluated(first, problem, x, (auxiliary, own) -> run(registry, auxiliary, own));
        } catch (EvaluationException failure) {
            return Report.withoutPoint(
                    job, problem, x, Status.EVALUATION_ERROR, "at the start, " + failure.getMessage());
        }
        boolean costly = stated.cones().rows() > MOST_ROWS_AFTER_STOP;
        if (job.shouldStop() && (costly || start.hardViolation() > job.tolerance())) {
            return new Report(problem, first, Outcome.atLimit(job, start), Multipliers::z).result(start);
        }
        Starts.Finished best = new Starts(recipe.method(), first, start).best(FirstPoint.multipliers(stated, options));

        return new Report(
                        problem,
                        best.run(),
                        best.outcome(),
                        softBounds == null ? Multipliers::z : softBounds::boundMultipliers)
                .result(start);
    }
}
