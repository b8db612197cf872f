package org.nsdp.core.internal.run;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.WarmStart;
import org.nsdp.core.internal.judge.Helpers;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.start.DomainSearch;
import org.nsdp.core.internal.start.Faults;
import org.nsdp.core.internal.state.HardConstraints;
import org.nsdp.core.internal.state.Job;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;

/** Turns the problem's start, or a warm start, into the first iterate. */
final class FirstPoint {
    private FirstPoint() {}

    static double[] requested(Problem problem, Options options) {
        double[] x = options.warmStart().map(WarmStart::x).orElseGet(problem::start);
        if (x.length != problem.size()) {
            throw new InvalidInputException(
                    "the warm start has " + x.length + " entries for " + problem.size() + " variables");
        }
        int entry = Vectors.firstNotFinite(x, x.length);
        if (entry >= 0) {
            throw new InvalidInputException("the warm start of " + problem.entryName(entry) + " is " + x[entry]);
        }
        return x;
    }

    /**
     * Returns the nearest point within the bounds and the hard constraints or, where a function fails there, one that
     * a {@link DomainSearch} finds.
     *
     * @param problem the user's problem, which the run's may restate in the same variables
     * @param solver solves the search's own problems
     * @throws EvaluationException if it finds none
     */
    static Point evaluated(Run run, Problem problem, double[] requested, BiFunction<Problem, Options, Result> solver) {
        Job job = run.job();
        // A saved result has no helper variables.
        double[] x = job.options().warmStart().isPresent() ? tight(run, requested) : requested;
        try {
            return admitted(run, x);
        } catch (EvaluationException failure) {
            Function<double[], Optional<Point>> admit = guess -> HardConstraints.admit(run, tight(run, guess));
            return new DomainSearch(problem, job.options(), solver, job::shouldStop)
                    .from(x, admit)
                    .orElseThrow(() -> new EvaluationException(
                            Faults.at(problem, x).orElseGet(() -> String.valueOf(failure.getMessage()))
                                    + (job.shouldStop()
                                            ? "; the search for another start was cut short"
                                            : "; no other start was found")));
        }
    }

    private static double[] tight(Run run, double[] x) {
        return Helpers.tightened(run.functions(), run.functions().clipped(x));
    }

    private static Point admitted(Run run, double[] x) {
        Optional<double[]> nearest = HardConstraints.nearest(run, x);
        if (nearest.isEmpty() && !run.job().shouldStop()) {
            throw HardConstraints.contradiction(run, x);
        }
        return run.at(nearest.orElse(x)).differentiated();
    }

    /** Returns the warm start's multipliers, and zero for each constraint that it does not know. */
    static Multipliers multipliers(Problem problem, Options options) {
        Multipliers multipliers = Multipliers.zero(problem);
        for (int k = 0;
                options.warmStart().isPresent() && k < problem.constraints().size();
                k++) {
            Constraint constraint = problem.constraints().get(k);
            int offset = problem.constraintOffset(k);
            options.warmStart()
                    .get()
                    .multiplier(constraint.name())
                    .ifPresent(given -> pack(constraint, given, multipliers.y(), offset));
        }
        return multipliers;
    }

    private static void pack(Constraint constraint, DMatrixRMaj given, double[] y, int offset) {
        String subject = "the warm start's multiplier of '" + constraint.name() + "'";
        if (given.numRows != constraint.rows() || given.numCols != constraint.columns()) {
            throw new InvalidInputException(subject + " is " + given.numRows + " by " + given.numCols + ", not "
                    + constraint.rows() + " by " + constraint.columns());
        }
        if (Vectors.firstNotFinite(given.data, given.getNumElements()) >= 0) {
            throw new InvalidInputException(subject + " is not finite");
        }
        if (constraint.kind() == Constraint.Kind.MATRIX) {
            Cones.pack(given, y, offset);
            return;
        }
        for (int i = 0; i < constraint.size(); i++) {
            y[offset + i] = given.get(i % given.numRows, i / given.numRows);
        }
    }
}
