package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsdp.cli.internal.html.Axis;

class ReportTest {
    @TempDir
    Path folder;

    private String report(String command, Object... rest) throws IOException {
        Path page = folder.resolve("report.html");
        Nsdp.run(Stream.concat(Stream.of(command, "--report", page), Arrays.stream(rest))
                .toArray());
        return Files.readString(page);
    }

    private static long count(String page, String pattern) {
        return Pattern.compile(pattern).matcher(page).results().count();
    }

    @Test
    void thePageHasVerdictPlotsRankingAndEigenvaluesAndNeedsNothingElse() throws IOException {
        // The block's eigenvalues are x - 3 and 7; with x = 2 they are -1 and 7.
        String model = "var x\nspare: x <= 100\nfloor: [x - 3, 0; 0, 7] >> 0\nceiling: x <= 1\n";
        String page = report("solve", Nsdp.write(folder, "a.nsdp", model));
        assertTrue(page.contains("LEAST_VIOLATION") && page.contains("proven"));
        assertEquals(4, count(page, "<figure>"));
        assertTrue(page.indexOf("<td>ceiling") < page.indexOf("<td>spare"));
        assertEquals(1, count(page, "floor +≥ 0 +-(1|1\\.0000\\d|0\\.9999\\d+) 7\n"), page);
        assertEquals(0, count(page, "<script|<link|src=|url\\(|https?:|NaN"));
    }

    @Test
    void eachConstraintIsAsWrittenWithItsSlackAndLongVectorsUnfold() throws IOException {
        String model = "var x(20)\nminimize sumsq(x - 2)\ncap: x <= (1:20)'\nspare: x(1) <= 7.5";
        String page = report("solve", Nsdp.write(folder, "a.nsdp", model));
        assertEquals(1, count(page, "<code>x\\(1\\) &lt;= 7.5</code></td><td[^>]*>holds</td><td[^>]*>6.5<"), page);
        assertEquals(1, count(page, "(?s)<summary>All 20 entries</summary>.*?cap\\(17\\) +15 "), page);
        assertEquals(1, count(page, "(?s)<summary>All 20 entries of x</summary>.*?x\\(17\\) +2\n"), page);
    }

    @Test
    void aComparisonHasAProfileForEachCost() throws IOException {
        String page = report("compare", "--hessian", "exact,bfgs", Nsdp.write(folder, "a.nsdp", Nsdp.ROSENBROCK));
        assertEquals(4, count(page, "<figure>"));
        assertEquals(4 + 2, count(page, "class=\"line s1\""), "in each profile, and in both tables");
    }

    @Test
    void anUnusablePathIsFoundBeforeTheSolveAndNothingIsLost() throws IOException {
        Path model = Nsdp.write(folder, "a.nsdp", Nsdp.FEASIBLE);
        Path other = Nsdp.write(folder, "b.nsdp", Nsdp.FEASIBLE);
        for (Path target : List.of(folder.resolve("absent/report.html"), folder, model, other)) {
            Nsdp run = Nsdp.run("solve", "--report", target, model);
            run.assertRefused("cannot write the report");
            assertEquals("", run.out());
        }
        Nsdp.run("solve", "--report", other.resolveSibling("new.html"), "--hessian", "newton", model)
                .assertRefused();
        assertEquals(List.of(Nsdp.FEASIBLE, Nsdp.FEASIBLE), List.of(Files.readString(model), Files.readString(other)));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(Set.of(model, other), files.collect(Collectors.toSet()));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "5, 5", "-44.0000001, -44", "-1e308, 1e308", "1e-320, 2e-320", "0.1, 0.30000000000000004"})
    void anAxisHoldsItsValuesInFewDistinctTicks(double least, double greatest) {
        Axis axis = Axis.linear(least, greatest, 0);
        assertTrue(axis.intervals() <= 7 && axis.fraction(least) <= axis.fraction(greatest));
        assertEquals(
                axis.intervals() + 1,
                IntStream.rangeClosed(0, axis.intervals())
                        .mapToObj(axis::label)
                        .distinct()
                        .count());
    }

    @Test
    void chromiumShowsNamesAsTextAndLaysOutThePlots() throws IOException, InterruptedException {
        Optional<Path> chromium = Arrays.stream(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(place -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(place, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(chromium.isPresent(), "no chromium on the PATH, so the report is not tried in a browser");
        report("solve", Nsdp.write(folder, "<img src=x> & \"rho\".nsdp", Nsdp.INFEASIBLE), "<b>absent.nsdp");
        Path model = Nsdp.write(folder, "long.nsdp", "var x\nminimize -1.2345678e-100*x\nx >= 3.21e-5\nx <= 0");
        Nsdp.run(
                "compare",
                "--report",
                folder.resolve("compare.html"),
                "--hessian",
                "exact,lbfgs",
                "--line-search",
                "armijo-soc,nonmonotone",
                model);
        Nsdp.run("diagnose", "--report", folder.resolve("diagnose.html"), model, model);
        // The page forbids scripts, so a second page frames it and takes the measurements.
        Path probe = Nsdp.write(folder, "probe.html", """
                <iframe src="report.html" width="400"></iframe>
                <iframe src="diagnose.html" width="400"></iframe>
                <iframe src="compare.html" width="400"></iframe>
                <iframe src="compare.html" width="1020"></iframe>
                <iframe src="compare.html" width="1080"></iframe>
                <script>onload = () => {
                  const pages = [...document.querySelectorAll('iframe')].map(frame => frame.contentDocument);
                  const page = pages[0], all = selector => [...page.querySelectorAll(selector)];
                  const boxes = pages.flatMap(each => [...each.querySelectorAll('html, .scroll')]);
                  document.body.textContent = [
                    'injected=' + all('img, b').length,
                    'named=' + all('h2')[0].textContent.endsWith('img src=x> & "rho".nsdp'),
                    'plots=' + all('figure svg').filter(plot => plot.getBoundingClientRect().height > 100).length,
                    'styled=' + (getComputedStyle(all('.verdict')[0]).borderLeftWidth == '4px'),
                    'clipped=' + boxes.filter(box => box.scrollWidth > box.clientWidth).map(box => box.clientWidth) + ';'].join(' ');
                }</script>
                """);
        String measured = browse(chromium.get(), probe);
        assertTrue(measured.contains("injected=0 named=true plots=4 styled=true clipped=;"), measured);
    }

    private String browse(Path chromium, Path page) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                chromium.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + Files.createDirectory(folder.resolve("profile"))));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.addAll(List.of("--dump-dom", page.toUri().toString()));
        Path dump = folder.resolve("dump.html");
        Process process = new ProcessBuilder(command)
                .redirectOutput(dump.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertTrue(process.waitFor(120, TimeUnit.SECONDS), "Chromium ends");
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(dump);
    }
}
