package org.nsdp.model.internal.data;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Warning;
import org.nsdp.model.internal.TextFiles;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.text.Source;
import org.nsdp.model.internal.text.Spelling;

/**
 * What one reading of a problem is given besides its file.
 *
 * @param expressions the text of a value, by the name of its param
 * @param named makes a value, by the name of its param
 * @param matFiles offer their arrays to the params of the same names; a later file goes before an earlier one
 */
public record Inputs(Map<String, String> expressions, Map<String, Supplier<Value>> named, List<MatFile> matFiles) {
    /** The code of the warning that a file gave no param a value. */
    private static final String UNUSED_DATA = "UNUSED_DATA";

    private static final int MOST_LISTED = 20;

    /** Reads the one matrix of a file. From a MAT file it is the array of a name, or else the only one. */
    public static Value read(Path file, String name) {
        if (hasExtension(file, ".mat")) {
            MatFile mat = MatFile.open(file);
            return mat.read(mat.names().size() == 1 ? mat.names().get(0) : name);
        }
        if (hasExtension(file, ".xlsx", ".xls", ".ods", ".npy", ".npz", ".json")) {
            throw new InvalidInputException(file + ": this format is not read; save the matrix as .csv, .mtx or .mat");
        }
        Source source = new Source(file.toString(), TextFiles.readUtf8(file));
        return hasExtension(file, ".mtx") || MatrixMarket.hasBanner(source)
                ? MatrixMarket.read(source)
                : Table.read(source, hasExtension(file, ".tsv"));
    }

    static boolean hasExtension(Path file, String... extensions) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return Stream.of(extensions)
                .anyMatch(extension -> name.endsWith(extension) || name.endsWith(extension + ".gz"));
    }

    /** Returns the value that data give a param, if they give one. */
    public @Nullable Value find(String name) {
        Supplier<Value> own = named.get(name);
        if (own != null) {
            return own.get();
        }
        for (int k = matFiles.size() - 1; k >= 0; k--) {
            if (matFiles.get(k).names().contains(name)) {
                return matFiles.get(k).read(name);
            }
        }
        return null;
    }

    /** Returns what the files have to give, ending in "; ", or "" if there are none. */
    public String describeFiles() {
        StringBuilder text = new StringBuilder();
        for (MatFile file : matFiles) {
            text.append(file).append(" has ").append(listed(file.names())).append("; ");
        }
        return text.toString();
    }

    static String choices(String name, List<String> names) {
        String hint = Spelling.suggestion(name, names);
        return hint.isEmpty() ? "; it has " + listed(names) : hint;
    }

    private static String listed(List<String> names) {
        String first = String.join(", ", names.subList(0, Math.min(MOST_LISTED, names.size())));
        return names.isEmpty() ? "no array" : names.size() > MOST_LISTED ? first + " and more" : first;
    }

    /** Refuses a value that is given by name for what is no param. */
    public void requireKnown(List<String> parameters) {
        for (Set<String> names : List.of(expressions.keySet(), named.keySet())) {
            for (String name : names) {
                if (!parameters.contains(name)) {
                    String hint = Spelling.suggestion(name, parameters);
                    String known = parameters.isEmpty()
                            ? "; the file has none"
                            : "; there are " + String.join(", ", parameters);
                    throw new InvalidInputException(
                            "there is no param '" + name + "' to set" + (hint.isEmpty() ? known : hint));
                }
            }
        }
    }

    /** Refuses anything at all, for a format that has no params. */
    public void requireNone() {
        requireKnown(List.of());
        if (!matFiles.isEmpty()) {
            throw new InvalidInputException("only a model has params, so " + matFiles.get(0) + " has nothing to give");
        }
    }

    /** Returns a warning for each MAT file that has none of some params. */
    public List<Warning> unusedFiles(List<String> parameters) {
        return matFiles.stream()
                .filter(file -> Collections.disjoint(file.names(), parameters))
                .map(file -> Warning.of(
                        UNUSED_DATA,
                        "No param of the model is named in " + file + ", which has " + listed(file.names()) + "."))
                .toList();
    }
}
