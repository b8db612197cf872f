package org.nsdp.cli.internal.commands;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.internal.TextTable;
import org.nsdp.cli.internal.arguments.Arguments;
import org.nsdp.cli.internal.arguments.Flag;
import org.nsdp.cli.internal.arguments.Invocation;
import org.nsdp.cli.internal.arguments.OutputFile;
import org.nsdp.cli.internal.console.ExitStatus;
import org.nsdp.cli.internal.console.Failure;
import org.nsdp.cli.internal.console.IterationTable;
import org.nsdp.cli.internal.console.Outcome;
import org.nsdp.cli.internal.console.Structure;
import org.nsdp.cli.internal.console.Terminal;
import org.nsdp.cli.internal.html.FilesReport;
import org.nsdp.cli.internal.json.ResultJson;
import org.nsdp.model.DataFiles;

/** {@code nsdp solve}. */
public final class SolveCommand {
    private final Invocation invocation;
    private final Arguments arguments;
    private final Terminal terminal;
    private final FileOptions options;
    private final Optional<OutputFile> reportFile;
    private final Optional<OutputFile> matFile;

    /** Checks all that can be checked before the first solve. */
    public SolveCommand(Invocation invocation) {
        this.invocation = invocation;
        arguments = invocation.arguments();
        terminal = invocation.terminal();
        options = new FileOptions(invocation);
        reportFile = OutputFile.report(arguments);

        matFile = OutputFile.matFile(arguments);
    }

    public ExitStatus run() throws IOException {
        ExitStatus status = ExitStatus.SUCCESS;
        FilesReport report = new FilesReport(arguments, "nsdp report", "Objective", "Violation");
        TextTable summary = new TextTable("llrrr").row("file", "status", "objective", "violation", "seconds");
        for (String file : arguments.files()) {
            Outcome outcome = solve(file);
            status = status.orWorse(outcome.exitStatus());
            if (arguments.has(Flag.JSON)) {
                ResultJson.write(terminal, outcome, arguments.has(Flag.HISTORY));
            } else if (outcome instanceof Outcome.Solved solved) {
                String gap = arguments.files().size() > 1 ? "\n\n" : "\n";
                terminal.print("\n" + solved.result().explain() + "\n" + solved.effort() + gap);
            }
            summary.row(outcome.summary());
            if (reportFile.isPresent()) {
                report.add(outcome);
            }
            if (matFile.isPresent() && outcome instanceof Outcome.Solved solved) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                DataFiles.write(solved.result(), bytes);
                matFile.get().write(bytes.toByteArray());
            }
        }
        if (arguments.files().size() > 1 && !arguments.has(Flag.JSON)) {
            terminal.print(summary.format(""));
        }
        if (reportFile.isPresent()) {
            reportFile.get().write(report.page());
        }
        return status;
    }

    private Outcome solve(String file) {
        if (invocation.cancelled().getAsBoolean()) {
            return new Outcome.Failed(file, 0, Failure.NOT_STARTED);
        }
        long start = System.nanoTime();
        try {
            Problem problem = options.read(file);
            Options.Builder own = options.of(file, problem, start);
            if (!arguments.has(Flag.JSON)) {
                terminal.print(file + ": " + Structure.sizes(problem) + "\n");
                if (!arguments.has(Flag.QUIET)) {
                    own.listener(new IterationTable(terminal));
                }
            }
            Result result = invocation.solver().solve(problem, own.build());
            return new Outcome.Solved(file, Outcome.secondsSince(start), result);
        } catch (IOException | RuntimeException | Error thrown) {
            return new Outcome.Failed(file, Outcome.secondsSince(start), invocation.fail(file, thrown));
        }
    }
}
