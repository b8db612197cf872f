package org.nsdp.system.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Types the transcripts of the manual into a shell, and compares what comes back. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a Unix shell")
class CommandLineManualIT {

    private static final String GAP = "...";
    private static final String NUMBER = "-?\\d+(\\.\\d+)?([eE]-?\\d+)?";
    private static final Pattern TOKEN = Pattern.compile("\\.\\.\\.|" + NUMBER + "|\\w+|\\S");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/command-line.md",
                "docs/diagnosis.md",
                "docs/paper.md",
                "docs/tutorial.md",
                "docs/verdicts.md"
            })
    void everyTranscriptIsTrue(String page, @TempDir Path folder) throws Exception {
        Shell.run(
                        folder,
                        "mkdir nsdp-examples && cp -R '" + Shell.ROOT.resolve("nsdp-examples/models")
                                + "' nsdp-examples")
                .expect(0);
        for (String model : Shell.blocks(page, "nsdp")) {
            Files.writeString(folder.resolve(model.substring("# ".length(), model.indexOf('\n'))), model);
        }
        List<String> transcripts = Shell.blocks(page, "console");
        assertFalse(transcripts.isEmpty());
        for (String transcript : transcripts) {
            Map<Boolean, String> typed = transcript
                    .lines()
                    .collect(Collectors.partitioningBy(line -> line.startsWith("$ "), Collectors.joining("\n")));
            Shell run = Shell.run(
                    folder, typed.get(true).replaceAll("(?m)^\\$ ", "").replace("bin/nsdp", "\"$NSDP\""));
            assertEquals("", run.err());
            assertTrue(
                    matches(tokens(typed.get(false)), tokens(run.out())),
                    transcript + "\nbut it printed\n" + run.out());
        }
    }

    private static List<String> tokens(String text) {
        return TOKEN.matcher(text).results().map(token -> token.group()).toList();
    }

    private static boolean matches(List<String> shown, List<String> printed) {
        int k = 0;
        while (k < shown.size() && k < printed.size() && same(shown.get(k), printed.get(k))) {
            k++;
        }
        if (k == shown.size() || !shown.get(k).equals(GAP)) {
            return k == shown.size() && k == printed.size();
        }
        List<String> rest = shown.subList(k + 1, shown.size());
        return IntStream.rangeClosed(k, printed.size())
                .anyMatch(from -> matches(rest, printed.subList(from, printed.size())));
    }

    /** The manual rounds numbers to three decimals. */
    private static boolean same(String shown, String printed) {
        if (shown.matches(NUMBER) && printed.matches(NUMBER)) {
            return Math.abs(Double.parseDouble(shown) - Double.parseDouble(printed)) <= 1e-3;
        }
        return !shown.equals(GAP) && shown.equals(printed);
    }
}
