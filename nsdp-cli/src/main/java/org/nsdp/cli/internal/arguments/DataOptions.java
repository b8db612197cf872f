package org.nsdp.cli.internal.arguments;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nsdp.model.ReadOptions;

/** Translates the command line into {@link ReadOptions}. */
public final class DataOptions {
    private static final Pattern NAMED =
            Pattern.compile("\\s*([\\p{L}_][\\p{L}\\p{N}\\p{Mn}_]*)\\s*=(.*)", Pattern.DOTALL);

    /** A drive, as in C:data, is no file. */
    private static final Pattern WITHIN = Pattern.compile("(.{2,}):([^:/\\\\]+)", Pattern.DOTALL);

    /**
     * One value of {@code --data}.
     *
     * @param name the param, or "" if the file is for all
     * @param inner the struct or the array within the file, or ""
     */
    private record Data(String name, String file, String inner) {
        /** A file may be called n=5.mat or 12:30.mat. On Windows, A=C:\a.csv is not even a Path. */
        static Data of(String text) {
            Data whole = of("", text);
            Matcher named = NAMED.matcher(text);
            Data data = named.matches() && !new File(whole.file).exists() ? of(named.group(1), named.group(2)) : whole;
            if (data.file.isEmpty()) {
                throw Arguments.refusal(Flag.DATA, "FILE.mat, FILE.mat:STRUCT or NAME=FILE", text);
            }
            return data;
        }

        private static Data of(String name, String place) {
            Matcher within = WITHIN.matcher(place);
            return within.matches() && !new File(place).exists() && new File(within.group(1)).exists()
                    ? new Data(name, within.group(1), within.group(2))
                    : new Data(name, place, "");
        }
    }

    private DataOptions() {}

    /** Returns the values for params, and whether integers are relaxed. */
    public static ReadOptions of(Arguments arguments) {
        ReadOptions.Builder options = ReadOptions.builder().relaxIntegers(arguments.has(Flag.RELAX_INTEGERS));
        arguments.pairs(Flag.SET).forEach(options::set);
        for (String text : arguments.values(Flag.DATA)) {
            Data data = Data.of(text);
            Path file = Arguments.path(data.file);
            if (data.name.isEmpty()) {
                options.fields(file, data.inner);
            } else if (data.inner.isEmpty()) {
                options.data(data.name, file);
            } else {
                options.data(data.name, file, data.inner);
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
