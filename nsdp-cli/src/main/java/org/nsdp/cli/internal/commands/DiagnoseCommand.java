package org.nsdp.cli.internal.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.internal.TextTable;
import org.nsdp.cli.internal.arguments.Arguments;
import org.nsdp.cli.internal.arguments.Flag;
import org.nsdp.cli.internal.arguments.Invocation;
import org.nsdp.cli.internal.arguments.OutputFile;
import org.nsdp.cli.internal.console.DiagnosisProgress;
import org.nsdp.cli.internal.console.ExitStatus;
import org.nsdp.cli.internal.console.Failure;
import org.nsdp.cli.internal.console.Outcome;
import org.nsdp.cli.internal.console.Structure;
import org.nsdp.cli.internal.console.Terminal;
import org.nsdp.cli.internal.html.FilesReport;
import org.nsdp.cli.internal.json.DiagnosisJson;

/** {@code nsdp diagnose}. */
public final class DiagnoseCommand {
    private final Invocation invocation;
    private final Arguments arguments;
    private final Terminal terminal;
    private final FileOptions options;
    private final Optional<OutputFile> reportFile;

    public DiagnoseCommand(Invocation invocation) {
        this.invocation = invocation;
        arguments = invocation.arguments();
        terminal = invocation.terminal();
        options = new FileOptions(invocation);
        reportFile = OutputFile.report(arguments);
    }

    public ExitStatus run() throws IOException {
        ExitStatus status = ExitStatus.SUCCESS;
        FilesReport report = new FilesReport(arguments, "nsdp diagnosis", "Conflicts", "Complete");
        TextTable summary = new TextTable("llrrr").row("file", "status", "conflicts", "complete", "seconds");
        boolean several = arguments.files().size() > 1;
        for (String file : arguments.files()) {
            Outcome outcome = diagnose(file);
            status = status.orWorse(outcome.exitStatus());
            if (arguments.has(Flag.JSON)) {
                DiagnosisJson.write(terminal, outcome);
            } else if (outcome instanceof Outcome.Diagnosed diagnosed) {
                terminal.print(
                        "\n" + diagnosed.diagnosis().explain() + "\n" + diagnosed.effort() + (several ? "\n\n" : "\n"));
            }
            summary.row(outcome.summary());
            if (reportFile.isPresent()) {
                report.add(outcome);
            }
        }
        if (several && !arguments.has(Flag.JSON)) {
            terminal.print(summary.format(""));
        }
        reportFile.ifPresent(file -> file.write(report.page()));
        return status;
    }

    private Outcome diagnose(String file) {
        if (invocation.cancelled().getAsBoolean()) {
            Failure cancelled = new Failure(
                    Diagnosis.Status.UNDECIDED.name(), Failure.NOT_STARTED.message(), ExitStatus.NO_ANSWER, null);
            return new Outcome.Failed(file, 0, cancelled);
        }
        long began = System.nanoTime();
        try {
            Problem problem = options.read(file);
            Options own = options.of(file, problem, began).build();
            if (!arguments.has(Flag.JSON)) {
                terminal.print(file + ": " + Structure.sizes(problem) + "\n");
            }
            Diagnosis diagnosis = arguments.has(Flag.JSON) || arguments.has(Flag.QUIET)
                    ? invocation.solver().diagnose(problem, own)
                    : invocation.solver().diagnose(problem, own, new DiagnosisProgress(terminal));
            return new Outcome.Diagnosed(file, Outcome.secondsSince(began), diagnosis);
        } catch (UncheckedIOException unwritable) {
            return new Outcome.Failed(
                    file, Outcome.secondsSince(began), Failure.of(Objects.requireNonNull(unwritable.getCause())));
        } catch (IOException | RuntimeException | Error thrown) {
            return new Outcome.Failed(file, Outcome.secondsSince(began), invocation.fail(file, thrown));
        }
    }
}
