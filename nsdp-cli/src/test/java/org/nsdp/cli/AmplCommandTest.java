package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsdp.cli.internal.arguments.AmplWords;

class AmplCommandTest {
    @TempDir
    Path folder;

    /** Optimises ±(x² + y²) with a free row, a row on x + y, and x ≤ 10. */
    private Path problem(boolean maximize, String limits, int integers) {
        String text = "g3 1 1 0/2 3 1 0 0/0 1/0 0/0 2 0/0 0 0 1/0 0 0 0 " + integers
                + "/4 0/0 0/0 0 0 0 0/C0/n0/C1/n0/C2/n0/" + (maximize ? "O0 1/o16/" : "O0 0/") + "o0/o77/v0/o77/v1/r/3/"
                + limits + "/1 10/b/3/3/J0 1/0 1/J1 2/0 1/1 1/J2 1/0 1/";
        return Nsdp.write(folder, "stub.nl", text.replace('/', '\n'));
    }

    private List<String> solution() throws IOException {
        return Files.readAllLines(folder.resolve("stub.sol"));
    }

    private String code() throws IOException {
        return solution().stream()
                .filter(line -> line.startsWith("objno"))
                .findFirst()
                .orElseThrow();
    }

    /** With x + y = b the least of x² + y² is b²/2, whose rate of change is b. */
    @ParameterizedTest
    @CsvSource({
        "false, 4 3, 3",
        "false, 2 3, 3",
        "false, 1 -3, -3",
        "false, 0 3 5, 3",
        "false, 0 -5 -3, -3",
        "true, 4 3, 3",
        "true, 2 3, 3",
        "true, 1 -3, -3"
    })
    void aDualIsTheRateOfChangeOfTheObjective(boolean maximize, String limits, double side) throws IOException {
        problem(maximize, limits, 0);
        assertEquals(new Nsdp(0, "", ""), Nsdp.run(folder.resolve("stub"), "-AMPL"));
        List<String> lines =
                solution().subList(solution().indexOf(""), solution().size());
        assertEquals(List.of("", "Options", "3", "1", "1", "0", "3", "3", "2", "2"), lines.subList(0, 10));
        assertArrayEquals(
                new double[] {0, maximize ? -side : side, 0, side / 2, side / 2},
                lines.subList(10, 15).stream().mapToDouble(Double::parseDouble).toArray(),
                1e-5);
        assertEquals(List.of("objno 0 0", "suffix 4 2 3 0 0", "rc"), lines.subList(15, 18));
    }

    @Test
    void theVerdictTravelsInTheFileAndTheExitStatusIsZero() throws IOException {
        assertEquals(0, Nsdp.run(problem(false, "0 5 3", 0), "-AMPL").status());
        assertEquals("objno 0 200", code());
        assertTrue(
                solution().stream().anyMatch(line -> line.matches("In conflict: C1 .*er., C1 .*er.")),
                solution()::toString);
        assertEquals(
                0,
                Nsdp.run(problem(false, "4 3", 0), "-AMPL", "max_iter=0", "wantsol=1")
                        .status());
        assertEquals("objno 0 400", code());
        Path unbounded = problem(false, "3", 0);
        Files.writeString(unbounded, Files.readString(unbounded).replace("o0\no77\nv0\no77\nv1", "v1"));
        assertTrue(Nsdp.run(unbounded, "-AMPL", "outlev=1").out().contains("UNBOUNDED"));
        assertEquals("objno 0 300", code());
    }

    private Path bounded(boolean maximize, String bounds) throws IOException {
        Path file = problem(maximize, "3", 0);
        return Files.writeString(file, Files.readString(file).replace("b\n3", "b\n" + bounds));
    }

    /** With x held at b the least of x² + y² is b², whose rate of change is 2b. */
    @ParameterizedTest
    @CsvSource({"false, 2 3, 6", "false, 1 -3, -6", "false, 4 2, 4", "true, 2 3, -6", "true, 1 -3, 6"})
    void theSuffixRcIsTheRateOfChangeWithABound(boolean maximize, String bounds, double rate) throws IOException {
        Nsdp.run(bounded(maximize, bounds), "-AMPL");
        assertArrayEquals(
                new double[] {0, rate, 1, 0},
                solution().stream()
                        .skip(solution().indexOf("rc") + 1)
                        .flatMap(line -> Stream.of(line.split(" ")))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                1e-4);
    }

    @Test
    void boundsThatContradictEachOtherAreInfeasibleAndNamed() throws IOException {
        Nsdp.write(folder, "stub.col", "width\nheight\n");
        assertEquals(0, Nsdp.run(bounded(false, "0 3 1"), "-AMPL").status());
        assertEquals("objno 0 200", code());
        assertTrue(solution().toString().contains("bounds of width (upper)"), solution()::toString);
    }

    /** CasADi's header asks for no suffixes, and it takes the last lines for the duals and x. */
    @Test
    void casadiNamesTheFileAndFindsThePointAtItsEnd() throws IOException {
        Path file = problem(false, "4 3", 0);
        Files.writeString(file, Files.readString(file).replace("\n0 0 0 1\n", "\n0 0 0 0\n"));
        Path named = Nsdp.write(folder, "other name.sol", "");
        Nsdp run = Nsdp.run("-o" + named, file);
        assertTrue(run.status() == 0 && run.out().contains("Objective 4.5"), run::toString);
        List<String> lines = Files.readAllLines(named);
        assertArrayEquals(
                new double[] {0, 3, 0, 1.5, 1.5},
                lines.stream()
                        .skip(lines.size() - 5)
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                1e-5);
        assertFalse(Files.exists(folder.resolve("stub.sol")));
        Nsdp.run("-o" + folder.resolve("./stub.nl"), file).assertRefused("input files");
        Nsdp.run("-o" + Nsdp.write(folder, "stub.col", "x\ny\n"), file).assertRefused("input files");
    }

    @Test
    void theKeysAreListed() {
        List<String> keys =
                Nsdp.run("-=").out().lines().map(line -> line.split(" ", 2)[0]).toList();
        assertTrue(keys.containsAll(List.of("tolerance", "max_iter", "outlev", "lbfgs.memory")), keys::toString);
    }

    @Test
    void aRelaxationSaysSo() throws IOException {
        Path file = problem(false, "4 3", 1);
        Nsdp.run(file, "-AMPL").assertRefused("relax_integers=1");
        assertFalse(Files.exists(folder.resolve("stub.sol")));
        assertEquals(0, Nsdp.run(file, "-AMPL", "relax_integers=1").status());
        assertTrue(solution().toString().contains("relaxation"));
        Nsdp.write(folder, "stub.col", "make[steel bar]\nmake[coil]\n");
        Nsdp run = Nsdp.run("solve", "--json", "--relax-integers", file);
        assertEquals(4.5, run.number("/objective"), 1e-6);
        assertEquals(
                List.of("INTEGERS_RELAXED", "make[coil]"), List.of(run.at("/warnings/0/code"), run.at("/labels/x/1")));
    }

    @Test
    void theCommandLineOverridesTheEnvironment() {
        assertEquals(
                List.of(
                        "solve",
                        "--tolerance=1e-8",
                        "--max-iterations=7",
                        "--option=lbfgs.memory=3",
                        "--plugin=my plug-in.jar",
                        "--quiet",
                        "--",
                        "a b.nl"),
                List.of(new AmplWords(
                                new String[] {"a b", "-AMPL", "tolerance=1e-8", "plugin=my plug-in.jar"},
                                " tol = 1  Max_Iter 7 lbfgs.memory='3'")
                        .toSolve()));
    }

    @Test
    void badOptionsAreRefusedAndTheVersionIsShown() {
        Path file = problem(false, "4 3", 0);
        Nsdp.run(file, "-AMPL", "colour=red").assertRefused("colour");
        Nsdp.run(file, "-AMPL", "tol").assertRefused("needs a value");
        Nsdp.run("-AMPL").assertRefused("STUB");
        assertEquals(Nsdp.run("--version"), Nsdp.run("-v"));
    }
}
