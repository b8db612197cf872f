package org.nsdp.cli.internal.html;

import java.util.List;
import org.nsdp.api.Conflict;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.internal.DiagnosisText;
import org.nsdp.api.internal.Text;
import org.nsdp.cli.internal.console.Outcome;
import org.nsdp.cli.internal.console.Structure;

/** One file's part of the page of {@code diagnose}: each conflict as a group, and then the point that satisfies the rest. */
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
        members(members.subList(0, Math.min(OPEN_MEMBERS, members.size())));
        if (members.size() > OPEN_MEMBERS) {
            html.open("details").element("summary", Text.count(members.size() - OPEN_MEMBERS, "more member"));
            members(members.subList(OPEN_MEMBERS, members.size()));
            html.close();
        }
        DiagnosisText.remarks(conflict).forEach(html::note);
        html.close();
    }

    private void members(List<Conflict.Member> members) {
        html.open("ul");
        for (Conflict.Member member : members) {
            html.open("li").open("div");
            html.named(DiagnosisText.label(member.requirement()), DiagnosisText.statement(member.requirement()));
            html.close()
                    .element("div", DiagnosisText.remedy(member), "class", "remedy")
                    .close();
        }
        html.close();
    }
}
