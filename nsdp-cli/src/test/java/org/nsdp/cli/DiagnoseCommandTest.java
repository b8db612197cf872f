package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnoseCommandTest {
    private static final String MODEL = """
            param top = 1
            var W(2, 3) <= top
            var y
            demand: W(2, :) >= [0, 0, 1.5]
            range: 0 <= y <= 1
            low: y == top - 3
            """;

    @TempDir
    Path folder;

    private Path model() {
        return Nsdp.write(folder, "a.nsdp", MODEL);
    }

    @Test
    void theJsonNamesEntriesAndBounds() {
        Nsdp run = Nsdp.run("diagnose", "--json", model());
        assertEquals(3, run.status());
        assertEquals(List.of("INFEASIBLE", "true"), List.of(run.at("/status"), run.at("/complete")));
        assertEquals("PROVEN", run.at("/conflicts/0/infeasibility"));
        assertTrue(run.out().contains("{\"name\":\"demand\",\"entry\":[3],\"relaxBy\":0.5"), run.out());
        assertTrue(
                run.out().contains("{\"name\":\"W\",\"entry\":[2,3],\"bound\":\"upper\",\"relaxBy\":0.5"), run.out());
        assertNull(run.at("/conflicts/1/members/1/entry/0"));
        assertEquals(2, run.number("/conflicts/1/members/1/change"), 1e-9);
    }

    @Test
    void theTextGivesEachChangeItsDirection() {
        String text = Nsdp.run("diagnose", model()).out().replaceAll(" +", " ");
        for (String line : List.of(
                "0 conflicts so far",
                "demand(3) W(2, :) >= [0, 0, 1.5] lower the right side by 0.5\n",
                "upper bound W(2, 3) <= 1 raise it by 0.5, to 1.5\n",
                "range (lower) 0 <= y <= 1 lower the lower limit by 2\n",
                "low y == top - 3 raise the right side by 2\n")) {
            assertTrue(text.contains(line), text);
        }
        assertFalse(Nsdp.run("diagnose", "--quiet", model()).out().contains("so far"));
    }

    @Test
    void eachEndHasItsExitStatus() {
        Nsdp feasible = Nsdp.run("diagnose", "--json", "--set", "top=3.5", model());
        assertEquals(List.of(0, "FEASIBLE"), List.of(feasible.status(), feasible.at("/status")));
        assertEquals(0.5, feasible.number("/variables/y"), 1e-6);

        Nsdp late = Nsdp.run("diagnose", "--json", "--time-limit", "0", model());
        assertEquals(
                List.of(1, "UNDECIDED", "false"), List.of(late.status(), late.at("/status"), late.at("/complete")));
        assertEquals(
                "UNDECIDED",
                Nsdp.cancelled(() -> true, "diagnose", "--json", model()).at("/status"));

        Nsdp bad = Nsdp.run("diagnose", "--json", folder.resolve("absent.nsdp"), model());
        bad.assertRefused("absent.nsdp");
        assertEquals(List.of("INVALID_INPUT", "INFEASIBLE"), List.of(bad.at(0, "/status"), bad.at(1, "/status")));
    }

    @Test
    void theReportHasAGroupForEachConflict() throws IOException {
        Path report = folder.resolve("report.html");
        Nsdp.run("diagnose", "--report", report, model());
        String[] groups = Files.readString(report).split("<div class=\"conflict\">", -1);
        assertEquals(3, groups.length);
        assertTrue(
                groups[1].contains("<code>W(2, 3) &lt;= 1</code>") && groups[1].contains("raise it by 0.5"), groups[1]);
        assertTrue(groups[2].contains("lower the lower limit by 2") && groups[2].contains("Slack"), groups[2]);
    }

    @Test
    void warningsAboutTheModelReachEveryOutput() throws IOException {
        Path model = Nsdp.write(folder, "b.nsdp", "var P(2, 2) symmetric\nminimize trace(P)\nP >= 2*eye(2)");
        Path report = folder.resolve("report.html");
        for (String command : List.of("solve", "diagnose", "check")) {
            assertEquals("ENTRYWISE_ORDER", Nsdp.run(command, "--json", model).at("/warnings/0/code"), command);
            assertTrue(Nsdp.run(command, model).out().contains("ENTRYWISE_ORDER"), command);
            if (!command.equals("check")) {
                Nsdp.run(command, "--report", report, model);
                assertTrue(Files.readString(report).contains("Warning ENTRYWISE_ORDER"), command);
            }
        }
    }
}
