package org.nsdp.cli.internal.json;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.Constraint;
import org.nsdp.api.ConstraintResult;
import org.nsdp.api.Iteration;
import org.nsdp.api.PointKind;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Suspect;
import org.nsdp.api.Variable;
import org.nsdp.api.internal.Declared;
import org.nsdp.api.internal.ResultText;
import org.nsdp.cli.internal.console.ExitStatus;
import org.nsdp.cli.internal.console.Outcome;
import org.nsdp.cli.internal.console.Terminal;

/** Writes an outcome in the result format. Scripts depend on its names and meanings. */
public final class ResultJson {
    private ResultJson() {}

    public static void write(Terminal terminal, Outcome outcome, boolean history) throws IOException {
        try (JsonLine json = new JsonLine(terminal)) {
            json.field("file", outcome.file()).field("status", outcome.status());
            if (outcome instanceof Outcome.Solved solved) {
                verdict(json, solved.result());
                variables(json, solved.result());
                constraints(json, solved.result());
                suspects(json, solved.result());
                effort(json, solved);
                if (history) {
                    history(json, solved.result());
                }
            } else if (outcome instanceof Outcome.Failed failed) {
                json.field("message", failed.failure().message()).field("point", PointKind.NONE.name());
                json.field("objective", Double.NaN).field("violation", Double.NaN);
                json.field("seconds", failed.seconds());
            }
        }
    }

    private static void verdict(JsonLine json, Result result) throws IOException {
        if (ExitStatus.of(result.status()) == ExitStatus.NO_ANSWER) {
            json.field("message", result.message().isEmpty() ? result.explain().headline() : result.message());
        }
        json.field("point", result.point().name())
                .field("infeasibility", result.infeasibility().name())
                .field("global", result.isGlobalOptimum())
                .field("objective", result.objective())
                .field("violation", result.violation())
                .field("measure", result.measure().name().toLowerCase(Locale.ROOT))
                .field("residual", result.residual());
        if (result.gap().isPresent()) {
            json.field("gap", result.gap().getAsDouble());
        }
        json.warnings(result.warnings());
    }

    private static void variables(JsonLine json, Result result) throws IOException {
        Problem problem = result.problem();
        labels(json.variables(problem, result.x()), problem);
        json.object("boundMultipliers");
        double[] multipliers = result.boundMultipliers();
        double[] lower = problem.lower();
        double[] upper = problem.upper();
        for (Declared declared : Declared.all(problem)) {
            int offset = problem.variableOffset(declared.first());
            int size = problem.variableOffset(declared.first() + declared.count()) - offset;
            if (multipliers.length > 0 && (anyFinite(lower, offset, size) || anyFinite(upper, offset, size))) {
                json.field(problem, declared, multipliers);
            }
        }
        json.end();
    }

    private static void labels(JsonLine json, Problem problem) throws IOException {
        List<Variable> labelled = problem.variables().stream()
                .filter(variable -> !variable.labels().isEmpty())
                .toList();
        if (!labelled.isEmpty()) {
            json.object("labels");
            for (Variable variable : labelled) {
                json.field(variable.name(), variable.labels());
            }
            json.end();
        }
    }

    private static boolean anyFinite(double[] values, int from, int count) {
        for (int k = from; k < from + count; k++) {
            if (Double.isFinite(values[k])) {
                return true;
            }
        }
        return false;
    }

    private static void suspects(JsonLine json, Result result) throws IOException {
        json.array("suspects");
        for (Suspect each : result.suspects()) {
            json.element().requirement(each.requirement()).indices("rows", each.rows());
            json.field("violation", each.violation()).field("share", each.share());
            json.field("relaxByAtLeast", each.relaxByAtLeast()).end();
        }
        json.end();
    }

    private static void constraints(JsonLine json, Result result) throws IOException {
        json.array("constraints");
        for (ConstraintResult each : result.constraints()) {
            if (!ResultText.isListed(each)) {
                continue;
            }
            json.element()
                    .field("name", each.name())
                    .field("kind", each.constraint().kind().name())
                    .field("violation", each.violation())
                    .field("slack", each.slack())
                    .field("active", each.active())
                    .field("inConflict", each.inConflict())
                    .field("conflictWeight", each.conflictWeight());
            DMatrixRMaj multiplier = each.multiplier();
            if (multiplier.getNumElements() == 0) {
                json.field("multiplier", Double.NaN);
            } else {
                json.field("multiplier", multiplier, shape(each.constraint()));
            }
            json.end();
        }
        json.end();
    }

    private static Variable.Shape shape(Constraint constraint) {
        if (constraint.kind() == Constraint.Kind.MATRIX || constraint.columns() > 1) {
            return Variable.Shape.MATRIX;
        }
        return constraint.rows() > 1 ? Variable.Shape.VECTOR : Variable.Shape.SCALAR;
    }

    private static void effort(JsonLine json, Outcome.Solved solved) throws IOException {
        Result result = solved.result();
        json.field("iterations", result.iterations())
                .field("methods", result.methods())
                .field("barrierSteps", result.barrierSteps())
                .field("subproblems", result.subproblems())
                .field("evaluations", result.evaluations())
                .field("seconds", solved.seconds())
                .components(result.method(), result.components(), result.penalty());
        if (result.kernels().isPresent()) {
            json.field("kernels", result.kernels().get());
        }
    }

    private static void history(JsonLine json, Result result) throws IOException {
        json.array("history");
        for (Iteration iteration : result.history()) {
            json.element()
                    .field("x", iteration.x())
                    .field("objective", iteration.objective())
                    .field("violation", iteration.violation())
                    .field("rho", iteration.rho())
                    .field("step", iteration.step())
                    .field("stepLength", iteration.stepLength())
                    .field("residual", iteration.residual())
                    .field("linearizedViolation", iteration.linearizedViolation())
                    .field("barrier", iteration.isBarrierStep())
                    .end();
        }
        json.end();
    }
}
