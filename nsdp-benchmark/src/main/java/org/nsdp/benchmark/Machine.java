package org.nsdp.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.nsdp.api.internal.Text;

/** Describes where the figures were measured. */
final class Machine {
    private Machine() {}

    static String describe(int threads, int repeats) throws IOException {
        String core = System.getenv("OPENBLAS_CORETYPE");
        return processor() + ", " + Runtime.getRuntime().availableProcessors() + " cores; "
                + System.getProperty("os.name") + "; Java " + Runtime.version() + "."
                + " Every solver has " + Text.count(threads, "thread") + " and the same environment"
                + (core == null ? "" : ", with `OPENBLAS_CORETYPE=" + core + "`") + ".\n"
                + "Times are wall seconds, the median of " + Text.count(repeats, "run")
                + "; peak resident memory is in brackets."
                + " *Warm* is the second solve in one JVM, reading included; *process* is the whole command.";
    }

    private static String processor() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        List<String> lines = Files.isReadable(info) ? Files.readAllLines(info) : List.of();
        return lines.stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
    }
}
