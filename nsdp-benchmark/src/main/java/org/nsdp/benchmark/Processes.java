package org.nsdp.benchmark;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs and times commands, all with one environment and in one scratch folder. */
final class Processes implements AutoCloseable {
    private static final String GNU_TIME = "/usr/bin/time";

    /** A finished command, with its standard output. */
    record Finished(Timing timing, String output) {
        /** Returns the number that follows a label in the output, or NaN. */
        double numberAfter(String label) {
            Matcher found = Pattern.compile(Pattern.quote(label) + "[\\s:=]*([-+]?[0-9.]+([eE][-+]?[0-9]+)?)")
                    .matcher(output);
            return found.find() ? Double.parseDouble(found.group(1)) : Double.NaN;
        }
    }

    private final Path scratch = Files.createTempDirectory("nsdp-benchmark");
    private final String threads;
    private final int timeout;
    private boolean measuresMemory;

    Processes(int threads, int timeout) throws IOException {
        this.threads = Integer.toString(threads);
        this.timeout = timeout;
        measuresMemory = Files.isExecutable(Path.of(GNU_TIME))
                && run(List.of(GNU_TIME, "--version"), "").output().contains("GNU");
    }

    static boolean installed(String program) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder).resolve(program)));
    }

    Path scratch(String name) {
        return scratch.resolve(name);
    }

    Finished run(List<String> command, String javaOptions) throws IOException {
        List<String> words =
                new ArrayList<>(measuresMemory ? List.of(GNU_TIME, "--format=peak %M", "--output=memory") : List.of());
        words.addAll(command);
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(scratch.toFile())
                .redirectOutput(scratch("output").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().putAll(Map.of("OPENBLAS_NUM_THREADS", threads, "OMP_NUM_THREADS", threads));
        builder.environment().merge("JAVA_OPTS", javaOptions, (own, added) -> own + " " + added);
        long began = System.nanoTime();
        boolean ended = await(builder.start());
        double seconds = (System.nanoTime() - began) / 1e9;
        Timing timing = new Timing(seconds, Double.NaN, ended ? "" : "timed out");
        if (measuresMemory && ended) {
            timing = new Timing(seconds, new Finished(timing, read("memory")).numberAfter("peak") / 1024, "");
        }
        return new Finished(timing, ended ? read("output") : "");
    }

    private boolean await(Process process) throws IOException {
        try {
            process.getOutputStream().close();
            return process.waitFor(timeout, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        }
    }

    private String read(String name) throws IOException {
        return new String(Files.readAllBytes(scratch(name)), StandardCharsets.UTF_8);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.list(scratch)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(scratch);
    }
}
