package org.nsdp.benchmark;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Times nsdp and each peer on a problem, and checks their answers. */
final class Solvers {
    /** A process that takes milliseconds needs more runs for a steady median. */
    private static final int SHORT_RUN_FACTOR = 5;

    private static final List<String> IPOPT_LIBRARIES = List.of(
            "-I/usr/include/coin",
            "-I/usr/include/coin-or",
            "-I/usr/include/ampl-netlib-solvers",
            "-lipopt",
            "-lamplsolver",
            "-lm");

    private final Processes processes;
    private final String launcher;
    private final String threads;
    private final int repeats;
    private boolean allRight = true;

    Solvers(Processes processes, Path launcher, int threads, int repeats) throws IOException {
        this.processes = processes;
        this.launcher = launcher.toAbsolutePath().toString();
        this.threads = Integer.toString(threads);
        this.repeats = repeats;
        // The first start may build, and makes the class-data archive.
        if (!processes.run(List.of(this.launcher, "--version"), "").output().startsWith("nsdp")) {
            throw new IOException(launcher + " does not run");
        }
    }

    /** Returns whether every answer of nsdp has been right. */
    boolean allRight() {
        return allRight;
    }

    Timing process(Expected problem) throws IOException {
        return Timing.median(repeats, () -> nsdp(List.of(problem), 1, ""));
    }

    Timing shortProcess(Expected problem) throws IOException {
        return Timing.median(SHORT_RUN_FACTOR * repeats, () -> nsdp(List.of(problem), 1, ""));
    }

    /** Returns the time of the last of several passes over some files in one JVM. */
    Timing warm(List<Expected> problems, int passes, String javaOptions) throws IOException {
        return Timing.median(repeats, () -> nsdp(problems, passes, javaOptions));
    }

    private Timing nsdp(List<Expected> problems, int passes, String javaOptions) throws IOException {
        List<String> command = new ArrayList<>(List.of(launcher, "solve", "--json", "--threads", threads));
        // A problem with data is timed alone.
        problems.get(0).data().ifPresent(data -> command.addAll(List.of("--data", data.toString())));
        for (int pass = 0; pass < passes; pass++) {
            problems.forEach(problem -> command.add(problem.file().toString()));
        }
        Processes.Finished finished = processes.run(command, javaOptions);
        List<String> lines = finished.output().lines().toList();
        Set<String> wrong = new LinkedHashSet<>();
        double lastPass = 0;
        for (int k = 0; k < passes * problems.size(); k++) {
            Expected problem = problems.get(k % problems.size());
            Map<String, String> result = fields(k < lines.size() ? lines.get(k) : "{}");
            if (!problem.accepts(
                    result.getOrDefault("status", ""), number(result, "objective"), number(result, "violation"))) {
                wrong.add(problem.name());
            }
            lastPass += k / problems.size() == passes - 1 ? number(result, "seconds") : 0;
        }
        allRight &= wrong.isEmpty();
        Timing timing = passes == 1 ? finished.timing() : finished.timing().withSeconds(lastPass);
        return timing.checked(wrong.isEmpty(), String.join(", ", wrong));
    }

    /** Returns the first token of each field of a JSON object. */
    private static Map<String, String> fields(String line) throws IOException {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = new JsonFactory().createParser(line)) {
            json.nextToken();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                fields.put(name, json.getText());
                json.skipChildren();
            }
        }
        return fields;
    }

    private static double number(Map<String, String> fields, String name) {
        return Double.parseDouble(fields.getOrDefault(name, "null").replace("null", "NaN"));
    }

    Timing bareJvm() throws IOException {
        List<String> command =
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-version");
        return Timing.median(
                SHORT_RUN_FACTOR * repeats, () -> processes.run(command, "").timing());
    }

    Timing csdp(Expected problem) throws IOException {
        return peer(problem, "Dual objective value", 1, "csdp", problem.file().toString());
    }

    Timing sdpa(Expected problem) throws IOException {
        // SDPA would otherwise spend time on printing its matrices, which the other peers do not.
        Path parameters = resource("param.sdpa");
        return peer(
                problem,
                "objValPrimal",
                1,
                "sdpa",
                "-ds",
                problem.file().toString(),
                "-o",
                "sdpa.out",
                "-p",
                parameters.toString(),
                "-numThreads",
                threads);
    }

    Timing dsdp(Expected problem) throws IOException {
        return peer(problem, "DSDP Solution", -1, "dsdp5", problem.file().toString());
    }

    private Timing peer(Expected problem, String objectiveLabel, int sign, String... command) throws IOException {
        if (!Processes.installed(command[0])) {
            return Timing.SKIPPED;
        }
        return Timing.median(repeats, () -> {
            Processes.Finished finished = processes.run(List.of(command), "");
            return finished.timing()
                    .checked(problem.accepts(sign * finished.numberAfter(objectiveLabel)), problem.name());
        });
    }

    /** Returns the time of CVXOPT's call alone, or of its whole process. */
    Timing cvxopt(Expected problem, boolean wholeProcess) throws IOException {
        for (String python : List.of("/usr/bin/python3", "python3")) {
            if (Processes.installed(python)
                    && !processes
                            .run(List.of(python, "-c", "import cvxopt; print(1)"), "")
                            .output()
                            .isEmpty()) {
                List<String> command = List.of(
                        python,
                        resource("correlation.py").toString(),
                        problem.file().toString());
                return Timing.median(repeats, () -> {
                    Processes.Finished finished = processes.run(command, "");
                    Timing timing = finished.timing()
                            .checked(problem.accepts(finished.numberAfter("objective")), problem.name());
                    return wholeProcess ? timing : timing.withSeconds(finished.numberAfter("seconds"));
                });
            }
        }
        return Timing.SKIPPED;
    }

    /** Returns the time of Ipopt's solve, without reading. Debian's package reads no .nl file, so a driver is compiled. */
    Timing ipopt(Expected problem) throws IOException {
        Path driver = processes.scratch("ipopt");
        if (!Files.exists(driver) && Processes.installed("cc")) {
            List<String> compile = new ArrayList<>(List.of(
                    "cc", "-O2", "-o", driver.toString(), resource("ipopt_nl.c").toString()));
            compile.addAll(IPOPT_LIBRARIES);
            processes.run(compile, "");
        }
        if (!Files.exists(driver)) {
            return Timing.SKIPPED;
        }
        return Timing.median(repeats, () -> {
            Processes.Finished finished =
                    processes.run(List.of(driver.toString(), problem.file().toString()), "");
            boolean right =
                    finished.numberAfter("\"code\"") == 0 && problem.accepts(finished.numberAfter("\"objective\""));
            return finished.timing().checked(right, problem.name()).withSeconds(finished.numberAfter("\"seconds\""));
        });
    }

    private Path resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Solvers.class.getResourceAsStream(name))) {
            Files.copy(in, processes.scratch(name), StandardCopyOption.REPLACE_EXISTING);
        }
        return processes.scratch(name);
    }
}
