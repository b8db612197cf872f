package org.nsdp.cli.internal.arguments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nsdp.api.InvalidInputException;

/** Turns the command line of an AMPL solver, {@code STUB -AMPL [KEY=VALUE...]} or {@code -oFILE.sol STUB}, into that of {@code solve}. */
public final class AmplWords {
    /** The environment variable whose options come before those of the command line. */
    public static final String VARIABLE = "nsdp_options";

    private static final String MARK = "-AMPL";
    private static final Pattern OPTION = Pattern.compile("([^\\s=]+)(?:\\s*=\\s*|\\s+|$)(\"[^\"]*\"|'[^']*'|\\S*)");
    /** Write the solution to a file of this name, or to STUB.sol; do not echo the options. */
    private static final Pattern SWITCH = Pattern.compile("-o.*|-s|-e", Pattern.DOTALL);

    private static final List<Flag> FLAGS = Stream.concat(
                    SolverOptions.choices().stream(),
                    Stream.of(
                            Flag.PLUGIN,
                            Flag.VIOLATION,
                            Flag.TOLERANCE,
                            Flag.MAX_ITERATIONS,
                            Flag.TIME_LIMIT,
                            Flag.STARTS,
                            Flag.SEED,
                            Flag.THREADS))
            .toList();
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

    private final List<String> solve = new ArrayList<>(List.of(Command.SOLVE.word()));
    private final boolean marked;
    private final String solution;

    /** Takes the command line and the text of {@link #VARIABLE}. */
    public AmplWords(String[] words, String environment) {
        marked = Arrays.asList(words).contains(MARK);
        List<String> rest = new ArrayList<>();
        String named = "";
        for (Iterator<String> each = Arrays.asList(words).iterator(); each.hasNext(); ) {
            String word = each.next();
            if (word.startsWith("-o") && (rest.isEmpty() || !word.matches("-outlev.*|[^/.]*=.*"))) {
                named = word.length() == 2 && each.hasNext() ? each.next() : word.substring(2);
            } else if (!word.equals(MARK) && !word.equals("-s") && !word.equals("-e")) {
                rest.add(word);
            }
        }
        if (rest.isEmpty()) {
            throw new InvalidInputException(
                    "the stub is missing: the usage is nsdp STUB -AMPL [KEY=VALUE...], or nsdp -oFILE.sol STUB [KEY=VALUE...]");
        }
        String stub = rest.remove(0);
        String file = stub.matches("(?is).*\\.nl(\\.gz)?") ? stub : stub + ".nl";
        solution = named.isEmpty() ? file.replaceFirst("(?i)nl(\\.gz)?$", "sol") : named;
        Map<String, String> options = new LinkedHashMap<>();
        collect(environment, options);
        collect(String.join(" ", rest.stream().map(AmplWords::quoted).toList()), options);
        options.putIfAbsent("outlev", "0");
        options.forEach((key, value) -> solve.addAll(translate(key, value)));
        solve.addAll(List.of("--", file));
    }

    /** Returns whether the words are those of a call as an AMPL solver. */
    public static boolean match(String[] words) {
        return Stream.of(words)
                        .anyMatch(word ->
                                word.equals(MARK) || SWITCH.matcher(word).matches())
                && Stream.of(Command.values())
                        .noneMatch(command -> command.word().equals(words[0]));
    }

    /** Returns the words of {@code solve} that mean the same. */
    public String[] toSolve() {
        return solve.toArray(String[]::new);
    }

    /** Returns the name of the file for the solution. */
    public String solution() {
        return solution;
    }

    /** Returns whether the call has -AMPL, by which a caller says that it reads the whole solution and shows its message. */
    public boolean isMarked() {
        return marked;
    }

    /** Returns what each option means, by its key. The parameters of the method and the components are not among them. */
    public static Map<String, String> descriptions() {
        Map<String, String> descriptions = new TreeMap<>();
        FLAGS.forEach(flag -> descriptions.put(key(flag), flag.description.replace(" Repeatable.", "")));
        descriptions.put("relax_integers", "1 takes integer variables as continuous. Default: 0.");
        descriptions.put("outlev", "1 prints the iterations and the explanation. Default: 0.");
        descriptions.put("wantsol", "Ignored: the solution is always written.");
        SYNONYMS.forEach((synonym, key) -> descriptions.put(synonym, "The same as " + key + "."));
        return descriptions;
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
            options.put(
                    descriptions().containsKey(usual) ? usual : key,
                    option.group(2).replaceFirst("^([\"'])(.*)\\1$", "$2"));
        }
    }

    private static String key(Flag flag) {
        return flag.name().toLowerCase(Locale.ROOT);
    }

    /** A key that is no option of the command line is a parameter of the method or of a component. */
    private static List<String> translate(String key, String value) {
        if (value.isEmpty()) {
            throw new InvalidInputException(
                    "the option '" + key + "' needs a value, as in " + key + "=1; 'nsdp -=' lists the options");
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
