package org.nsdp.benchmark;

import java.util.stream.IntStream;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.api.internal.Text;
import org.nsdp.core.Solver;

/** A result beside the known answer. Its objective and violation are recomputed from the point. */
record Answer(Expected expected, Result result, double objective, double violation) {
    /** How far the reported objective may lie from the point's, relative to 1 + its size. */
    private static final double SAME_OBJECTIVE = 1e-6;

    static Answer of(Expected expected, Solver solver, Options options) {
        return of(expected, solver.solve(expected.read(), options));
    }

    static Answer of(Expected expected, Result result) {
        Problem problem = result.problem();
        try {
            double objective =
                    (problem.maximizes() ? -1 : 1) * problem.newEvaluator().objective(result.x());
            return new Answer(expected, result, objective, Solver.violation(problem, result.x(), ViolationMeasure.MAX));
        } catch (EvaluationException outsideDomain) {
            return new Answer(expected, result, Double.NaN, Double.NaN);
        }
    }

    boolean isRight() {
        Status status = result.status();
        if (isFalseClaim()) {
            return false;
        }
        if (expected.mayBeUndecided()
                && (status == Status.STALLED
                        || status == Status.ITERATION_LIMIT
                        || (hasVerdict() && (isWarned() || expected.match() == Expected.Match.LOCAL)))) {
            return true;
        }
        return (hasVerdict() || status == Status.STALLED)
                ? expected.accepts(status.name(), objective, violation)
                : expected.status().equals(status.name());
    }

    boolean isWarned() {
        return !result.warnings().isEmpty();
    }

    /** Returns whether the known answer, or the point itself, refutes what the result says. */
    boolean isFalseClaim() {
        if (result.status() == Status.UNBOUNDED) {
            return !expected.status().equals("UNBOUNDED");
        }
        if (result.infeasibility() == Infeasibility.PROVEN && !expected.status().equals("LEAST_VIOLATION")) {
            return true;
        }
        if (result.isGlobalOptimum() && expected.refutesGlobal(result.objective())) {
            return true;
        }
        boolean sameObjective = Math.abs(objective - result.objective()) <= SAME_OBJECTIVE * (1 + Math.abs(objective));
        return hasVerdict() && !(sameObjective && (result.status() != Status.OPTIMAL || isFeasible()));
    }

    private boolean hasVerdict() {
        return result.status() == Status.OPTIMAL || result.status() == Status.LEAST_VIOLATION;
    }

    private boolean isFeasible() {
        double[] x = result.x();
        double[] lower = result.problem().lower();
        double[] upper = result.problem().upper();
        return violation <= Expected.SAME_VIOLATION
                && IntStream.range(0, x.length)
                        .allMatch(i -> Math.max(lower[i] - x[i], x[i] - upper[i]) <= Expected.SAME_VIOLATION);
    }

    @Override
    public String toString() {
        return expected.name() + ": " + result.status() + ", f = " + Text.number(objective, 8) + ", v = "
                + Text.number(violation, 3);
    }
}
