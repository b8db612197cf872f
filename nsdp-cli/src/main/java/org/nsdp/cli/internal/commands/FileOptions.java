package org.nsdp.cli.internal.commands;

import java.time.Duration;
import java.util.Optional;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.cli.internal.arguments.Flag;
import org.nsdp.cli.internal.arguments.Invocation;
import org.nsdp.cli.internal.arguments.SolverOptions;
import org.nsdp.cli.internal.json.WarmStartFile;

/** The options of a command that treats each file with one choice of components. */
final class FileOptions {
    private final Invocation invocation;
    private final Options options;
    private final Optional<WarmStartFile> warmStarts;

    /** Checks all that can be checked before the first file. */
    FileOptions(Invocation invocation) {
        this.invocation = invocation;
        options = SolverOptions.single(invocation);
        warmStarts = invocation.arguments().value(Flag.WARM_START).map(WarmStartFile::read);
    }

    Problem read(String file) {
        return invocation.read(file, options.timeLimit());
    }

    /** Returns the options for one file, with its warm start and with the time that is left since its reading began. */
    Options.Builder of(String file, Problem problem, long began) {
        Options.Builder own = options.toBuilder();
        if (warmStarts.isPresent()) {
            own.warmStart(warmStarts.get().startFor(file, problem, invocation.terminal()));
        }
        if (options.timeLimit().isPresent()) {
            Duration left = options.timeLimit().get().minusNanos(System.nanoTime() - began);
            own.timeLimit(left.isNegative() ? Duration.ZERO : left);
        }
        return own;
    }
}
