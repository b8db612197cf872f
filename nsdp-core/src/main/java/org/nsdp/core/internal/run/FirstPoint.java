package org.nsdp.core.internal.run;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.WarmStart;
import org.nsdp.core.internal.judge.Helpers;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.HardConstraints;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;

/** Turns the problem's start, or a warm start, into the first iterate. */
final class FirstPoint {
    private static final double PUSH = 1e-2;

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
     * Returns the nearest point within the bounds and the hard constraints. Where a function fails there, as log does
     * on the bound 0, a point just inside the bounds is tried.
     *
     * @throws EvaluationException if both fail
     */
    static Point evaluated(Run run, double[] requested) {
        double[] clipped = run.functions().clipped(requested);
        // A saved result has no helper variables.
        double[] x =
                run.job().options().warmStart().isPresent() ? Helpers.tightened(run.functions(), clipped) : clipped;
        try {
            return admitted(run, x);
        } catch (EvaluationException failure) {
            double[] inside = offBounds(run.functions(), x);
            if (Arrays.equals(inside, x)) {
                throw failure;
            }
            return admitted(run, inside);
        }
    }

    private static Point admitted(Run run, double[] x) {
        Optional<double[]> nearest = HardConstraints.nearest(run, x);
        if (nearest.isEmpty() && !run.job().shouldStop()) {
            throw HardConstraints.contradiction(run, x);
        }
        return run.at(nearest.orElse(x)).differentiated();
    }

    private static double[] offBounds(Functions functions, double[] x) {
        double[] inside = x.clone();
        for (int i = 0; i < x.length; i++) {
            double push = PUSH
                    * Math.min(
                            Math.max(1, Math.abs(x[i])),
                            functions.upper()[i] - functions.lower()[i]);
            inside[i] += x[i] == functions.lower()[i] ? push : x[i] == functions.upper()[i] ? -push : 0;
        }
        return inside;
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
