package org.nsdp.cli.internal.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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
import org.nsdp.cli.internal.compare.Race;
import org.nsdp.cli.internal.compare.Rows;
import org.nsdp.cli.internal.compare.Run;
import org.nsdp.cli.internal.console.ExitStatus;
import org.nsdp.cli.internal.console.Failure;
import org.nsdp.cli.internal.json.WarmStartFile;

/** {@code nsdp compare}. */
public final class CompareCommand {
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
        comparison = new Comparison(Combination.withDefault(invocation));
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
            List<Supplier<Run>> rivals = new ArrayList<>();
            for (Combination combination : comparison.combinations()) {
                Options.Builder options = combination.options().toBuilder();
                start.ifPresent(options::warmStart);
                rivals.add(() -> measure(file, problem, options.build()));
            }
            List<Run> runs = Race.run(rivals, repeats, this::cancelled);
            // A file that only some combinations saw would tilt the totals.
            if (!cancelled()) {
                comparison.add(runs, problem.maximizes());
            }
        } catch (RuntimeException | Error thrown) {
            fail(file, thrown);
        }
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
