package org.nsdp.cli.internal.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.Variable;
import org.nsdp.api.internal.Text;
import org.nsdp.api.internal.TextTable;
import org.nsdp.cli.internal.arguments.Flag;
import org.nsdp.cli.internal.arguments.Invocation;
import org.nsdp.cli.internal.arguments.SolverOptions;
import org.nsdp.cli.internal.console.ExitStatus;
import org.nsdp.cli.internal.console.Failure;
import org.nsdp.cli.internal.console.Outcome;
import org.nsdp.cli.internal.console.StepCost;
import org.nsdp.cli.internal.console.Structure;
import org.nsdp.cli.internal.json.JsonLine;
import org.nsdp.cli.internal.json.ResultJson;
import org.nsdp.core.Solver;

/** {@code nsdp check}. */
public final class CheckCommand {
    private static final int MOST_NAMES = 8;

    private final Invocation invocation;
    private final Options options;

    /** The problem at its start. The fault is empty where all is finite. */
    private record Start(double objective, double violation, int jacobianNonzeros, String fault) {}

    public CheckCommand(Invocation invocation) {
        this.invocation = invocation;
        options = SolverOptions.shared(invocation).maxIterations(0).build();
    }

    public ExitStatus run() throws IOException {
        ExitStatus status = ExitStatus.SUCCESS;
        for (String file : invocation.arguments().files()) {
            if (invocation.cancelled().getAsBoolean()) {
                return status.orWorse(ExitStatus.NO_ANSWER);
            }
            status = status.orWorse(check(file));
        }
        return status;
    }

    private ExitStatus check(String file) throws IOException {
        long began = System.nanoTime();
        boolean json = invocation.arguments().has(Flag.JSON);
        try {
            Problem problem = invocation.read(file);
            Start start = start(problem);
            if (json) {
                writeJson(file, problem, start);
            } else {
                invocation.terminal().print(file + ": " + Structure.sizes(problem) + "\n" + table(problem, start));
            }
            return start.fault().isEmpty() ? ExitStatus.SUCCESS : ExitStatus.NO_ANSWER;
        } catch (RuntimeException | Error thrown) {
            Outcome failed = new Outcome.Failed(file, Outcome.secondsSince(began), invocation.fail(file, thrown));
            if (json) {
                ResultJson.write(invocation.terminal(), failed, false);
            }
            return failed.exitStatus();
        }
    }

    private Start start(Problem problem) {
        Start given = evaluate(problem);
        if (given.fault().isEmpty() && Structure.constraints(problem, Constraint::isHard) == 0) {
            return given;
        }
        // Only the solver can tell whether hard constraints contradict each other, or find the domain.
        Result first = invocation.solver().solve(problem, options);
        if (given.fault().isEmpty()) {
            return given;
        }
        String fault = first.status() == Status.EVALUATION_ERROR
                ? first.message().replaceFirst("^at the start, ", "")
                : "it lies outside the domain of a function; solve finds a start inside";
        return new Start(given.objective(), given.violation(), given.jacobianNonzeros(), fault);
    }

    private Start evaluate(Problem problem) {
        double[] x = problem.start();
        Evaluator evaluator = problem.newEvaluator();
        try {
            double objective = evaluator.objective(x);
            double violation = Solver.violation(problem, x, options.violation());
            DMatrixSparseCSC jacobian = evaluator.jacobian(x);
            boolean finite = Double.isFinite(objective + violation)
                    && Arrays.stream(evaluator.gradient(x)).allMatch(Double::isFinite)
                    && Arrays.stream(jacobian.nz_values, 0, jacobian.nz_length).allMatch(Double::isFinite);
            String fault = finite ? "" : "a value or a derivative is not finite at the start";
            return new Start(problem.maximizes() ? -objective : objective, violation, jacobian.nz_length, fault);
        } catch (EvaluationException undefined) {
            return new Start(Double.NaN, Double.NaN, 0, Failure.reason(undefined));
        }
    }

    private static String table(Problem problem, Start start) {
        List<String> variables = problem.variables().stream()
                .filter(each -> !each.isHelper())
                .map(each -> each.shape() == Variable.Shape.SCALAR
                        ? each.name()
                        : each.name() + "(" + each.rows() + (each.columns() == 1 ? "" : ", " + each.columns()) + ")"
                                + (each.shape() == Variable.Shape.SYMMETRIC
                                        ? " symmetric"
                                        : each.isDiagonal() ? " diagonal" : ""))
                .toList();
        long affine = Structure.constraints(problem, Constraint::isAffine);
        String degree =
                problem.objectiveDegree().name().toLowerCase(Locale.ROOT).replace("general", "nonlinear");
        TextTable table = new TextTable("ll")
                .row(
                        "variables",
                        Text.list(variables, MOST_NAMES) + "; " + Text.count(Structure.bounds(problem), "bound"))
                .row("objective", degree + (problem.maximizes() ? ", maximized" : ", minimized"))
                .row(
                        "constraints",
                        affine + " affine (" + Structure.constraints(problem, Constraint::isHard) + " hard), "
                                + (problem.constraints().size() - affine) + " nonlinear");
        long helpers = problem.variables().stream()
                .filter(Variable::isHelper)
                .mapToLong(Variable::size)
                .sum();
        if (helpers > 0) {
            table.row(
                    "smooth form", "the kinds and sizes here are those with " + Text.count(helpers, "helper variable"));
        }
        table.row("convexity", convexity(problem));
        if (start.fault().isEmpty()) {
            table.row(
                            "Jacobian",
                            problem.cones().rows() + " x " + problem.size() + ", "
                                    + Text.count(start.jacobianNonzeros(), "nonzero"))
                    .row(
                            "at the start",
                            "objective " + Text.number(start.objective()) + ", violation "
                                    + Text.number(start.violation()));
        } else {
            table.row("at the start", "cannot be evaluated: " + start.fault());
        }
        problem.warnings().forEach(warning -> table.row("warning", warning.toString()));
        return table.format("  ");
    }

    private static String convexity(Problem problem) {
        List<String> unknown = new ArrayList<>(problem.isObjectiveConvex() ? List.of() : List.of("the objective"));
        problem.constraints().stream().filter(each -> !each.isConvex()).forEach(each -> unknown.add(each.name()));
        return unknown.isEmpty() ? "the problem is convex" : "not recognised in " + Text.list(unknown, MOST_NAMES);
    }

    private void writeJson(String file, Problem problem, Start start) throws IOException {
        try (JsonLine json = new JsonLine(invocation.terminal())) {
            json.field("file", file).field("status", start.fault().isEmpty() ? "VALID" : "EVALUATION_ERROR");
            if (!start.fault().isEmpty()) {
                json.field("message", start.fault());
            }
            json.field("size", problem.size())
                    .field("bounds", Structure.bounds(problem))
                    .field("equalities", problem.cones().equalities())
                    .field("inequalities", problem.cones().inequalities())
                    .array("blocks");
            for (Map.Entry<Integer, Integer> blocks :
                    Structure.blocksByOrder(problem.cones()).entrySet()) {
                json.element()
                        .field("order", blocks.getKey())
                        .field("count", blocks.getValue())
                        .end();
            }
            json.end()
                    .field("objectiveDegree", problem.objectiveDegree().name())
                    .field("nonlinearConstraints", Structure.constraints(problem, each -> !each.isAffine()))
                    .field("jacobianNonzeros", start.jacobianNonzeros())
                    .field("objective", start.objective())
                    .field("violation", start.violation())
                    .field("convex", problem.isConvex())
                    .warnings(problem.warnings());
            Optional<StepCost> cost = StepCost.ifLarge(problem);
            if (cost.isPresent()) {
                json.object("stepCost")
                        .field("seconds", cost.get().seconds())
                        .field("bytes", cost.get().bytes())
                        .end();
            }
        }
    }
}
