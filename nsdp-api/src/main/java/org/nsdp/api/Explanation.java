package org.nsdp.api;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.nsdp.api.internal.DiagnosisText;
import org.nsdp.api.internal.ResultText;
import org.nsdp.api.internal.Text;
import org.nsdp.api.internal.TextTable;
import org.nsdp.api.internal.VariableText;

/**
 * A {@link Result} in plain words: the verdict, the constraints in conflict or active, the variables, and what to try
 * next. {@link #toString()} gives all of it as the terminal shows it, abridged where the problem is large. The wording
 * is for people and may change; programs read the result itself.
 */
public final class Explanation {
    private static final int MOST_ROWS = 12;
    private static final int MOST_VARIABLES = 20;
    private static final int MATRIX_SIDE = 8;
    private static final int LONGEST_STATEMENT = 36;

    private final Result result;

    Explanation(Result result) {
        this.result = result;
    }

    /** Returns the verdict in one sentence. */
    public String headline() {
        return switch (result.status()) {
            case OPTIMAL -> "The point satisfies every constraint and the conditions for an optimum.";
            case LEAST_VIOLATION ->
                result.infeasibility() == Infeasibility.PROVEN
                        ? "The problem is infeasible: no point satisfies all the constraints."
                        : "The problem is locally infeasible: no point nearby satisfies all the constraints.";
            case UNBOUNDED ->
                claimsInfeasibility()
                        ? "No feasible point was found, and the objective has no limit either."
                        : "The objective improves without limit over feasible points.";
            case ITERATION_LIMIT -> "The iteration limit came before an answer.";
            case TIME_LIMIT -> "The time limit came before an answer.";
            case STALLED -> "No step makes progress, and the point supports no verdict.";
            case EVALUATION_ERROR -> "The problem cannot be evaluated at its start.";
            case CANCELLED -> "The run was cancelled before an answer.";
        };
    }

    /** Returns sentences on what the point is and how far the verdict holds. */
    public List<String> details() {
        List<String> details = new ArrayList<>();
        switch (result.status()) {
            case STALLED, ITERATION_LIMIT, TIME_LIMIT, CANCELLED -> details.add(gap());
            default -> {}
        }
        if (!result.message().isEmpty() && result.status() != Status.CANCELLED) {
            details.add("Cause: " + result.message());
        }
        switch (result.status()) {
            case EVALUATION_ERROR -> {}
            case UNBOUNDED -> {
                if (claimsInfeasibility()) {
                    details.add(certainty());
                }
            }
            case OPTIMAL -> details.add(reach());
            case LEAST_VIOLATION -> {
                details.add(certainty());
                details.add("The point has the least violation, and the best objective among such points nearby.");
            }
            default ->
                details.add(
                        result.gap().isPresent()
                                ? "The point is feasible, and the best that the run saw or nearly so."
                                : "The point is the best that the run saw. It need not be feasible or optimal.");
        }
        if (result.point() == PointKind.FRITZ_JOHN) {
            details.add("It is a Fritz John point: no constraint qualification holds, so multipliers are not prices.");
        }
        return List.copyOf(details);
    }

    private String gap() {
        return result.gap().isPresent()
                ? "The objective is within about " + Text.number(result.gap().getAsDouble(), 2)
                        + " of that of a nearby optimum. This is an estimate, not a bound."
                : "The run has no evidence of how far the objective is from an optimum. It may be very far.";
    }

    private boolean claimsInfeasibility() {
        return result.infeasibility() != Infeasibility.NONE;
    }

    private String certainty() {
        return result.infeasibility() == Infeasibility.PROVEN
                ? "This is proven: no point anywhere has less violation."
                : "This is local, not proven: a feasible point may exist elsewhere.";
    }

    private String reach() {
        Problem problem = result.problem();
        if (problem.objectiveDegree() == Problem.Degree.CONSTANT) {
            return "The objective is constant, so any feasible point is optimal.";
        }
        if (result.isGlobalOptimum()) {
            return "The problem is convex, so no point anywhere is better.";
        }
        return problem.isConvex()
                ? "The problem is convex, but the multipliers do not prove that no point is better."
                : "The problem is not known to be convex, so a better point may exist elsewhere.";
    }

    /** Returns what to try next, the likeliest remedy first. It is empty where nothing is amiss. */
    public List<String> advice() {
        List<String> advice = new ArrayList<>();
        if (warns(Warning.ENTRYWISE_ORDER)) {
            advice.add("Write << or >> if you mean the semidefinite order, and .<= or .>= if you mean each entry.");
        }
        if (warns(Warning.CALLBACK_FAILED)) {
            advice.add("Mend the callback that threw, or give bounds that keep x where it is defined.");
        }
        if (warns(Warning.ILL_POSED)) {
            advice.add("Bound the variables, and leave the constraints some room, as in P >> 0.001*eye(n).");
        }
        // A run that a faulty callback held back gains nothing from the usual remedies.
        if (!warns(Warning.CALLBACK_FAILED) || result.status() != Status.STALLED) {
            advice.addAll(adviceForStatus());
        }
        return List.copyOf(advice);
    }

    private boolean warns(String code) {
        return result.warnings().stream().anyMatch(warning -> warning.code().equals(code));
    }

    private List<String> adviceForStatus() {
        return switch (result.status()) {
            case OPTIMAL ->
                result.point() == PointKind.FRITZ_JOHN
                        ? List.of("Look for active constraints that repeat each other or leave no interior.")
                        : List.of();
            case LEAST_VIOLATION -> conflictAdvice();
            case UNBOUNDED ->
                claimsInfeasibility()
                        ? conflictAdvice()
                        : List.of(
                                "Check the objective's sign, and look for a missing bound on the variables that are huge.");
            case ITERATION_LIMIT ->
                List.of(
                        "Allow more iterations (--max-iterations), or go on from this point (--warm-start).",
                        "Scale the variables and constraints to similar sizes.");
            case TIME_LIMIT -> List.of("Allow more time (--time-limit), or go on from this point (--warm-start).");
            case STALLED ->
                List.of(
                        "Try other starts (--starts 20), or a looser tolerance (--tolerance).",
                        "Scale the variables and constraints to similar sizes, and check that they are smooth.");
            case EVALUATION_ERROR ->
                List.of("Give a start at which every function and its derivative is finite, and bounds to match.");
            case CANCELLED -> List.of("Go on from this point (--warm-start).");
        };
    }

    private List<String> conflictAdvice() {
        List<String> advice = new ArrayList<>();
        advice.add("Run 'nsdp diagnose' (Solver.diagnose) for every separate conflict, and the changes that mend it.");
        if (result.infeasibility() != Infeasibility.PROVEN) {
            advice.add("Look for a feasible point from other starts (--starts 20).");
        }
        List<Constraint> soft = result.conflicts().stream()
                .map(ConstraintResult::constraint)
                .filter(each -> !each.isHard())
                .toList();
        if (soft.size() > 1 && soft.stream().anyMatch(Constraint::isAffine)) {
            advice.add("Mark an affine constraint 'hard' to make the others give way in its place.");
        }
        if (result.measure() == ViolationMeasure.MAX && !bystanders().isEmpty()) {
            advice.add("Sum the violations (--violation sum), which tends to leave innocent constraints satisfied.");
        }
        return List.copyOf(advice);
    }

    /** Returns the constraints that are violated by more than rounding although the least violation does not rest on them. */
    private List<ConstraintResult> bystanders() {
        List<ConstraintResult> bystanders = new ArrayList<>();
        for (ConstraintResult each : result.constraints()) {
            if (!each.inConflict() && ResultText.isListed(each) && each.violation() > 1e-5 * result.violation()) {
                bystanders.add(each);
            }
        }
        bystanders.sort(Comparator.comparingDouble(ConstraintResult::violation).reversed());
        return bystanders;
    }

    /** Returns the whole explanation, in lines that end with a line feed. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(result.status() + ": " + headline() + "\n");
        for (String detail : details()) {
            text.append(detail).append('\n');
        }
        for (Warning warning : result.warnings()) {
            text.append("Warning ").append(warning).append('\n');
        }
        text.append("\nObjective ").append(ResultText.objective(result));
        text.append(", violation ")
                .append(ResultText.excess(result.violation()))
                .append('\n');
        switch (result.status()) {
            case OPTIMAL -> section(text, "Active constraints", activeTable());
            case LEAST_VIOLATION -> {
                section(text, "Constraints in conflict", conflictTable());
                section(
                        text,
                        "Also violated, by using the room that this forces or in a conflict of their own",
                        violationTable());
            }
            case UNBOUNDED -> section(text, "Constraints in conflict", conflictTable());
            default -> section(text, "Violated constraints", violationTable());
        }
        section(text, "Active bounds", ResultText.activeBounds(result, MOST_ROWS));
        section(text, "Variables", variables());
        List<String> advice = advice();
        section(text, "What to try next", advice.isEmpty() ? "" : "  - " + String.join("\n  - ", advice) + "\n");
        return text.toString();
    }

    private static void section(StringBuilder text, String title, String body) {
        if (!body.isEmpty()) {
            text.append('\n').append(title).append(":\n").append(body);
        }
    }

    private String activeTable() {
        List<ConstraintResult> active = new ArrayList<>(result.constraints());
        active.removeIf(each -> !each.active() || each.constraint().isHelper());
        return table(active, "l", List.of("multiplier"), each -> List.of(ResultText.multiplier(each)));
    }

    private String conflictTable() {
        List<Suspect> suspects = result.suspects();
        TextTable table = new TextTable("llrrr").row(row("member", "as written", ResultText.suspectHeadings(result)));
        for (Suspect each : suspects.subList(0, Math.min(MOST_ROWS, suspects.size()))) {
            String statement = Text.abridged(DiagnosisText.statement(each.requirement()), LONGEST_STATEMENT);
            table.row(row(ResultText.label(each), statement, ResultText.suspect(each)));
        }
        return suspects.isEmpty() ? "" : table.format("  ") + ResultText.more(suspects.size(), MOST_ROWS);
    }

    private String variables() {
        List<VariableText> variables = VariableText.all(result.problem(), result.x());
        StringBuilder text = new StringBuilder();
        variables.stream().limit(MOST_VARIABLES).forEach(each -> text.append(each.abridged(MATRIX_SIDE)));
        return text + ResultText.more(variables.size(), MOST_VARIABLES);
    }

    private String violationTable() {
        return table(bystanders(), "r", List.of("violated by"), each -> List.of(ResultText.excess(each.violation())));
    }

    private static String table(
            List<ConstraintResult> constraints,
            String alignments,
            List<String> headings,
            Function<ConstraintResult, List<String>> cells) {
        if (constraints.isEmpty()) {
            return "";
        }
        TextTable table = new TextTable("ll" + alignments).row(row("constraint", "kind", headings));
        for (ConstraintResult each : constraints.subList(0, Math.min(MOST_ROWS, constraints.size()))) {
            table.row(row(each.name(), ResultText.kind(each.constraint()), cells.apply(each)));
        }
        return table.format("  ") + ResultText.more(constraints.size(), MOST_ROWS);
    }

    private static List<String> row(String name, String kind, List<String> rest) {
        List<String> row = new ArrayList<>(List.of(name, kind));
        row.addAll(rest);
        return row;
    }
}
