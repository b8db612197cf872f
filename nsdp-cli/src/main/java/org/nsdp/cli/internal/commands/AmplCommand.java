package org.nsdp.cli.internal.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.nsdp.api.Explanation;
import org.nsdp.api.Options;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.internal.Text;
import org.nsdp.cli.internal.arguments.Arguments;
import org.nsdp.cli.internal.arguments.DataOptions;
import org.nsdp.cli.internal.arguments.Flag;
import org.nsdp.cli.internal.arguments.Invocation;
import org.nsdp.cli.internal.arguments.OutputFile;
import org.nsdp.cli.internal.arguments.SolverOptions;
import org.nsdp.cli.internal.console.ExitStatus;
import org.nsdp.cli.internal.console.IterationTable;
import org.nsdp.model.AmplFile;

/** {@code nsdp STUB -AMPL}. The verdict travels in STUB.sol, and callers take any exit status but 0 for a crash. */
public final class AmplCommand {
    private final Invocation invocation;

    public AmplCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    public ExitStatus run() throws IOException {
        Arguments arguments = invocation.arguments();
        Options.Builder options = SolverOptions.single(invocation).toBuilder();
        String file = arguments.files().get(0);
        AmplFile problem = AmplFile.read(Arguments.path(file), DataOptions.of(arguments));
        OutputFile solution = OutputFile.checked("the solution ", file.replaceFirst("(?i)nl$", "sol"), arguments);
        boolean quiet = arguments.has(Flag.QUIET);
        if (!quiet) {
            options.listener(new IterationTable(invocation.terminal()));
        }
        Result result = invocation.solver().solve(problem.problem(), options.build());
        String message = message(result);
        solution.write(problem.solution(result, message));
        if (!quiet) {
            invocation.terminal().print("\n" + result.explain() + "\n");
        }
        return ExitStatus.SUCCESS;
    }

    /** Returns what the caller shows its user. */
    private static String message(Result result) {
        Explanation explanation = result.explain();
        List<String> lines = new ArrayList<>(List.of("nsdp " + Arguments.version() + ": " + explanation.headline()));
        lines.add("Objective " + Text.number(result.objective(), 10) + ", violation "
                + Text.number(result.violation(), 3) + ", " + Text.count(result.iterations(), "iteration"));
        if (result.status() != Status.OPTIMAL) {
            lines.addAll(explanation.details());
        }
        result.warnings().forEach(warning -> lines.add("Warning: " + warning.message()));
        return String.join("\n", lines);
    }
}
