package org.nsdp.system.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A finished shell script, run as a user would type it. */
record Shell(int status, String out, String err) {
    /** The repository's root. */
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    static final String VERSION = System.getProperty("nsdp.version");

    static Shell run(Path folder, String script) throws IOException, InterruptedException {
        Path out = Files.createTempFile("nsdp", ".out");
        Path err = Files.createTempFile("nsdp", ".err");
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", script)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeAll(List.of("JAVA_OPTS", "NSDP_NO_ARCHIVE"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("NSDP", Distribution.launcher().toString());
        Process process = builder.start();
        try {
            assertTrue(process.waitFor(10, TimeUnit.MINUTES), script + " ends");
            // Java announces options that it takes from the environment; that is not the product's doing.
            String errors = Files.readString(err).replaceAll("(?m)^(NOTE: )?Picked up .*\n", "");
            return new Shell(process.exitValue(), Files.readString(out), errors);
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    /** Asserts the exit status and what standard output must hold. */
    Shell expect(int expectedStatus, String... phrases) {
        assertEquals(expectedStatus, status, toString());
        for (String phrase : phrases) {
            assertTrue(out.contains(phrase), phrase + " in " + this);
        }
        return this;
    }

    /** Returns the fenced blocks of a page that are in a language. */
    static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
                .matcher(Files.readString(ROOT.resolve(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
