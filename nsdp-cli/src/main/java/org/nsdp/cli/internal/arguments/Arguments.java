package org.nsdp.cli.internal.arguments;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.internal.TextTable;
import org.nsdp.cli.internal.console.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** A parsed command line. A value that cannot be used throws {@link InvalidInputException}, naming its option. */
public final class Arguments {
    private final Command command;
    private final ParseResult parsed;

    private Arguments(Command command, ParseResult parsed) {
        this.command = command;
        this.parsed = parsed;
    }

    /** Returns the arguments, or nothing if they asked for help or the version, which is then printed. */
    public static Optional<Arguments> parse(String[] words, Terminal terminal) throws IOException {
        if (words.length == 0) {
            throw new InvalidInputException(
                    "a command is missing\n\n" + overview().stripTrailing());
        }
        switch (words[0]) {
            case "help", "--help", "-h", "-?" ->
                terminal.print(words.length > 1 ? help(command(words[1])) : overview());
            case "--version", "-V", "-v" -> terminal.print("nsdp " + version() + "\n");
            default -> {
                Command command = command(words[0]);
                ParseResult parsed = parse(command, Arrays.copyOfRange(words, 1, words.length));
                if (!parsed.isUsageHelpRequested()) {
                    return Optional.of(new Arguments(command, parsed));
                }
                terminal.print(help(command));
            }
        }
        return Optional.empty();
    }

    private static ParseResult parse(Command command, String[] words) {
        try {
            return new CommandLine(command.grammar())
                    .setOverwrittenOptionsAllowed(true)
                    .parseArgs(words);
        } catch (ParameterException wrong) {
            List<String> near =
                    wrong instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
            String hint = near.isEmpty() ? "" : " Did you mean " + String.join(" or ", near) + "?";
            throw new InvalidInputException(
                    wrong.getMessage() + "." + hint + "\n'nsdp " + command.word() + " --help' lists the options.",
                    wrong);
        }
    }

    private static Command command(String word) {
        for (Command command : Command.values()) {
            if (command.word().equals(word)) {
                return command;
            }
        }
        throw new InvalidInputException(
                "unknown command '" + word + "'\n\n" + overview().stripTrailing());
    }

    private static String help(Command command) {
        return new CommandLine(command.grammar()).setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    private static String overview() {
        TextTable commands = new TextTable("ll");
        for (Command command : Command.values()) {
            commands.row(command.word(), command.description);
        }
        return "Usage: nsdp COMMAND [OPTIONS] FILE...\nSolves nonlinear semidefinite programs.\n\n"
                + commands.format("  ")
                + "\n'nsdp COMMAND --help' lists the options; 'nsdp --version' prints the version.\n"
                + "'nsdp STUB -AMPL [KEY=VALUE...]' solves STUB.nl for AMPL, Pyomo or JuMP, and writes STUB.sol.\n"
                + "'nsdp -oFILE.sol STUB' does so for CasADi, and 'nsdp -=' lists the keys.\n"
                + "Exit status: 0 optimal or feasible, 3 infeasible, 1 no answer, 2 bad input or usage.\n";
    }

    public static String version() {
        return Objects.requireNonNullElse(Arguments.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    public static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException malformed) {
            throw new InvalidInputException(text + ": not a valid path here: " + malformed.getReason(), malformed);
        }
    }

    public Command command() {
        return command;
    }

    public List<String> files() {
        return List.of(parsed.matchedPositionalValue(0, new String[0]));
    }

    public boolean has(Flag flag) {
        return parsed.hasMatchedOption(flag.toString());
    }

    public List<String> values(Flag flag) {
        return List.of(parsed.matchedOptionValue(flag.toString(), new String[0]));
    }

    /** Returns the last value given, so that a script's default can be overridden. */
    public Optional<String> value(Flag flag) {
        List<String> values = values(flag);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(values.size() - 1));
    }

    Map<String, String> pairs(Flag flag) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : values(flag)) {
            int equals = pair.indexOf('=');
            if (equals < 1) {
                throw refusal(flag, flag.label, pair);
            }
            pairs.put(pair.substring(0, equals).strip(), pair.substring(equals + 1));
        }
        return pairs;
    }

    public static double number(Flag flag, String text) {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException malformed) {
            throw refusal(flag, "a number such as 0.5 or 1e-6", text);
        }
    }

    static long integer(Flag flag, String text, long least, long most) {
        try {
            long value = new BigDecimal(text.strip()).longValueExact();
            if (value >= least && value <= most) {
                return value;
            }
        } catch (NumberFormatException | ArithmeticException malformed) {
            throw refusal(flag, "a whole number", text);
        }
        throw refusal(flag, "a whole number from " + least + " to " + most, text);
    }

    public static int count(Flag flag, String text, int least) {
        return (int) integer(flag, text, least, Integer.MAX_VALUE);
    }

    static <E extends Enum<E>> E choice(Flag flag, String text, E[] known) {
        for (E each : known) {
            if (each.name().equalsIgnoreCase(text)) {
                return each;
            }
        }
        throw refusal(flag, flag.label.replace("|", " or "), text);
    }

    public static InvalidInputException refusal(Flag flag, String needed, String given) {
        return new InvalidInputException(flag + " needs " + needed + ", not '" + given + "'");
    }
}
