package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lists and diagonal variables in each form of a result. */
class VariableListTest {
    /** Each variable goes to its target, or as near as its bounds let it. */
    private static final String MODEL = """
            param N = 2
            var P{i in 1:N}(i, i) symmetric
            var t{1:2, 1:3} <= 22
            var D(2, 2) diagonal
            minimize sum(sumsq(P{i} - i) for i in 1:N) + sumsq(D - [3 1; 1 4]) ...
                + sum((t{i, j} - 10*i - j)^2 for i in 1:2, j in 1:3)
            """;

    @TempDir
    Path folder;

    private Path model() {
        return Nsdp.write(folder, "lists.nsdp", MODEL);
    }

    @Test
    void jsonGivesAnArrayOfMatrices() {
        Nsdp run = Nsdp.run("solve", "--json", model());
        assertEquals(1, run.number("/variables/P/0/0/0"), 1e-5);
        assertEquals(2, run.number("/variables/P/1/1/0"), 1e-5);
        assertEquals(13, run.number("/variables/t/0/2"), 1e-5);
        assertEquals(4, run.number("/variables/D/1/1"), 1e-5);
        assertEquals(0, run.number("/variables/D/0/1"));
        assertEquals(2, run.number("/boundMultipliers/t/1/2"), 1e-4);
        assertTrue(run.out().contains("\"lists\":{\"P\":[2],\"t\":[2,3]}"), run.out());
    }

    @Test
    void aWarmStartServesALongerList() {
        Nsdp cold = Nsdp.run("solve", "--json", model());
        Path saved = Nsdp.write(folder, "saved.json", cold.out());
        Nsdp warm = Nsdp.run("solve", "--json", "--history", "--warm-start", saved, "--set", "N=3", model());
        assertEquals(0, warm.status(), warm.err());
        assertTrue(warm.err().contains("no value for P{3};"), warm.err());
        assertEquals(2, warm.number("/history/0/x/2"), 1e-5);
        assertEquals(0, warm.number("/history/0/x/4"));
        assertEquals(13, warm.number("/history/0/x/12"), 1e-5);
        assertEquals(4, warm.number("/history/0/x/17"), 1e-5);
    }

    @Test
    void aWarmStartMustBeDiagonal() {
        Path saved = Nsdp.write(folder, "saved.json", "{\"variables\": {\"D\": [[1, 2], [0, 1]]}}");
        Nsdp run = Nsdp.run("solve", "--warm-start", saved, model());
        assertTrue(run.err().contains("D(1, 2) is not 0, but D must be diagonal"), run.err());
    }

    @Test
    void thePageShowsItsInputsThenTheVariablesThenThePlots() throws IOException {
        Path report = folder.resolve("report.html");
        Path data = Nsdp.write(folder, "count.csv", "2");
        Path model = Nsdp.write(folder, "more.nsdp", "param unit\n" + MODEL);
        Nsdp run = Nsdp.run("solve", "--report", report, "--data", "N=" + data, "--set", "unit=1/3", model);
        assertTrue(run.out().contains("  D = diag([3; 4])\n"), run.out());
        String page = Files.readString(report);
        int place = 0;
        for (String part : new String[] {"N=" + data, "unit=1/3", "P{2} =", "D = diag([3; 4])", "<svg"}) {
            assertTrue(page.indexOf(part) > place, part);
            place = page.indexOf(part);
        }
    }
}
