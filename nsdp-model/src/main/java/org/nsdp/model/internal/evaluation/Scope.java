package org.nsdp.model.internal.evaluation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.text.Decimals;

/** The names that a model has declared so far, and the indices of the loops that are running. */
public final class Scope {
    /** The level that has been read when no index has. */
    static final int NO_LEVEL = Integer.MAX_VALUE;

    private static final int BYTES_PER_NAME = 250;
    private static final int BYTES_PER_ENTRY = 20;

    private final Map<String, Value> declared = new LinkedHashMap<>();
    private final Set<String> telling = new HashSet<>();
    private final List<String> indices = new ArrayList<>();
    private final List<Matrix> indexValues = new ArrayList<>();
    private double bytes;

    /** The outermost loop whose index has been looked up. What reads no running loop is the same in every turn. */
    int outermostRead = NO_LEVEL;

    public boolean isDeclared(String name) {
        return declared.containsKey(name);
    }

    /** Declares a name, and notes whether its value involves a product or a multiple of the identity. */
    public void declare(String name, Value value, boolean isTelling) {
        bytes += BYTES_PER_NAME + (double) BYTES_PER_ENTRY * value.held();
        ProblemTooLargeException.requireMemory("a model with these declarations", bytes);
        declared.put(name, value);
        if (isTelling) {
            telling.add(name);
        }
    }

    boolean isTelling(String name) {
        return telling.contains(name);
    }

    void beginLoop(String index) {
        if (indices.contains(index)) {
            throw new InvalidInputException("'" + index + "' is already the index of an outer loop");
        }
        indices.add(index);
        indexValues.add(Matrix.of(0));
    }

    /** Sets the index of the innermost loop. */
    void setIndex(double value) {
        indexValues.set(depth() - 1, Matrix.of(value));
    }

    void endLoop() {
        indexValues.remove(depth() - 1);
        indices.remove(depth() - 1);
    }

    /** Returns the number of running loops. */
    public int depth() {
        return indices.size();
    }

    @Nullable
    Value find(String name) {
        int level = indices.indexOf(name);
        if (level < 0) {
            return declared.get(name);
        }
        outermostRead = Math.min(outermostRead, level);
        return indexValues.get(level);
    }

    List<String> names() {
        List<String> names = new ArrayList<>(declared.keySet());
        names.addAll(indices);
        return names;
    }

    /** Returns the values of the loop indices, such as "i = 2, j = 3", or "2, 3" without their names. */
    public String describeLoops(boolean named) {
        StringJoiner text = new StringJoiner(", ");
        for (int level = 0; level < depth(); level++) {
            text.add((named ? indices.get(level) + " = " : "")
                    + Decimals.show(indexValues.get(level).number(0)));
        }
        return text.toString();
    }
}
