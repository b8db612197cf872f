package org.nsdp.system.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "tests the Unix launcher")
class LauncherIT {
    private static final String OPTIMAL = "\"status\":\"OPTIMAL\"";

    @TempDir
    Path folder;

    @BeforeEach
    void writeModel() throws IOException {
        Files.writeString(folder.resolve("model.nsdp"), "var x start 3\nminimize x\n[x, 1; 1, x] >> 0\n");
    }

    @Test
    void theZipSolvesThroughLinksInAnyLocaleWithNothingButTheAnswer() throws Exception {
        Shell run = Shell.run(folder, """
                        mkdir links && ln -s "$NSDP" links/first && ln -s first links/second
                        name=$(printf 'tr\\303\\244ger *.nsdp') && mv model.nsdp "$name"
                        LC_ALL=C links/second solve --json "$name"; status=$?; rm -r links "$name"; exit $status
                        """).expect(0, OPTIMAL, "träger *.nsdp");
        assertEquals(List.of(1L, ""), List.of(run.out().lines().count(), run.err()));
        assertTrue(Files.readString(Distribution.home().resolve("bin/nsdp.cmd")).contains("nsdp-cli.jar\"\r\n"));
    }

    @Test
    void aLocaleThatIsNotInstalledStillOpensAnyName() throws Exception {
        Shell.run(folder, """
      name=$(printf 'tr\\303\\244ger.nsdp') && cp model.nsdp "$name" && unset LC_ALL LC_CTYPE
      LANG=xx_YY.UTF-8 "$NSDP" solve --json "$name"; status=$?; rm "$name"; exit $status
      """).expect(0, OPTIMAL, "träger.nsdp");
    }

    @Test
    void nativeKernelsLoadWithoutAWarning() throws Exception {
        // The least t with t·I ⪰ ones(n, n) is n.
        Files.writeString(folder.resolve("large.nsdp"), "var t\nminimize t\nt*eye(300) >> ones(300, 300)\n");
        assertEquals(
                "",
                Shell.run(folder, "\"$NSDP\" solve --json large.nsdp")
                        .expect(0, OPTIMAL)
                        .err());
    }

    @Test
    void theArchiveIsUsedAndMadeAgainWhenAJarChanges() throws Exception {
        Shell.run(folder, """
                        cp -R "${NSDP%/bin/nsdp}" moved && rm -rf moved/cache
                        used() { JAVA_OPTS=-Xlog:class+load moved/bin/nsdp --version | grep -c 'cli.Main source: shared'; }
                        echo first $(used)
                        touch -t 200101010000 moved/lib/nsdp-core-*.jar
                        echo second $(used) archives $(ls moved/cache | wc -l)
                        for archive in moved/cache/*; do rm -f "$archive"; echo damaged >"$archive"; done
                        moved/bin/nsdp solve --json model.nsdp 2>&1 | grep -v 'Picked up' | wc -l | xargs echo lines
                        """).expect(0, "first 1", "second 1 archives 2", "lines 1");
    }

    @Test
    void theShortVersionWaitsForNoArchiveAndAKilledLauncherLeavesNoDraft() throws Exception {
        Shell.run(folder, """
                cp -R "${NSDP%/bin/nsdp}" fresh && rm -rf fresh/cache && mkdir -p fresh/cache/draft.Ab12Cd
                fresh/bin/nsdp -v; echo files $(ls fresh/cache | wc -l)
                fresh/bin/nsdp --version & until [ -d fresh/cache/draft.$! ]; do sleep 0.1; done
                kill $!; wait; echo then $(ls fresh/cache | wc -l)
                """).expect(0, "nsdp " + Shell.VERSION, "files 0", "then 0");
    }

    @Test
    void anInstallationThatCannotHoldACacheStillSolves() throws Exception {
        // A dangling link stands in for a read-only folder, which would not stop root.
        Shell run = Shell.run(folder, """
                cp -R "${NSDP%/bin/nsdp}" fixed && rm -rf fixed/cache && ln -s absent/cache fixed/cache
                XDG_CACHE_HOME=$PWD/model.nsdp/cache fixed/bin/nsdp solve --json model.nsdp; status=$?
                rm fixed/cache; exit $status
                """);
        assertEquals("", run.expect(0, OPTIMAL).err());
    }

    @Test
    void javaHomeAndJavaOptionsAreHonoured() throws Exception {
        Shell wrongJava =
                Shell.run(folder, "JAVA_HOME=$PWD \"$NSDP\" --version").expect(1);
        assertTrue(wrongJava.err().contains("JAVA_HOME"), wrongJava.err());
        Files.writeString(
                folder.resolve("huge.nsdp"), "var X(2000, 2000) symmetric\nminimize sumsq(X*X - 1)\nX >> 0\n");
        Shell small =
                Shell.run(folder, "JAVA_OPTS='-Xmx48m -XX:+UseSerialGC' \"$NSDP\" solve --json huge.nsdp model.nsdp");
        small.expect(2, "INVALID_INPUT", "-Xmx", OPTIMAL);
        assertFalse(small.err().contains("\tat "), small.err());
    }

    @Test
    @Timeout(120)
    void aSignalPrintsTheBestPointAndWritesTheReport() throws Exception {
        Files.writeString(
                folder.resolve("long.nsdp"),
                "var x(2) start [-1.2; 1]\nminimize 1e4*(x(2) - x(1)^2)^2 + (1 - x(1))^2\n");
        ProcessBuilder builder = new ProcessBuilder(
                        Distribution.launcher().toString(),
                        "solve",
                        "--hessian",
                        "fixed",
                        "--max-iterations",
                        "2000000000",
                        "--report",
                        "long.html",
                        "long.nsdp")
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.start();
        // The unread table fills the pipe, so the solve cannot end before the signal.
        try (BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
            assertTrue(out.lines().anyMatch(line -> line.strip().startsWith("3 ")), "iteration 3 is printed");
            process.toHandle().destroy();
            String rest = out.lines().collect(Collectors.joining("\n"));
            assertTrue(rest.contains("CANCELLED") && rest.contains("x = ["), rest);
            assertTrue(process.waitFor(60, TimeUnit.SECONDS));
            assertEquals(1, process.exitValue());
        } finally {
            process.destroyForcibly();
        }
        assertTrue(Files.readString(folder.resolve("long.html")).endsWith("</html>\n"));
    }

    @Test
    void aCheckoutIsBuiltOnceWhenTwoStartTogetherAndAgainAfterAChange() throws Exception {
        // A stand-in for Maven, which copies the finished jars.
        Files.writeString(folder.resolve("mvn"), """
                #!/bin/sh
                echo building; echo build >>../builds; sleep 1
                mkdir -p nsdp-cli/target/nsdp && cp -R "${NSDP%/bin/nsdp}/lib" nsdp-cli/target/nsdp
                """);
        Files.createDirectories(folder.resolve("checkout/nsdp-cli/src/main"));
        Files.createDirectories(folder.resolve("checkout/bin"));
        for (String file : List.of("bin/nsdp", "bin/build.sh", "pom.xml", "nsdp-cli/pom.xml")) {
            Files.copy(Shell.ROOT.resolve(file), folder.resolve("checkout").resolve(file));
        }
        Shell run = Shell.run(folder, """
                chmod +x mvn; export PATH="$PWD:$PATH" NSDP_NO_ARCHIVE=1
                sh checkout/bin/nsdp -v; test ! -e builds || echo built too soon
                sh checkout/bin/nsdp --version & sh checkout/bin/nsdp --version; wait
                echo builds $(wc -l <builds)
                touch -t 200101010000 checkout/nsdp-cli/target/nsdp/lib/nsdp-cli.jar
                sh checkout/bin/nsdp --version; echo builds $(wc -l <builds)
                """);
        String version = "nsdp " + Shell.VERSION + "\n";
        assertEquals(version + version + version + "builds 1\n" + version + "builds 2\n", run.out(), run.err());
    }
}
