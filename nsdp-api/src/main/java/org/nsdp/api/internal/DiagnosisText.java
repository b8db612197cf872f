package org.nsdp.api.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.nsdp.api.Conflict;
import org.nsdp.api.Constraint;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.Requirement;
import org.nsdp.api.Warning;

/** A diagnosis in plain words, for the terminal and the report. */
public final class DiagnosisText {
    private static final int MOST_CONFLICTS = 20;
    private static final int MOST_MEMBERS = 12;
    private static final int MOST_NAMES = 6;
    private static final int LONGEST_STATEMENT = 52;
    /** An amount is as accurate as the solve that found it. */
    private static final int DIGITS = 5;

    /** An amount in a plan has been rounded already, where it may be. */
    private static final int PLAN_DIGITS = 12;

    private static final int MOST_DIGITS = 15;
    private static final double NEAR_ZERO = Math.pow(10, -DIGITS);

    private DiagnosisText() {}

    /** Returns all of it, abridged where it is long, in lines that end with a line feed. */
    public static String of(Diagnosis diagnosis) {
        StringBuilder text = new StringBuilder(diagnosis.status() + ": " + headline(diagnosis) + "\n");
        for (Warning warning : diagnosis.problem().warnings()) {
            text.append("Warning ").append(warning).append('\n');
        }
        if (!diagnosis.plan().isEmpty()) {
            text.append("\nPlan. ").append(planLead(diagnosis)).append('\n');
            text.append(table(diagnosis.plan(), MOST_CONFLICTS, DiagnosisText::planned));
        }
        List<Conflict> conflicts = diagnosis.conflicts();
        for (int k = 0; k < Math.min(MOST_CONFLICTS, conflicts.size()); k++) {
            Conflict conflict = conflicts.get(k);
            text.append('\n')
                    .append(title(conflict, k))
                    .append(". ")
                    .append(lead(conflict))
                    .append('\n');
            text.append(table(conflict.members(), MOST_MEMBERS, DiagnosisText::remedy));
            remarks(conflict).forEach(remark -> text.append("  ").append(remark).append('\n'));
        }
        if (conflicts.size() > MOST_CONFLICTS) {
            text.append("\n... and ").append(Text.count(conflicts.size() - MOST_CONFLICTS, "more conflict"));
            text.append(", which --json and --report list.\n");
        }
        List<String> closing = closing(diagnosis);
        return text + (closing.isEmpty() ? "" : "\n" + String.join("\n", closing) + "\n");
    }

    private static String table(List<Conflict.Member> members, int most, Function<Conflict.Member, String> remedy) {
        TextTable table = new TextTable("lll");
        for (Conflict.Member member : members.subList(0, Math.min(most, members.size()))) {
            String statement = Text.abridged(statement(member.requirement()), LONGEST_STATEMENT);
            table.row(label(member.requirement()), statement, remedy.apply(member));
        }
        return table.format("  ") + ResultText.more(members.size(), most);
    }

    /** Returns the sentence that introduces a plan. */
    public static String planLead(Diagnosis diagnosis) {
        return (diagnosis.plan().size() == 1 ? "This change makes" : "Together these changes make")
                + " the whole problem feasible, as a solve has confirmed:";
    }

    /** Returns one change of a plan. */
    public static String planned(Conflict.Member member) {
        return change(member, PLAN_DIGITS);
    }

    /** Returns the verdict in one sentence. */
    public static String headline(Diagnosis diagnosis) {
        int count = diagnosis.conflicts().size();
        return switch (diagnosis.status()) {
            case FEASIBLE -> "A point satisfies every constraint and bound.";
            case UNDECIDED -> "Neither a feasible point nor a conflict was found.";
            case INFEASIBLE ->
                "The problem has " + (diagnosis.isComplete() ? "" : "at least ")
                        + Text.count(count, count == 1 ? "conflict" : "separate conflict") + ".";
        };
    }

    /** Returns sentences on what is known of the rest of the problem. */
    public static List<String> closing(Diagnosis diagnosis) {
        List<String> sentences = new ArrayList<>();
        if (!diagnosis.message().isEmpty()) {
            sentences.add("The diagnosis is incomplete: " + diagnosis.message() + ".");
        }
        if (diagnosis.status() == Diagnosis.Status.INFEASIBLE
                && diagnosis.point().isPresent()) {
            boolean settled = diagnosis.conflicts().size() == 1
                    && diagnosis.conflicts().get(0).members().stream()
                            .allMatch(member -> member.relaxByWithRest() == member.relaxBy());
            sentences.add(
                    settled
                            ? "That is the only conflict: each of these changes makes the whole problem feasible."
                            : "All other constraints and bounds hold together. A member may be in further conflicts, so "
                                    + (diagnosis.plan().isEmpty()
                                            ? "diagnose again after a change. No plan for the whole problem was confirmed."
                                            : "diagnose again after any change other than the plan."));
        }
        return sentences;
    }

    /** Returns the heading of the conflict at a place in its list. */
    public static String title(Conflict conflict, int place) {
        return "Conflict " + (place + 1) + (conflict.infeasibility() == Infeasibility.PROVEN ? ", proven" : ", local");
    }

    /** Returns the sentence that introduces the members. */
    public static String lead(Conflict conflict) {
        if (!conflict.isIrreducible()) {
            return "These cannot all hold, but some may be innocent:";
        }
        return conflict.members().size() == 1 ? "This cannot hold:" : "Any one of these changes mends it:";
    }

    /** Returns the limits of what is claimed of a conflict. */
    public static List<String> remarks(Conflict conflict) {
        List<String> remarks = new ArrayList<>();
        if (!conflict.assumptions().isEmpty()) {
            List<String> signs =
                    conflict.assumptions().stream().map(Requirement::toString).toList();
            remarks.add("Taken from the bounds: " + Text.list(signs, MOST_NAMES) + ".");
        }
        if (conflict.infeasibility() != Infeasibility.PROVEN) {
            remarks.add("A point elsewhere may satisfy these, or need a smaller change: try --starts 20.");
        }
        return remarks;
    }

    /** Returns a constraint's name with its entry, or which bound is meant. */
    public static String label(Requirement requirement) {
        return requirement
                .bound()
                .map(bound -> bound == Requirement.Bound.UPPER ? "upper bound" : "lower bound")
                .orElseGet(requirement::toString);
    }

    /** Returns a requirement as the user wrote it or, where there is no text, its kind. */
    public static String statement(Requirement requirement) {
        return requirement.constraint().map(ResultText::statement).orElseGet(requirement::toString);
    }

    /** Returns the change to one member that mends its conflict. */
    public static String remedy(Conflict.Member member) {
        if (member.relaxByWithRest() == Double.POSITIVE_INFINITY) {
            return change(member, DIGITS) + ", but another conflict then remains";
        }
        return member.relaxByWithRest() > member.relaxBy()
                ? change(member, DIGITS) + ", but other constraints need "
                        + Text.number(member.relaxByWithRest(), DIGITS)
                : change(member, DIGITS);
    }

    private static String change(Conflict.Member member, int digits) {
        Requirement requirement = member.requirement();
        String rows = requirement
                .constraint()
                .map(constraint -> ResultText.carryingRows(constraint, member.rows()))
                .orElse("");
        if (Double.isNaN(member.change())) {
            return "no amount was found" + rows;
        }
        String verb = member.change() > 0 ? "raise" : "lower";
        String amount = Text.number(member.relaxBy(), digits);
        if (requirement.bound().isPresent()) {
            // The new bound needs the digits that the old one has beyond the amount's.
            double target = requirement.limit() + member.change();
            int more = (int) Math.max(0, Math.min(12, Math.ceil(Math.log10(Math.abs(target) / member.relaxBy()))));
            return verb + " it by " + amount + ", to "
                    + Text.number(
                            Math.abs(target) < NEAR_ZERO * member.relaxBy() ? 0 : target,
                            Math.min(MOST_DIGITS, digits + more));
        }
        Constraint constraint = requirement.constraint().orElseThrow();
        boolean matrix = constraint.kind() == Constraint.Kind.MATRIX && constraint.writtenRows() > 1;
        String change = verb + " the right side";
        // The two halves of a <= x <= b share their text, and differ in their names.
        if (constraint.name().contains(" (lower)")) {
            change = "lower the lower limit";
        } else if (constraint.name().contains(" (upper)")) {
            change = "raise the upper limit";
        }
        return change + " by " + amount + (matrix ? "*I" : "") + rows;
    }
}
