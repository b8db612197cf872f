package org.nsdp.cli.internal.json;

import java.io.IOException;
import java.util.Optional;
import org.nsdp.api.Conflict;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.Requirement;
import org.nsdp.api.internal.DiagnosisText;
import org.nsdp.cli.internal.console.Outcome;
import org.nsdp.cli.internal.console.Terminal;

/** Writes what came of diagnosing a file. Scripts depend on its names and meanings. */
public final class DiagnosisJson {
    private DiagnosisJson() {}

    public static void write(Terminal terminal, Outcome outcome) throws IOException {
        try (JsonLine json = new JsonLine(terminal)) {
            json.field("file", outcome.file()).field("status", outcome.status());
            if (outcome instanceof Outcome.Diagnosed diagnosed) {
                diagnosis(json, diagnosed.diagnosis());
            } else if (outcome instanceof Outcome.Failed failed) {
                json.field("complete", false).field("message", failed.failure().message());
                json.array("conflicts").end();
            }
            json.field("seconds", outcome.seconds());
        }
    }

    private static void diagnosis(JsonLine json, Diagnosis diagnosis) throws IOException {
        json.field("complete", diagnosis.isComplete());
        if (!diagnosis.message().isEmpty()) {
            json.field("message", diagnosis.message());
        }
        if (!diagnosis.plan().isEmpty() || diagnosis.status() == Diagnosis.Status.FEASIBLE) {
            json.array("plan");
            for (Conflict.Member member : diagnosis.plan()) {
                json.element().requirement(member.requirement());
                json.field("relaxBy", member.relaxBy()).field("change", member.change());
                json.field("remedy", DiagnosisText.planned(member)).end();
            }
            json.end();
        }
        json.array("conflicts");
        for (Conflict conflict : diagnosis.conflicts()) {
            conflict(json.element(), conflict).end();
        }
        json.end().warnings(diagnosis.problem().warnings());
        Optional<double[]> point = diagnosis.point();
        if (point.isPresent()) {
            json.variables(diagnosis.problem(), point.get());
        }
        json.field("solves", diagnosis.solves()).field("subproblems", diagnosis.subproblems());
    }

    private static JsonLine conflict(JsonLine json, Conflict conflict) throws IOException {
        json.field("infeasibility", conflict.infeasibility().name()).field("irreducible", conflict.isIrreducible());
        json.array("members");
        for (Conflict.Member member : conflict.members()) {
            json.element().requirement(member.requirement()).indices("rows", member.rows());
            json.field("relaxBy", member.relaxBy()).field("change", member.change());
            if (!Double.isNaN(member.relaxByWithRest())) {
                json.field("relaxByWithRest", member.relaxByWithRest());
            }
            json.field("remedy", DiagnosisText.remedy(member)).end();
        }
        json.end().array("assumptions");
        for (Requirement sign : conflict.assumptions()) {
            json.element().requirement(sign).end();
        }
        return json.end();
    }
}
