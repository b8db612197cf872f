package org.nsdp.cli.internal.commands;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.WarmStart;
import org.nsdp.api.internal.Text;
import org.nsdp.cli.internal.arguments.Arguments;
import org.nsdp.cli.internal.arguments.Flag;
import org.nsdp.cli.internal.arguments.Invocation;
import org.nsdp.cli.internal.arguments.OutputFile;
import org.nsdp.cli.internal.compare.Combination;
import org.nsdp.cli.internal.compare.CompareReport;
import org.nsdp.cli.internal.compare.Comparison;
import org.nsdp.cli.internal.compare.Rows;
import org.nsdp.cli.internal.compare.Run;
import org.nsdp.cli.internal.console.ExitStatus;
import org.nsdp.cli.internal.console.Failure;
import org.nsdp.cli.internal.json.WarmStartFile;

/** {@code nsdp compare}. */
public final class CompareCommand {
    /** How long each combination runs untimed at first, so that no timed run pays for loading and compiling code. */
    private static final Duration WARM_UP = Duration.ofMillis(250);

    private static final int MOST_WARM_UP_SOLVES = 10;

    /** A solve that is shorter than this is timed at least twice. */
    private static final double SHORT_SECONDS = 0.1;

    private final Invocation invocation;
    private final Arguments arguments;
    private final Comparison comparison;
    private final int repeats;
    private final Optional<OutputFile> reportFile;
    private final Optional<WarmStartFile> warmStarts;
    private ExitStatus status = ExitStatus.SUCCESS;

    public CompareCommand(Invocation invocation) {
        this.invocation = invocation;
        arguments = invocation.arguments();
        if (arguments.has(Flag.JSON) && arguments.has(Flag.CSV)) {
            throw new InvalidInputException("give either " + Flag.JSON + " or " + Flag.CSV);
        }
        comparison = new Comparison(Combination.all(invocation));
        repeats = Arguments.count(Flag.REPEAT, arguments.value(Flag.REPEAT).orElse("1"), 1);
        reportFile = OutputFile.report(arguments);
        warmStarts = arguments.value(Flag.WARM_START).map(WarmStartFile::read);
    }

    public ExitStatus run() throws IOException {
        for (String file : arguments.files()) {
            if (!cancelled()) {
                compareOn(file);
            }
        }
        if (cancelled()) {
            invocation
                    .terminal()
                    .warning("cancelled; the comparison covers " + Text.count(comparison.problems(), "file"));
            status = status.orWorse(ExitStatus.NO_ANSWER);
        }
        Rows rows = arguments.has(Flag.PER_FILE) ? comparison.perFile() : comparison.totals();
        if (arguments.has(Flag.JSON)) {
            rows.writeJson(invocation.terminal());
        } else {
            invocation.terminal().print(arguments.has(Flag.CSV) ? rows.csv() : rows.table());
        }
        reportFile.ifPresent(file -> file.write(CompareReport.page(comparison)));
        return status;
    }

    private boolean cancelled() {
        return invocation.cancelled().getAsBoolean();
    }

    private void compareOn(String file) {
        try {
            Problem problem = invocation.read(file);
            Optional<WarmStart> start = warmStarts.map(saved -> saved.startFor(file, problem, invocation.terminal()));
            if (comparison.problems() == 0) {
                comparison.combinations().forEach(each -> warmUp(problem, each.options()));
            }
            List<Options> rivals = new ArrayList<>();
            for (Combination combination : comparison.combinations()) {
                Options.Builder options = combination.options().toBuilder();
                start.ifPresent(options::warmStart);
                rivals.add(options.build());
            }
            List<Run> runs = race(file, problem, rivals);
            // A file that only some combinations saw would tilt the totals.
            if (!cancelled()) {
                comparison.add(runs, problem.maximizes());
            }
        } catch (RuntimeException | Error thrown) {
            fail(file, thrown);
        }
    }

    private void warmUp(Problem problem, Options options) {
        Options brief = options.toBuilder().timeLimit(WARM_UP).build();
        long end = System.nanoTime() + WARM_UP.toNanos();
        try {
            for (int k = 0; k < MOST_WARM_UP_SOLVES && System.nanoTime() - end < 0; k++) {
                invocation.solver().solve(problem, brief);
            }
        } catch (RuntimeException | Error ignored) {
            // The timed run meets the same fault, and reports it.
        }
    }

    /** Times the rivals in rounds, so that code compiled for one of them serves the others too. */
    private List<Run> race(String file, Problem problem, List<Options> rivals) {
        List<Run> runs = new ArrayList<>();
        rivals.forEach(options -> runs.add(measure(file, problem, options)));
        for (int round = 1; round < Math.max(repeats, 2) && !cancelled(); round++) {
            for (int k = 0; k < runs.size(); k++) {
                Run run = runs.get(k);
                if (!run.isFailure() && (round < repeats || run.seconds() < SHORT_SECONDS)) {
                    Run again = measure(file, problem, rivals.get(k));
                    runs.set(k, again.seconds() < run.seconds() ? again : run);
                }
            }
        }
        return runs;
    }

    private Run measure(String file, Problem problem, Options options) {
        try {
            return Run.of(file, invocation.solver().solve(problem, options));
        } catch (RuntimeException | Error thrown) {
            return Run.failed(file, fail(file, thrown));
        }
    }

    private Failure fail(String file, Throwable thrown) {
        Failure failure = invocation.fail(file, thrown);
        status = status.orWorse(failure.exitStatus());
        return failure;
    }
}
