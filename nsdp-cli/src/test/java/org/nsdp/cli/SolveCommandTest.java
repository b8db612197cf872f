package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.cli.internal.arguments.Command;

class SolveCommandTest {
    @TempDir
    Path folder;

    Path feasible;
    Path infeasible;
    Path slow;

    @BeforeEach
    void writeModels() {
        feasible = Nsdp.write(folder, "feasible.nsdp", Nsdp.FEASIBLE);
        infeasible = Nsdp.write(folder, "infeasible.nsdp", Nsdp.INFEASIBLE);
        slow = Nsdp.write(folder, "slow.nsdp", Nsdp.ROSENBROCK);
    }

    @Test
    void checkEstimatesACostlyStep() {
        Path wide = Nsdp.write(folder, "wide.nsdp", "var P(150, 150) symmetric; minimize trace(P); P >> 0");
        assertTrue(Nsdp.run("check", wide).out().contains("; a step may take about "));
        assertTrue(Nsdp.run("check", "--json", wide).number("/stepCost/bytes") >= 8.0 * 11325 * 11325);
    }

    @Test
    void anOptimumIsOneLineOfJson() {
        Nsdp run = Nsdp.run("solve", "--json", feasible);
        assertEquals(List.of(0, 1L, ""), List.of(run.status(), run.out().lines().count(), run.err()));
        assertEquals(
                List.of("1", feasible.toString(), "OPTIMAL", "KKT", "NONE", "ipm"),
                Stream.of("/format", "/file", "/status", "/point", "/infeasibility", "/components/qsdp")
                        .map(run::at)
                        .toList());
        assertEquals(2, run.number("/objective"), 1e-5);
        assertEquals(1, run.number("/variables/x"), 1e-3);
        assertEquals(-1, run.number("/constraints/0/multiplier/0/1"), 1e-3);
        assertEquals("true", run.at("/constraints/0/active"));
        assertNotNull(run.at("/components/lineSearch"));
        assertNull(run.at("/message"));
        assertNull(run.at("/history/0/objective"));
    }

    @Test
    void aConflictIsNamedInJsonAndInWords() {
        Nsdp run = Nsdp.run("solve", "--json", infeasible);
        assertEquals(3, run.status());
        assertEquals("PROVEN", run.at("/infeasibility"));
        assertEquals(1, run.number("/violation"), 1e-5);
        assertEquals(0.5, run.number("/constraints/0/conflictWeight"), 1e-3);
        assertEquals("true", run.at("/constraints/1/inConflict"));
        assertEquals("false", run.at("/constraints/2/inConflict"));
        String text = Nsdp.run("solve", infeasible).out();
        assertTrue(
                text.contains("iter ") && text.contains("Constraints in conflict") && text.contains("ceiling"), text);
        assertFalse(Nsdp.run("solve", "--quiet", infeasible).out().contains("iter "));
        assertEquals(
                2, Nsdp.run("solve", "--json", "--violation", "sum", infeasible).number("/violation"), 1e-5);
    }

    @Test
    void variablesKeepTheirShapesAndHistoryListsThemByColumn() {
        Path file = Nsdp.write(folder, "shapes.nsdp", """
                var v(1) >= 2 start 7
                var M(2, 2) start [1 2; 3 4]
                var S(2, 2) symmetric start [5 6; 6 8]
                minimize 3*v + sumsq(M - [0 1; 2 3]) + sumsq(S - 1)
                """);
        Nsdp run = Nsdp.run("solve", "--json", "--history", file);
        assertEquals(2, run.number("/variables/M/1/0"), 1e-4);
        assertEquals(1, run.number("/variables/S/1/0"), 1e-4);
        assertEquals(2, run.number("/variables/v/0"), 1e-4);
        assertEquals(-3, run.number("/boundMultipliers/v/0"), 1e-4);
        assertArrayEquals(
                new double[] {7, 1, 3, 2, 4, 5, 6, 8},
                IntStream.range(0, 8)
                        .mapToDouble(k -> run.number("/history/0/x/" + k))
                        .toArray());
    }

    @Test
    void aBadFileDoesNotStopTheRestAndTheWorstStatusWins() {
        Path broken = Nsdp.write(folder, "broken.nsdp", "var x\nminimize x +* 2\n");
        Nsdp run = Nsdp.run("solve", "--json", folder.resolve("absent.nsdp"), broken, folder, feasible);
        run.assertRefused("absent.nsdp", "broken.nsdp");
        assertEquals(
                List.of("INVALID_INPUT", "INVALID_INPUT", "INVALID_INPUT", "OPTIMAL"),
                IntStream.range(0, 4).mapToObj(line -> run.at(line, "/status")).toList());
        assertTrue(run.at(1, "/message").contains("broken.nsdp"));
        assertEquals(3, Nsdp.run("solve", infeasible, feasible).status());
        Path unbounded = Nsdp.write(folder, "unbounded.nsdp", "var x\nminimize x\n");
        assertEquals(1, Nsdp.run("solve", unbounded, infeasible).status());
    }

    @Test
    void limitsEndTheRunWithAMessage() {
        Nsdp run = Nsdp.run("solve", "--json", "--max-iterations", "2", slow);
        assertEquals(
                List.of(1, "ITERATION_LIMIT", "2"), List.of(run.status(), run.at("/status"), run.at("/iterations")));
        assertFalse(run.at("/message").isEmpty());
        assertEquals(
                "TIME_LIMIT",
                Nsdp.run("solve", "--json", "--time-limit", "0", slow).at("/status"));
        assertEquals(0, Nsdp.run("solve", "--time-limit", "1e30", slow).status());
    }

    @Test
    void aValueThatIsNotFiniteIsNull() {
        Nsdp run = Nsdp.run("solve", "--json", Nsdp.write(folder, "log.nsdp", "var x <= -1\nminimize log(x)\n"));
        assertEquals(
                List.of(1, "EVALUATION_ERROR", "null"), List.of(run.status(), run.at("/status"), run.at("/objective")));
    }

    @Test
    void optionsReachTheModelAndTheSolver() {
        Nsdp run = Nsdp.run(
                "solve",
                feasible,
                "--json",
                "--set",
                "price=4",
                "--hessian=sr1",
                "--hessian",
                "bfgs",
                "--starts",
                2,
                "--seed",
                -7,
                "--threads",
                1);
        assertEquals(4, run.number("/objective"), 1e-5);
        assertEquals("bfgs", run.at("/components/hessian"));
        assertEquals(
                "armijo",
                Nsdp.run("solve", "--json", "--preset", "paper", feasible).at("/components/lineSearch"));
    }

    @Test
    void cancellationPrintsTheBestPointAndAccountsForEveryFile() {
        AtomicInteger polls = new AtomicInteger();
        Nsdp run = Nsdp.cancelled(() -> polls.incrementAndGet() > 5, "solve", "--json", slow, feasible);
        assertEquals(
                List.of(1, "CANCELLED", "CANCELLED"), List.of(run.status(), run.at("/status"), run.at(1, "/status")));
        assertTrue(run.number("/objective") <= 24.2, "no worse than the start");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--hessian newton | bfgs",
                "--option nonsense=1 | nonsense",
                "--option rho | KEY=VALUE",
                "--set =1 | NAME=VALUE",
                "--preset fast | default or paper",
                "--violation l2 | max or sum",
                "--tolerance 0,001 | --tolerance needs a number",
                "--tolerance NaN | --tolerance needs a number",
                "--tolerance 0 | tolerance",
                "--max-iterations 2.5 | whole number",
                "--starts 0 | --starts",
                "--threads 99999999999 | --threads",
                "--time-limit -1 | negative",
                "--tolerence 1e-3 | Did you mean --tolerance",
                "--seed | --seed"
            })
    void badUsageIsRefusedBeforeAnySolve(String option, String phrase) {
        Nsdp run = Nsdp.run(Stream.concat(Stream.of("solve", "--json", feasible), Arrays.stream(option.split(" ")))
                .toArray());
        run.assertRefused(phrase);
        assertEquals("", run.out());
    }

    @Test
    void helpAndMissingWords() {
        Nsdp.run().assertRefused("solve", "compare");
        Nsdp.run("slove").assertRefused("unknown command 'slove'");
        Nsdp.run("solve").assertRefused("FILE");
        for (Command command : Command.values()) {
            Nsdp help = Nsdp.run(command.word(), "--help");
            assertEquals(0, help.status());
            command.flags().forEach(flag -> assertTrue(help.out().contains(flag.toString()), help.out()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void outputIsTheSameInEveryLocale(String tag) {
        Object[] words = {"solve", "--time-limit", "99.5", "--line-search", "armijo", infeasible};
        String expected = Nsdp.run(words).out();
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            assertEquals(
                    expected.replaceAll("[0-9.e-]+ s ", ""),
                    Nsdp.run(words).out().replaceAll("[0-9.e-]+ s ", ""));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void outputThatCannotBeWrittenIsNoSuccess() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        assertEquals(1, Main.run(closed, OutputStream.nullOutputStream(), "solve", "--json", feasible.toString()));
    }

    @Test
    void checkGivesSizesAndTheViolationAtTheStart() {
        Nsdp run = Nsdp.run("check", "--json", infeasible, feasible);
        assertEquals(
                List.of(0, "2", "3", "2"),
                List.of(run.status(), run.at("/size"), run.at("/inequalities"), run.at(1, "/blocks/0/order")));
        assertEquals(3, run.number("/violation"));
        assertTrue(Nsdp.run("check", infeasible).out().contains("objective 25, violation 3"));
        Nsdp.run("check", Nsdp.write(folder, "hard.nsdp", "var x\nhard low: x >= 3\nhard high: x <= 1\n"))
                .assertRefused("low", "high");
        assertEquals(
                1,
                Nsdp.run("check", Nsdp.write(folder, "log.nsdp", "var x\nminimize log(x)\n"))
                        .status());
    }
}
