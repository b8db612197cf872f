package org.nsdp.cli.internal.arguments;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.nsdp.api.Problem;
import org.nsdp.cli.internal.console.Failure;
import org.nsdp.cli.internal.console.Terminal;
import org.nsdp.core.Solver;
import org.nsdp.model.ProblemFiles;

/** What every command works with. */
public record Invocation(Arguments arguments, Solver solver, Terminal terminal, BooleanSupplier cancelled) {
    /** Reads a problem, with the data and the values that the command line gives. */
    public Problem read(String file) {
        return read(file, Optional.empty());
    }

    /** Reads a problem, and gives up soon after a time limit. */
    public Problem read(String file, Optional<Duration> limit) {
        return Reading.of(() -> ProblemFiles.read(Arguments.path(file), DataOptions.of(arguments)), cancelled, limit);
    }

    /** Tells the user what went wrong with one file. */
    public Failure fail(String file, Throwable thrown) {
        Failure failure = Failure.of(thrown);
        terminal.error(failure.in(file), arguments.has(Flag.STACK_TRACE));
        return failure;
    }
}
