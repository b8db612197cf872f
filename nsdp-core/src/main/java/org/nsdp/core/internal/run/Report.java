package org.nsdp.core.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.ConstraintResult;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.Suspect;
import org.nsdp.api.Warning;
import org.nsdp.core.internal.conditions.Conflicts;
import org.nsdp.core.internal.diagnosis.Standing;
import org.nsdp.core.internal.judge.Helpers;
import org.nsdp.core.internal.judge.Unfinished;
import org.nsdp.core.internal.judge.global.IllPosedness;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Job;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.wiring.Role;
import org.nsdp.linalg.SymmetricEigen;

/** Puts an outcome in the user's terms. */
final class Report {
    /** From this order on, all of a block's eigenvalues can cost as much as the solve, and wait until they are asked for. */
    private static final int LEAST_DEFERRED_ORDER = 200;

    private final Problem problem;
    private final Run run;
    private final Outcome outcome;
    private final Function<Multipliers, double[]> boundMultipliers;
    private final Point point;
    private final Multipliers multipliers;

    /** The run's problem may restate the user's, but lists the user's constraints first. */
    Report(Problem problem, Run run, Outcome reached, Function<Multipliers, double[]> boundMultipliers) {
        this.problem = problem;
        this.run = run;
        outcome = Unfinished.reviewed(run, reached);
        this.boundMultipliers = boundMultipliers;
        point = Helpers.truthful(outcome.point(), run.job().tolerance());
        multipliers = outcome.reportedMultipliers();
    }

    static Result withoutPoint(Job job, Problem problem, double[] x, Status status, String message) {
        return begin(job, problem, x, status)
                .message(message)
                .boundMultipliers(new double[x.length])
                .build();
    }

    private static Result.Builder begin(Job job, Problem problem, double[] x, Status status) {
        return Result.builder(problem, status, x)
                .measure(job.options().violation())
                .warnings(problem.warnings())
                .subproblems(job.effort().subproblems())
                .evaluations(job.effort().evaluations())
                .components(job.components().names())
                .method(job.options().method().orElse(Role.AUTO))
                .rolesUsed(job.components().used().stream().map(Role::label).toList())
                .penalty(job.components().penaltyName())
                .kernels(job.effort().kernels().orElse(""))
                .seconds(job.seconds());
    }

    Result result(Point start) {
        List<Warning> warnings = new ArrayList<>(problem.warnings());
        Optional<Warning> doubt = IllPosedness.of(run, start, outcome);
        if (doubt.isEmpty() && outcome.claimsInfeasibility()) {
            doubt = Helpers.doubt(outcome.point(), point, run.job().tolerance());
        }
        doubt.ifPresent(warnings::add);
        warnings.addAll(run.job().effort().callbackFailures().warnings());
        warnings.addAll(unusedComponents());
        List<ConstraintResult> constraints = constraints();
        return begin(run.job(), problem, point.x(), outcome.status())
                .point(outcome.kind())
                .infeasibility(infeasibility(doubt.isEmpty()))
                .globalOptimum(outcome.status() == Status.OPTIMAL && outcome.proven() && doubt.isEmpty())
                .warnings(warnings)
                .message(outcome.message())
                .objective((problem.maximizes() ? -point.objective() : point.objective()) + 0.0)
                .violation(point.violation())
                .residual(outcome.residual())
                .gap(Unfinished.gap(run, outcome))
                .constraints(constraints)
                .suspects(outcome.claimsInfeasibility() ? suspects() : List.of())
                .boundMultipliers(activeBounds(multipliers))
                .iterations(Math.max(0, run.history().size() - 1))
                .methods(run.methods())
                .history(run.history())
                .build();
    }

    private List<Warning> unusedComponents() {
        List<Warning> warnings = new ArrayList<>();
        Role.chosenIn(run.job().options()).forEach((role, name) -> {
            if (role != Role.METHOD && !run.job().components().used().contains(role)) {
                String methods = run.methods().isEmpty()
                        ? "no step was taken"
                        : "the steps of " + String.join(" and ", run.methods()) + " had no need of it";
                warnings.add(Warning.of(
                        Warning.UNUSED_COMPONENT,
                        "the " + role.label() + " component '" + name + "' was never called: " + methods));
            }
        });
        return warnings;
    }

    private Infeasibility infeasibility(boolean wellPosed) {
        if (!outcome.claimsInfeasibility()) {
            return Infeasibility.NONE;
        }
        return outcome.proven() && wellPosed ? Infeasibility.PROVEN : Infeasibility.LOCAL;
    }

    private List<Suspect> suspects() {
        double[] x = point.x();
        double[] z = activeBounds(outcome.conflict());
        Problem stated = run.problem();
        if (stated.cones().equals(problem.cones())) {
            return Standing.suspects(
                    problem,
                    x,
                    point.constraints(),
                    point.jacobian(),
                    outcome.conflict().y(),
                    z);
        }
        double[] y = new double[problem.cones().rows()];
        for (int k = 0; k < problem.constraints().size(); k++) {
            System.arraycopy(
                    outcome.conflict().y(),
                    stated.constraintOffset(k),
                    y,
                    problem.constraintOffset(k),
                    problem.constraints().get(k).size());
        }
        Evaluator own = problem.newEvaluator();
        return Standing.suspects(problem, x, own.constraints(x), own.jacobian(x), y, z);
    }

    private double[] activeBounds(Multipliers given) {
        double[] lower = problem.lower();
        double[] upper = problem.upper();
        double[] z = boundMultipliers.apply(given).clone();
        for (int i = 0; i < z.length; i++) {
            double room = z[i] > 0 ? upper[i] - point.x()[i] : point.x()[i] - lower[i];
            z[i] = room <= activeSlack() * point.scale()[i] ? z[i] : 0;
        }
        return z;
    }

    private double activeSlack() {
        return 10 * run.job().tolerance();
    }

    private List<ConstraintResult> constraints() {
        Problem stated = run.problem();
        double[] weights = outcome.claimsInfeasibility()
                ? Conflicts.weights(stated, point, outcome.conflict())
                : new double[stated.constraints().size()];
        List<ConstraintResult> results = new ArrayList<>();
        for (int k = 0; k < problem.constraints().size(); k++) {
            results.add(constraint(problem.constraints().get(k), stated.constraintOffset(k))
                    .conflictWeight(weights[k])
                    .build());
        }
        return results;
    }

    private ConstraintResult.Builder constraint(Constraint constraint, int offset) {
        double[] y = multipliers.y();
        ConstraintResult.Builder result = ConstraintResult.builder(constraint);
        double[] values = point.constraints();
        if (constraint.kind() != Constraint.Kind.MATRIX) {
            int end = offset + constraint.size();
            return result.valued(Arrays.copyOfRange(values, offset, end), activeSlack())
                    .multiplier(new DMatrixRMaj(
                            constraint.rows(), constraint.columns(), false, Arrays.copyOfRange(y, offset, end)));
        }
        int block = point.cones().blockOf(offset);
        int order = constraint.rows();
        result.multiplier(Cones.unpack(y, offset, order));
        return order < LEAST_DEFERRED_ORDER
                ? result.valued(point.eigenvalues(block), activeSlack())
                : result.valued(
                        point.extremes()[point.cones().inequalities() + block],
                        () -> SymmetricEigen.eigenvalues(Cones.unpack(values, offset, order)),
                        activeSlack());
    }
}
