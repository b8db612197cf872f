package org.nsdp.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.NsdpException;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs nsdp and its peers side by side, checks every answer, and prints Markdown. */
@Command(
        name = "benchmark",
        showDefaultValues = true,
        subcommands = Score.class,
        description = "Runs nsdp and its peers side by side, checks every answer, and prints Markdown."
                + " Exit status 1 means that an answer of nsdp was wrong.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class Benchmark implements Callable<Integer> {
    enum Part {
        SDPLIB,
        SPARSE,
        GIRDER,
        BASELINE,
        CORRELATION,
        CHANNEL,
        PROGRAMS,
        LARGE,
        PAPER,
        START,
        DIAGNOSE,
        KERNELS
    }

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "PART",
            description =
                    "Any of sdplib, sparse, girder, baseline, correlation, channel, programs, large, paper, start, diagnose and kernels.")
    private List<Part> parts = List.of(Part.values());

    @Option(
            names = "--problems",
            required = true,
            description = "The folder with the public sets, and with sets of your own.")
    private Path problems;

    @Option(names = "--bundled", required = true, hidden = true)
    private Path bundled;

    @Option(names = "--launcher", required = true, description = "The nsdp launcher to measure.")
    private Path launcher;

    @Option(names = "--baseline", description = "The launcher of another build, which the part baseline needs.")
    private @Nullable Path baseline;

    @Option(names = "--only", description = "Keep the SDPLIB files and kernels whose name has this pattern.")
    private Pattern only = Pattern.compile(".*");

    @Option(names = "--least-seconds", description = "Keep the SDPLIB files on which CSDP needs longer than this.")
    private double leastSeconds = 0.15;

    @Option(names = "--threads", description = "The threads of every solver.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--repeat", description = "The runs behind each figure, which is their median.")
    private int repeats = 3;

    @Option(names = "--timeout", description = "The seconds after which a process is stopped.")
    private int timeout = 600;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private Benchmark() {}

    /** Runs the parts that the arguments name. */
    public static void main(String[] arguments) {
        System.exit(command().execute(arguments));
    }

    private static CommandLine command() {
        CommandLine benchmark = new CommandLine(new Benchmark());
        Objects.requireNonNull(benchmark.getSubcommands().get("score")).setUnmatchedOptionsArePositionalParams(true);
        return benchmark
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setExecutionExceptionHandler((thrown, command, parsed) -> {
                    command.getErr()
                            .println("benchmark: " + (thrown instanceof NsdpException ? thrown.getMessage() : thrown));
                    return 2;
                });
    }

    ProblemSets sets() {
        return new ProblemSets(bundled, problems);
    }

    @Override
    public Integer call() throws IOException, RunnerException {
        if (threads < 1 || repeats < 1 || timeout < 1) {
            throw new ParameterException(spec.commandLine(), "--threads, --repeat and --timeout must be at least 1");
        }
        PrintWriter out = spec.commandLine().getOut();
        try (Processes processes = new Processes(threads, timeout)) {
            Solvers solvers = new Solvers(processes, launcher, threads, repeats);
            Markdown page = new Markdown(out);
            page.heading("Machine").paragraph(Machine.describe(threads, repeats));
            Speed speed = new Speed(solvers, sets(), page);
            boolean diagnosed = true;
            for (Part part : parts) {
                switch (part) {
                    case SDPLIB -> speed.sdplib(only, leastSeconds);
                    case SPARSE -> speed.sparse();
                    case GIRDER -> speed.girder();
                    case BASELINE -> {
                        if (baseline == null) {
                            page.heading("Baseline").paragraph("Skipped: `--baseline` names no launcher.");
                        } else {
                            speed.against(new Solvers(processes, baseline, threads, repeats));
                        }
                    }
                    case CORRELATION -> speed.correlation();
                    case CHANNEL -> speed.channel();
                    case PROGRAMS -> speed.programs();
                    case LARGE -> speed.large();
                    case PAPER -> speed.paper();
                    case START -> speed.start();
                    case DIAGNOSE -> diagnosed &= new Diagnoses(threads, repeats).run(page);
                    case KERNELS -> KernelBenchmark.run(only, threads, repeats, page);
                }
            }
            speed.summary();
            return solvers.allRight() && diagnosed ? 0 : 1;
        }
    }
}
