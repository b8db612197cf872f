package org.nsdp.cli.internal.arguments;

import java.io.File;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nsdp.model.ReadOptions;

/** Translates the command line into {@link ReadOptions}. */
public final class DataOptions {
    private static final Pattern NAMED =
            Pattern.compile("\\s*([\\p{L}_][\\p{L}\\p{N}\\p{Mn}_]*)\\s*=(.*)", Pattern.DOTALL);

    /** One value of {@code --data}. A MAT file for all params has no name. */
    private record Data(String name, String file) {
        static Data of(String text) {
            Matcher named = NAMED.matcher(text);
            // A file may be called n=5.mat. On Windows, A=C:\a.csv is not even a Path.
            Data data = named.matches() && !new File(text).exists()
                    ? new Data(named.group(1), named.group(2))
                    : new Data("", text);
            if (data.file.isEmpty()) {
                throw Arguments.refusal(Flag.DATA, "FILE.mat or NAME=FILE", text);
            }
            return data;
        }
    }

    private DataOptions() {}

    /** Returns the values for params, and whether integers are relaxed. */
    public static ReadOptions of(Arguments arguments) {
        ReadOptions.Builder options = ReadOptions.builder().relaxIntegers(arguments.has(Flag.RELAX_INTEGERS));
        arguments.pairs(Flag.SET).forEach(options::set);
        for (String text : arguments.values(Flag.DATA)) {
            Data data = Data.of(text);
            if (data.name.isEmpty()) {
                options.data(Arguments.path(data.file));
            } else {
                options.data(data.name, Arguments.path(data.file));
            }
        }
        return options.build();
    }

    static List<String> files(Arguments arguments) {
        return arguments.values(Flag.DATA).stream()
                .map(text -> Data.of(text).file)
                .toList();
    }
}
