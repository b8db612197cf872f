package org.nsdp.cli.internal.html;

import java.util.ArrayList;
import java.util.List;
import org.nsdp.api.internal.Text;
import org.nsdp.cli.internal.arguments.Arguments;
import org.nsdp.cli.internal.arguments.Flag;
import org.nsdp.cli.internal.console.Outcome;

/** The page of {@code solve} or {@code diagnose}. Each outcome is drawn as it comes, so that none has to be kept. */
public final class FilesReport {
    private final String title;
    private final List<String> headings;
    private final Html inputs = new Html();
    private final Html contents = new Html();
    private final Html sections = new Html();
    private final List<String> files = new ArrayList<>();

    /** Begins a page, with the headings of the two {@linkplain Outcome#figures() figures} of each file. */
    public FilesReport(Arguments arguments, String title, String firstFigure, String secondFigure) {
        this.title = title;
        headings = List.of("File", "Status", firstFigure, secondFigure, "Seconds");
        if (arguments.has(Flag.DATA) || arguments.has(Flag.SET)) {
            inputs.open("section").element("h2", "Data and values").table("ll", List.of("Option", "As given"));
            for (Flag flag : List.of(Flag.DATA, Flag.SET)) {
                for (String value : arguments.values(flag)) {
                    inputs.open("tr")
                            .cell(flag.toString())
                            .open("td")
                            .named("", value)
                            .close()
                            .close();
                }
            }
            inputs.endTable().close();
        }
    }

    public void add(Outcome outcome) {
        files.add(outcome.file());
        String id = "file-" + files.size();
        contents.open("tr")
                .open("td")
                .element("a", outcome.file(), "href", "#" + id)
                .close();
        contents.element("td", outcome.status(), "class", "status " + Html.tone(outcome.exitStatus()));
        List<String> cells = outcome.summary();
        for (int column = 2; column < cells.size(); column++) {
            contents.field(headings.get(column), cells.get(column), "r");
        }
        contents.close();
        sections.open("section", "id", id).element("h2", outcome.file());
        if (outcome instanceof Outcome.Solved solved) {
            new SolveReport(sections).describe(solved);
        } else if (outcome instanceof Outcome.Diagnosed diagnosed) {
            new DiagnosisReport(sections).describe(diagnosed);
        } else if (outcome instanceof Outcome.Failed failed) {
            sections.verdict(outcome, "There is no result.")
                    .element("pre", failed.failure().message())
                    .close();
        }
        sections.close();
    }

    public String page() {
        Html body = new Html().element("h1", title).add(inputs);
        if (files.size() > 1) {
            body.open("section")
                    .table("llrrr", headings)
                    .add(contents)
                    .endTable()
                    .close();
        }
        return Html.page("nsdp: " + Text.list(files, 1), body.add(sections));
    }
}
