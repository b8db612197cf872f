package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Problem;
import org.nsdp.api.WarmStart;
import org.nsdp.cli.internal.console.Terminal;
import org.nsdp.cli.internal.json.WarmStartFile;
import org.nsdp.model.ProblemFiles;

class WarmStartFileTest {
    @TempDir
    Path folder;

    private Nsdp startFrom(String json, String model) {
        Path saved = Nsdp.write(folder, "saved.json", json);
        return Nsdp.run("solve", "--json", "--history", "--warm-start", saved, Nsdp.write(folder, "model.nsdp", model));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void eachFileResumesFromItsOwnLine(String encoding) throws IOException {
        Path slow = Nsdp.write(folder, "slow.nsdp", Nsdp.ROSENBROCK);
        Path other = Nsdp.write(folder, "other.nsdp", Nsdp.FEASIBLE);
        Nsdp cold = Nsdp.run("solve", "--json", "--history", slow, other);
        Path saved = Files.writeString(
                folder.resolve("saved.json"), "\uFEFF" + cold.out().replace("\n", "\r\n"), Charset.forName(encoding));
        Nsdp warm = Nsdp.run("solve", "--json", "--history", "--warm-start", saved, slow, other);
        assertEquals(0, warm.status(), warm.err());
        assertEquals(cold.at("/variables/x/1"), warm.at("/history/0/x/1"));
        assertEquals(cold.at(1, "/variables/y"), warm.at(1, "/history/0/x/1"));
        assertTrue(warm.number("/iterations") <= 2 && cold.number("/iterations") > 10);
    }

    @Test
    void variablesMatchByNameAndANewOneKeepsItsStart() {
        Nsdp run = startFrom("[{\"variables\": {\"gone\": 1,\n \"y\": 9}}]", Nsdp.FEASIBLE);
        assertEquals(List.of(3.0, 9.0), List.of(run.number("/history/0/x/0"), run.number("/history/0/x/1")));
        assertTrue(run.err().contains("warning") && run.err().contains("no value for x"), run.err());
    }

    @Test
    void multipliersMatchByName() {
        Path saved = Nsdp.write(folder, "saved.json", """
                {"variables": {"x": 1, "y": 1}, "constraints": [{"name": "gone", "multiplier": 5},
                 {"multiplier": [[1, -2], [-2, 4]], "name": "hyperbola"}]}
                """);
        Problem problem = ProblemFiles.read(Nsdp.write(folder, "model.nsdp", Nsdp.FEASIBLE));
        Terminal silent = new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
        WarmStart start = WarmStartFile.read(saved.toString()).startFor("model.nsdp", problem, silent);
        assertArrayEquals(
                new double[] {1, -2, -2, 4}, start.multiplier("hyperbola").orElseThrow().data);
        assertTrue(start.multiplier("gone").isEmpty());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "' ' | empty",
                "{\"variables\": {\"P\": [[1, 0], [0 | ends in the middle",
                "OPTIMAL | line 1",
                "17 | expected a result",
                "{\"format\": 2} | format is 2",
                "{\"status\": \"INVALID_INPUT\"} | INVALID_INPUT",
                "{\"variables\": {\"Q\": 1}} | has the variables Q, but the problem has P",
                "{\"variables\": {\"P\": [1, 2, 3]}} | P is 3 x 1 in the result, but 2 x 2",
                "{\"variables\": {\"P\": [[1, 0], [0]]}} | a row of length 1",
                "{\"variables\": {\"P\": [[1, 0], [0, \"1\"]]}} | expected a number",
                "{\"variables\": {\"P\": [[1, 0], [0, null]]}} | P(2, 2) is not a finite number",
                "{\"variables\": {\"P\": [[1, 2], [3, 1]]}} | symmetric",
                "{\"variables\": {\"P\": 1, \"P\": 2}} | Duplicate",
                "{\"file\": \"a.nsdp\"} {\"file\": \"b.nsdp\"} | a.nsdp, b.nsdp"
            })
    void whatCannotBeUsedIsRefused(String json, String phrase) {
        startFrom(json, "var P(2, 2) symmetric\nminimize sumsq(P)\n").assertRefused("saved.json", phrase);
    }
}
