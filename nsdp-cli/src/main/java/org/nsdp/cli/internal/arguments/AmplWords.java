package org.nsdp.cli.internal.arguments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nsdp.api.InvalidInputException;

/** Turns the command line of an AMPL solver, {@code STUB -AMPL [KEY=VALUE...]}, into that of {@code solve}. */
public final class AmplWords {
    /** The environment variable whose options come before those of the command line. */
    public static final String VARIABLE = "nsdp_options";

    private static final String MARK = "-AMPL";
    private static final Pattern OPTION = Pattern.compile("([^\\s=]+)(?:\\s*=\\s*|\\s+|$)(\"[^\"]*\"|'[^']*'|\\S*)");
    private static final List<Flag> FLAGS = List.of(
            Flag.PRESET,
            Flag.QSDP,
            Flag.HESSIAN,
            Flag.MERIT,
            Flag.LINE_SEARCH,
            Flag.PENALTY,
            Flag.PLUGIN,
            Flag.VIOLATION,
            Flag.TOLERANCE,
            Flag.MAX_ITERATIONS,
            Flag.TIME_LIMIT,
            Flag.STARTS,
            Flag.SEED,
            Flag.THREADS);
    /** The keys that other solvers have taught users. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "tol",
            "tolerance",
            "max_iter",
            "max_iterations",
            "maxit",
            "max_iterations",
            "timelim",
            "time_limit",
            "max_wall_time",
            "time_limit",
            "relax",
            "relax_integers",
            "print_level",
            "outlev");

    private AmplWords() {}

    /** Returns whether the words are those of a call as an AMPL solver. */
    public static boolean match(String[] words) {
        return Arrays.asList(words).contains(MARK)
                && Stream.of(Command.values())
                        .noneMatch(command -> command.word().equals(words[0]));
    }

    /** Returns the words of {@code solve} that mean the same, given the text of {@link #VARIABLE}. */
    public static String[] toSolve(String[] words, String environment) {
        List<String> rest = new ArrayList<>(Arrays.asList(words));
        rest.remove(MARK);
        if (rest.isEmpty()) {
            throw new InvalidInputException("the stub is missing: the usage is nsdp STUB -AMPL [KEY=VALUE...]");
        }
        String stub = rest.remove(0);
        Map<String, String> options = new LinkedHashMap<>();
        collect(environment, options);
        collect(String.join(" ", rest.stream().map(AmplWords::quoted).toList()), options);
        List<String> solve = new ArrayList<>(List.of(Command.SOLVE.word()));
        options.putIfAbsent("outlev", "0");
        options.forEach((key, value) -> solve.addAll(translate(key, value)));
        solve.addAll(List.of("--", stub.toLowerCase(Locale.ROOT).endsWith(".nl") ? stub : stub + ".nl"));
        return solve.toArray(String[]::new);
    }

    /** Keeps the blanks in a value that came as one word, such as the path of a plug-in. */
    private static String quoted(String word) {
        return word.matches("[^\\s=]+=[^\"'=]*\\s[^\"'=]*") ? word.replace("=", "=\"") + "\"" : word;
    }

    private static void collect(String text, Map<String, String> options) {
        for (Matcher option = OPTION.matcher(text); option.find(); ) {
            String key = option.group(1).replaceFirst("^-+", "");
            String usual = key.toLowerCase(Locale.ROOT).replace('-', '_');
            usual = SYNONYMS.getOrDefault(usual, usual);
            options.put(isOwn(usual) ? usual : key, option.group(2).replaceFirst("^([\"'])(.*)\\1$", "$2"));
        }
    }

    private static boolean isOwn(String key) {
        return keys().contains(key) || key.equals("wantsol");
    }

    private static List<String> keys() {
        return Stream.concat(FLAGS.stream().map(AmplWords::key), Stream.of("relax_integers", "outlev"))
                .toList();
    }

    private static String key(Flag flag) {
        return flag.name().toLowerCase(Locale.ROOT);
    }

    /** A key that is no option of the command line is a parameter of the method or of a component. */
    private static List<String> translate(String key, String value) {
        if (value.isEmpty()) {
            throw new InvalidInputException(
                    "the option '" + key + "' needs a value, as in " + key + "=1; the options are "
                            + String.join(", ", keys()) + ", and the parameters that 'nsdp plugins' lists");
        }
        return switch (key) {
            case "wantsol" -> List.of();
            case "outlev" -> isOn(key, value) ? List.of() : List.of(Flag.QUIET.toString());
            case "relax_integers" -> isOn(key, value) ? List.of(Flag.RELAX_INTEGERS.toString()) : List.of();
            default ->
                List.of(FLAGS.stream()
                        .filter(flag -> key(flag).equals(key))
                        .findFirst()
                        .map(flag -> flag + "=" + value)
                        .orElse(Flag.OPTION + "=" + key + "=" + value));
        };
    }

    private static boolean isOn(String key, String value) {
        if (!value.matches("(?i)\\d+|yes|no|true|false")) {
            throw new InvalidInputException("the option " + key + " needs 0 or 1, not '" + value + "'");
        }
        return !value.matches("(?i)0+|no|false");
    }
}
