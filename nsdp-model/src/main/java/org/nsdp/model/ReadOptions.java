package org.nsdp.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.nsdp.model.internal.data.ArrayFile;
import org.nsdp.model.internal.data.Inputs;
import org.nsdp.model.internal.matrix.MatrixList;
import org.nsdp.model.internal.matrix.Value;

/**
 * What {@link ProblemFiles} is given besides a problem's file: values for a model's {@code param}s, and leave to relax
 * integers. Instances are immutable, and the files that they name are read with each problem.
 *
 * <p>A param takes the first of these that it has: an expression that is set, data under its name, an array of a MAT
 * or {@code .npz} file, and its value in the model.
 */
public final class ReadOptions {
    private final Map<String, String> expressions;
    private final Map<String, Supplier<Value>> named;
    private final List<Supplier<ArrayFile>> files;
    final boolean relaxIntegers;

    private ReadOptions(Builder builder) {
        expressions = new LinkedHashMap<>(builder.expressions);
        named = new LinkedHashMap<>(builder.named);
        files = List.copyOf(builder.files);
        relaxIntegers = builder.relaxIntegers;
    }

    /** Returns a builder that begins with no values, and refuses integers. */
    public static Builder builder() {
        return new Builder();
    }

    Inputs open() {
        return new Inputs(expressions, named, files.stream().map(Supplier::get).toList());
    }

    /** Builds {@link ReadOptions}. A name that is no param's is an error when the model is read. */
    public static final class Builder {
        private final Map<String, String> expressions = new LinkedHashMap<>();
        private final Map<String, Supplier<Value>> named = new LinkedHashMap<>();
        private final List<Supplier<ArrayFile>> files = new ArrayList<>();
        private boolean relaxIntegers;

        private Builder() {}

        /** Gives a param the value of an expression in the model language, which may use the params before it. */
        public Builder set(String name, String expression) {
            expressions.put(name, expression);
            return this;
        }

        /**
         * Gives each param the array of its name in a MAT or {@code .npz} file, if there is one. A later file goes before
         * an earlier.
         */
        public Builder data(Path file) {
            return fields(file, "");
        }

        /**
         * Gives each param the field of its name in a struct of a MAT file, and ranks as {@link #data(Path)} does. The
         * field of an array of structs is a list.
         *
         * @param struct a name such as {@code plant}, or {@code plant.nominal} for a struct within another
         */
        public Builder fields(Path matFile, String struct) {
            files.add(() -> ArrayFile.open(matFile, struct));
            return this;
        }

        /** Gives a param the matrix in a file, as {@link DataFiles#matrix(Path, String)} finds it, or a file's list. */
        public Builder data(String name, Path file) {
            named.put(name, () -> ArrayFile.readOne(file, name));
            return this;
        }

        /** Gives a param an array of another name from a MAT or {@code .npz} file, or a field such as {@code plant.A}. */
        public Builder data(String name, Path file, String array) {
            named.put(name, () -> ArrayFile.open(file, "").read(array));
            return this;
        }

        /** Gives a param a constant. */
        public Builder data(String name, Expression constant) {
            named.put(name, () -> constant.matrix);
            return this;
        }

        /** Gives a param a list of constants. */
        public Builder data(String name, List<Expression> constants) {
            MatrixList list = MatrixList.of(
                    constants.stream().map(constant -> constant.matrix).toList());
            named.put(name, () -> list);
            return this;
        }

        /**
         * Says whether the integer variables of an AMPL or SDPA file are taken as continuous. The problem then has a
         * warning with the code {@code INTEGERS_RELAXED}. Otherwise such a file is refused.
         */
        public Builder relaxIntegers(boolean relax) {
            relaxIntegers = relax;
            return this;
        }

        /** Returns the finished object. */
        public ReadOptions build() {
            return new ReadOptions(this);
        }
    }
}
