package org.nsdp.cli.internal.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.nsdp.api.Explanation;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.Options;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.Suspect;
import org.nsdp.api.internal.ResultText;
import org.nsdp.api.internal.Text;
import org.nsdp.api.internal.TextTable;
import org.nsdp.cli.internal.arguments.AmplWords;
import org.nsdp.cli.internal.arguments.Arguments;
import org.nsdp.cli.internal.arguments.DataOptions;
import org.nsdp.cli.internal.arguments.Flag;
import org.nsdp.cli.internal.arguments.Invocation;
import org.nsdp.cli.internal.arguments.OutputFile;
import org.nsdp.cli.internal.arguments.SolverOptions;
import org.nsdp.cli.internal.console.ExitStatus;
import org.nsdp.cli.internal.console.IterationTable;
import org.nsdp.core.Solver;
import org.nsdp.model.AmplFile;
import org.nsdp.spi.Parameter;

/** {@code nsdp STUB -AMPL}. The verdict travels in STUB.sol, and callers take any exit status but 0 for a crash. */
public final class AmplCommand {
    private static final int MOST_MEMBERS = 20;

    private final Invocation invocation;
    private final AmplWords words;

    public AmplCommand(Invocation invocation, AmplWords words) {
        this.invocation = invocation;
        this.words = words;
    }

    /** Returns the answer to {@code nsdp -=}: a line for each key, with its meaning. */
    public static String options(Solver solver) {
        TextTable table = new TextTable("ll");
        AmplWords.descriptions().forEach(table::row);
        addParameters(table, "", Solver.parameters());
        solver.providers().forEach(each -> addParameters(table, each.name() + ".", each.parameters()));
        return table.format("");
    }

    private static void addParameters(TextTable table, String prefix, List<Parameter<?>> parameters) {
        parameters.forEach(each -> table.row(prefix + each.key(), each.description() + " (" + each.range() + ")"));
    }

    public ExitStatus run() throws IOException {
        Arguments arguments = invocation.arguments();
        Options.Builder options = SolverOptions.single(invocation).toBuilder();
        String file = arguments.files().get(0);
        AmplFile problem = AmplFile.read(Arguments.path(file), DataOptions.of(arguments));
        OutputFile solution = OutputFile.checked("the solution ", words.solution(), arguments);
        boolean quiet = arguments.has(Flag.QUIET);
        if (!quiet) {
            options.listener(new IterationTable(invocation.terminal()));
        }
        Result result = invocation.solver().solve(problem.problem(), options.build());
        String message = message(result);
        solution.write(
                words.isMarked() ? problem.solution(result, message) : problem.requestedSolution(result, message));
        if (!quiet) {
            invocation.terminal().print("\n" + result.explain() + "\n");
        } else if (!words.isMarked()) {
            invocation.terminal().print(message + "\n");
        }
        return ExitStatus.SUCCESS;
    }

    /** Returns what the caller shows its user. */
    private static String message(Result result) {
        Explanation explanation = result.explain();
        List<String> lines = new ArrayList<>(List.of("nsdp " + Arguments.version() + ": " + explanation.headline()));
        lines.add("Objective " + Text.number(result.objective(), 10) + ", violation "
                + Text.number(result.violation(), 3) + ", " + Text.count(result.iterations(), "iteration"));
        List<Suspect> members = result.suspects();
        if (result.infeasibility() != Infeasibility.NONE && !members.isEmpty()) {
            lines.add("In conflict: "
                    + members.stream()
                            .limit(MOST_MEMBERS)
                            .map(ResultText::label)
                            .collect(Collectors.joining(", "))
                    + (members.size() > MOST_MEMBERS ? " and " + (members.size() - MOST_MEMBERS) + " more" : ""));
        }
        if (result.status() != Status.OPTIMAL) {
            lines.addAll(explanation.details());
        }
        result.warnings().forEach(warning -> lines.add("Warning: " + warning.message()));
        return String.join("\n", lines);
    }
}
