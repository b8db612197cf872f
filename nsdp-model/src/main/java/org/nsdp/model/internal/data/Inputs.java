package org.nsdp.model.internal.data;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Warning;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.text.Spelling;

/**
 * What one reading of a problem is given besides its file.
 *
 * @param expressions the text of a value, by the name of its param
 * @param named makes a value, by the name of its param
 * @param files offer their arrays to the params of the same names; a later file goes before an earlier one
 */
public record Inputs(Map<String, String> expressions, Map<String, Supplier<Value>> named, List<ArrayFile> files) {
    /** The code of the warning that a file gave no param a value. */
    private static final String UNUSED_DATA = "UNUSED_DATA";

    /** Returns the value that data give a param, if they give one. */
    public @Nullable Value find(String name) {
        Supplier<Value> own = named.get(name);
        if (own != null) {
            return own.get();
        }
        for (int k = files.size() - 1; k >= 0; k--) {
            if (files.get(k).has(name)) {
                return files.get(k).read(name);
            }
        }
        return null;
    }

    /** Returns what the files have to give, ending in "; ", or "" if there are none. */
    public String describeFiles() {
        StringBuilder text = new StringBuilder();
        for (ArrayFile file : files) {
            text.append(file).append(" has ").append(file.listing()).append("; ");
        }
        return text.toString();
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
        if (!files.isEmpty()) {
            throw new InvalidInputException("only a model has params, so " + files.get(0) + " has nothing to give");
        }
    }

    /** Returns a warning for each file that has none of some params. */
    public List<Warning> unusedFiles(List<String> parameters) {
        return files.stream()
                .filter(file -> parameters.stream().noneMatch(file::has))
                .map(file -> Warning.of(
                        UNUSED_DATA,
                        "No param of the model is named in " + file + ", which has " + file.listing() + "."))
                .toList();
    }
}
