package org.nsdp.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.nsdp.cli.internal.arguments.AmplWords;
import org.nsdp.cli.internal.arguments.Arguments;
import org.nsdp.cli.internal.arguments.Flag;
import org.nsdp.cli.internal.arguments.Invocation;
import org.nsdp.cli.internal.arguments.Solvers;
import org.nsdp.cli.internal.commands.AmplCommand;
import org.nsdp.cli.internal.commands.CheckCommand;
import org.nsdp.cli.internal.commands.CompareCommand;
import org.nsdp.cli.internal.commands.DiagnoseCommand;
import org.nsdp.cli.internal.commands.PluginsCommand;
import org.nsdp.cli.internal.commands.SolveCommand;
import org.nsdp.cli.internal.console.ExitStatus;
import org.nsdp.cli.internal.console.Failure;
import org.nsdp.cli.internal.console.Terminal;
import org.nsdp.core.Solver;

/** The entry point of the {@code nsdp} command. */
public final class Main {
    private Main() {}

    /** Runs the command and exits with its status. */
    public static void main(String[] arguments) {
        // What a plug-in or a library prints must not land between lines of JSON.
        System.setOut(System.err);
        Interruption interruption = Interruption.install();
        int status = ExitStatus.NO_ANSWER.code();
        try {
            Solvers.prepare();
            Terminal terminal =
                    new Terminal(new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err));
            status = run(terminal, interruption, arguments);
        } finally {
            interruption.finish(status);
        }
        System.exit(status);
    }

    /** Runs the command in this JVM, writing UTF-8 to the two streams, and returns its exit status. */
    public static int run(OutputStream out, OutputStream err, String... arguments) {
        return run(new Terminal(out, err), () -> false, arguments);
    }

    static int run(Terminal terminal, BooleanSupplier cancelled, String... words) {
        boolean stackTraces = false;
        try {
            if (words.length > 0 && words[0].equals("-=")) {
                terminal.print(AmplCommand.options(Solvers.load(List.of())));
                return ExitStatus.SUCCESS.code();
            }
            AmplWords ampl = AmplWords.match(words)
                    ? new AmplWords(words, System.getenv().getOrDefault(AmplWords.VARIABLE, ""))
                    : null;
            Optional<Arguments> arguments = Arguments.parse(ampl == null ? words : ampl.toSolve(), terminal);
            if (arguments.isEmpty()) {
                return ExitStatus.SUCCESS.code();
            }
            stackTraces = arguments.get().has(Flag.STACK_TRACE);
            Solver solver = Solvers.load(arguments.get().values(Flag.PLUGIN));
            for (String fault : solver.faults()) {
                terminal.warning(fault);
            }
            Invocation invocation = new Invocation(arguments.get(), solver, terminal, cancelled);
            return (ampl == null ? execute(invocation) : new AmplCommand(invocation, ampl).run()).code();
        } catch (IOException | RuntimeException | Error thrown) {
            Failure failure = Failure.of(thrown);
            // A reader such as head leaves early on purpose.
            if (!(thrown instanceof IOException && "Broken pipe".equals(thrown.getMessage()))) {
                terminal.error(failure, stackTraces);
            }
            return failure.exitStatus().code();
        }
    }

    private static ExitStatus execute(Invocation invocation) throws IOException {
        return switch (invocation.arguments().command()) {
            case SOLVE -> new SolveCommand(invocation).run();
            case DIAGNOSE -> new DiagnoseCommand(invocation).run();
            case CHECK -> new CheckCommand(invocation).run();
            case PLUGINS -> new PluginsCommand(invocation).run();
            case COMPARE -> new CompareCommand(invocation).run();
        };
    }
}
