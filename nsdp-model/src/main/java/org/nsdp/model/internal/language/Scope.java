package org.nsdp.model.internal.language;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.model.internal.matrix.Matrix;

/** The names that a model has declared so far. */
final class Scope {
    private static final int BYTES_PER_NAME = 250;
    private static final int BYTES_PER_ENTRY = 20;

    private final Map<String, Matrix> declared = new LinkedHashMap<>();
    private final Map<String, Matrix> loopIndices = new LinkedHashMap<>();
    private double bytes;
    private long loopReads;

    boolean isDeclared(String name) {
        return declared.containsKey(name);
    }

    void declare(String name, Matrix value) {
        bytes += BYTES_PER_NAME + (double) BYTES_PER_ENTRY * value.size();
        ProblemTooLargeException.requireMemory("a model with these declarations", bytes);
        declared.put(name, value);
    }

    void setLoopIndex(String name, double value) {
        loopIndices.put(name, Matrix.of(value));
    }

    void endLoop(String name) {
        loopIndices.remove(name);
    }

    boolean isInLoop() {
        return !loopIndices.isEmpty();
    }

    /** Counts the look-ups of loop indices. A value is the same in every turn if finding it left the count alone. */
    long loopReads() {
        return loopReads;
    }

    @Nullable
    Matrix find(String name) {
        Matrix index = loopIndices.get(name);
        if (index == null) {
            return declared.get(name);
        }
        loopReads++;
        return index;
    }

    List<String> names() {
        List<String> names = new ArrayList<>(declared.keySet());
        names.addAll(loopIndices.keySet());
        return names;
    }

    /** Returns the values of the loop indices, such as "i = 2, j = 3". */
    String describeLoops() {
        StringJoiner text = new StringJoiner(", ");
        for (Map.Entry<String, Matrix> index : loopIndices.entrySet()) {
            text.add(index.getKey() + " = " + Builtins.show(index.getValue().number(0)));
        }
        return text.toString();
    }
}
