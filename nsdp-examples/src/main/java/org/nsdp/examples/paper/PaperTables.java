package org.nsdp.examples.paper;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import org.nsdp.api.Preset;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command {@code bin/paper-tables}. */
@Command(
        name = "paper-tables",
        description = {
            "Prints the tables of Fu and Chen, arXiv 2302.04567, beside our runs.",
            "In each pair of columns the paper's figure comes first. Our rho is the one after the iterate's updates."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class PaperTables implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "EXAMPLE", description = "Any of ${COMPLETION-CANDIDATES}; all by default.")
    private List<Example> examples = List.of(Example.values());

    @Option(names = "--preset", paramLabel = "NAME", description = "paper, unless you name default.")
    private Preset preset = Preset.PAPER;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private PaperTables() {}

    /** Prints the tables. */
    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new PaperTables()).setCaseInsensitiveEnumValuesAllowed(true);
    }

    @Override
    public void run() {
        SideBySide tables = new SideBySide(preset);
        PrintWriter out = command.commandLine().getOut();
        out.print(examples.stream().map(tables::of).collect(Collectors.joining("\n")));
        out.flush();
    }
}
