package org.nsdp.cli.internal.html;

import java.util.List;
import java.util.function.Function;
import org.nsdp.api.Conflict;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.internal.DiagnosisText;
import org.nsdp.api.internal.Text;
import org.nsdp.cli.internal.console.Outcome;
import org.nsdp.cli.internal.console.Structure;

/** One file's part of the page of {@code diagnose}: the plan, each conflict as a group, and then the point that satisfies the rest. */
final class DiagnosisReport {
    private static final int OPEN_CONFLICTS = 20;
    private static final int OPEN_MEMBERS = 12;

    private final Html html;

    DiagnosisReport(Html html) {
        this.html = html;
    }

    void describe(Outcome.Diagnosed diagnosed) {
        Diagnosis diagnosis = diagnosed.diagnosis();
        html.note(Structure.sizes(diagnosis.problem())).verdict(diagnosed, DiagnosisText.headline(diagnosis));
        DiagnosisText.closing(diagnosis).forEach(sentence -> html.element("p", sentence));
        html.warnings(diagnosis.problem().warnings()).close().note(diagnosed.effort());
        if (!diagnosis.plan().isEmpty()) {
            html.open("div", "class", "conflict plan").element("h3", "Plan");
            html.element("p", DiagnosisText.planLead(diagnosis));
            members(diagnosis.plan(), DiagnosisText::planned);
            html.close();
        }
        List<Conflict> conflicts = diagnosis.conflicts();
        for (int k = 0; k < conflicts.size(); k++) {
            if (k == OPEN_CONFLICTS) {
                html.open("details").element("summary", Text.count(conflicts.size() - k, "more conflict"));
            }
            conflict(conflicts.get(k), k);
        }
        if (conflicts.size() > OPEN_CONFLICTS) {
            html.close();
        }
        diagnosis.point().ifPresent(x -> {
            String where =
                    conflicts.isEmpty() ? "a feasible point" : "a point that satisfies all but the members above";
            new ConstraintReport(html, diagnosis.constraints()).table("Constraints, at " + where);
            VariableReport.add(html, diagnosis.problem(), x);
        });
    }

    private void conflict(Conflict conflict, int place) {
        html.open("div", "class", "conflict").element("h3", DiagnosisText.title(conflict, place));
        html.element("p", DiagnosisText.lead(conflict));
        List<Conflict.Member> members = conflict.members();
        members(members.subList(0, Math.min(OPEN_MEMBERS, members.size())), DiagnosisText::remedy);
        if (members.size() > OPEN_MEMBERS) {
            html.open("details").element("summary", Text.count(members.size() - OPEN_MEMBERS, "more member"));
            members(members.subList(OPEN_MEMBERS, members.size()), DiagnosisText::remedy);
            html.close();
        }
        DiagnosisText.remarks(conflict).forEach(html::note);
        html.close();
    }

    private void members(List<Conflict.Member> members, Function<Conflict.Member, String> remedy) {
        html.open("ul");
        for (Conflict.Member member : members) {
            html.open("li").open("div");
            html.named(DiagnosisText.label(member.requirement()), DiagnosisText.statement(member.requirement()));
            html.close().element("div", remedy.apply(member), "class", "remedy").close();
        }
        html.close();
    }
}
