package org.nsdp.system.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the clients as the zip holds them, under Octave and Python: their own tests, and the manual's examples. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a Unix shell")
class ClientsIT {
    private static final String MATLAB_PAGE = "docs/yalmip.md";

    /** Without the variable, a client must find the launcher beside itself. */
    private static final String BESIDE = "unset NSDP; ";

    @TempDir
    Path folder;

    private static Path packed(String client) throws IOException {
        return Distribution.home().resolve("clients").resolve(client);
    }

    private static Path tests(String client) {
        return Shell.ROOT.resolve("clients").resolve(client).resolve("tests");
    }

    private Shell octave(String before, String script) throws Exception {
        assumeTrue(Shell.run(folder, "command -v octave").status() == 0, "needs Octave");
        Files.writeString(folder.resolve("script.m"), script);
        String paths = "--path '%s' --path '%s'".formatted(packed("matlab"), tests("matlab"));
        return Shell.run(folder, before + "octave --no-gui --quiet --norc --no-history " + paths + " script.m");
    }

    private Shell python(String before, String arguments) throws Exception {
        String python = InterchangeIT.python(folder);
        return Shell.run(folder, "%sPYTHONPATH='%s' %s -B %s".formatted(before, packed("python"), python, arguments));
    }

    /** The gain of 1/(s² + 2ζs + 1) peaks at 1/(2ζ·√(1 − ζ²)), and the manual has ζ = 0.1. */
    private static void assertPeakGain(Shell run) {
        String[] words = run.expect(0, "OPTIMAL").out().strip().split("\\s+", -1);
        assertEquals(1 / (0.2 * Math.sqrt(0.99)), Double.parseDouble(words[words.length - 1]), 1e-4);
    }

    @Test
    void thePythonClientPassesItsTests() throws Exception {
        Shell run = python("", "-m unittest discover '" + tests("python") + "'").expect(0);
        assertTrue(run.err().matches("(?s).*Ran [1-9].*"), run.err());
    }

    @Test
    void thePythonPageIsTrue() throws Exception {
        Files.writeString(
                folder.resolve("page.py"),
                Shell.blocks("docs/python.md", "python").get(0));
        assertPeakGain(python(BESIDE, "page.py"));
    }

    @Test
    void thePythonPackageHasTheProjectsVersion() throws IOException {
        assertTrue(Files.readAllLines(packed("python").resolve("pyproject.toml"))
                .contains("version = \"" + Shell.VERSION + "\""));
    }

    @Test
    void theMatlabClientPassesItsTests() throws Exception {
        octave("", "test_solve").expect(0, "passed");
    }

    @Test
    void theMatlabPageIsTrueWithoutYalmip() throws Exception {
        Files.writeString(
                folder.resolve("gain.nsdp"), Shell.blocks(MATLAB_PAGE, "nsdp").get(0));
        assertPeakGain(octave(BESIDE, example("nsdp_solve(")));
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "YALMIP", matches = ".+", disabledReason = "needs YALMIP's folder in YALMIP")
    void yalmipCallsItAsThePageSays() throws Exception {
        String script = "test_yalmip\n" + example("optimize(F, gamma") + "fprintf('%.6f\\n', value(gamma));";
        assertPeakGain(octave("", script).expect(0, "passed"));
    }

    private static String example(String call) throws IOException {
        return Shell.blocks(MATLAB_PAGE, "matlab").stream()
                .filter(block -> block.contains(call))
                .findFirst()
                .orElseThrow();
    }
}
