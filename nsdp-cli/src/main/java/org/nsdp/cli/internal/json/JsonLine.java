package org.nsdp.cli.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.Problem;
import org.nsdp.api.Requirement;
import org.nsdp.api.Variable;
import org.nsdp.api.Warning;
import org.nsdp.api.internal.Declared;
import org.nsdp.api.internal.VariableText;
import org.nsdp.cli.internal.console.Terminal;

/** Streams one JSON object on one line. A number that is not finite becomes null. */
public final class JsonLine implements Closeable {
    private static final int FORMAT = 1;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private final JsonGenerator json;

    /** Begins a line, which closing ends. */
    public JsonLine(Terminal terminal) throws IOException {
        json = FACTORY.createGenerator(terminal.out());
        json.writeStartObject();
        field("format", FORMAT);
    }

    public JsonLine field(String name, String value) throws IOException {
        json.writeStringField(name, value);
        return this;
    }

    public JsonLine field(String name, boolean value) throws IOException {
        json.writeBooleanField(name, value);
        return this;
    }

    public JsonLine field(String name, long value) throws IOException {
        json.writeNumberField(name, value);
        return this;
    }

    public JsonLine field(String name, double value) throws IOException {
        json.writeFieldName(name);
        number(value);
        return this;
    }

    public JsonLine field(String name, List<String> values) throws IOException {
        json.writeFieldName(name);
        json.writeArray(values.toArray(String[]::new), 0, values.size());
        return this;
    }

    public JsonLine field(String name, double[] values) throws IOException {
        json.writeFieldName(name);
        numbers(values, 0, values.length);
        return this;
    }

    /** Writes indices, unless there are none. */
    JsonLine indices(String name, List<Integer> indices) throws IOException {
        if (!indices.isEmpty()) {
            json.writeFieldName(name);
            json.writeArray(indices.stream().mapToInt(Integer::intValue).toArray(), 0, indices.size());
        }
        return this;
    }

    /** Writes the fields that say which constraint, entry or bound is meant. */
    JsonLine requirement(Requirement requirement) throws IOException {
        field("name", requirement.name()).indices("entry", requirement.entry());
        return requirement.bound().isEmpty()
                ? this
                : field("bound", requirement.bound().get().name().toLowerCase(Locale.ROOT));
    }

    /** Writes the variables that the user declared, by name, and the extents of those that are lists. */
    JsonLine variables(Problem problem, double[] x) throws IOException {
        List<Declared> all = Declared.all(problem);
        object("variables");
        for (Declared declared : all) {
            field(problem, declared, x);
        }
        end();
        if (all.stream().anyMatch(Declared::isList)) {
            object("lists");
            for (Declared declared : all) {
                indices(declared.name(), declared.extents());
            }
            end();
        }
        return this;
    }

    /** Writes a declaration's part of a vector like x. A list is an array of its members, or of its rows of them. */
    void field(Problem problem, Declared declared, double[] x) throws IOException {
        json.writeFieldName(declared.name());
        members(problem, declared.first(), declared.extents(), x);
    }

    /** Returns the place of the variable after those written. */
    private int members(Problem problem, int first, List<Integer> extents, double[] x) throws IOException {
        if (extents.isEmpty()) {
            value(
                    VariableText.shaped(problem, first, x),
                    problem.variables().get(first).shape());
            return first + 1;
        }
        int next = first;
        json.writeStartArray();
        for (int k = 0; k < extents.get(0); k++) {
            next = members(problem, next, extents.subList(1, extents.size()), x);
        }
        json.writeEndArray();
        return next;
    }

    /** Writes a number, an array, or an array of rows. */
    public JsonLine field(String name, DMatrixRMaj value, Variable.Shape shape) throws IOException {
        json.writeFieldName(name);
        value(value, shape);
        return this;
    }

    private void value(DMatrixRMaj value, Variable.Shape shape) throws IOException {
        switch (shape) {
            case SCALAR -> number(value.get(0));
            case VECTOR -> numbers(value.data, 0, value.numRows);
            case MATRIX, SYMMETRIC -> {
                json.writeStartArray();
                for (int row = 0; row < value.numRows; row++) {
                    numbers(value.data, row * value.numCols, value.numCols);
                }
                json.writeEndArray();
            }
        }
    }

    /** Writes the name of each component. */
    public JsonLine components(String method, Map<ComponentKind, String> components, String penalty)
            throws IOException {
        object("components").field("method", method);
        for (ComponentKind kind : ComponentKind.values()) {
            String name = components.get(kind);
            if (name != null) {
                field(kind == ComponentKind.LINE_SEARCH ? "lineSearch" : kind.label(), name);
            }
        }
        return field("penalty", penalty).end();
    }

    public JsonLine warnings(List<Warning> warnings) throws IOException {
        array("warnings");
        for (Warning warning : warnings) {
            element()
                    .field("code", warning.code())
                    .field("message", warning.message())
                    .end();
        }
        return end();
    }

    public JsonLine object(String name) throws IOException {
        json.writeObjectFieldStart(name);
        return this;
    }

    public JsonLine array(String name) throws IOException {
        json.writeArrayFieldStart(name);
        return this;
    }

    /** Begins an object in an array. */
    public JsonLine element() throws IOException {
        json.writeStartObject();
        return this;
    }

    /** Ends the innermost object or array. */
    public JsonLine end() throws IOException {
        if (json.getOutputContext().inArray()) {
            json.writeEndArray();
        } else {
            json.writeEndObject();
        }
        return this;
    }

    private void numbers(double[] values, int from, int count) throws IOException {
        json.writeStartArray();
        for (int k = from; k < from + count; k++) {
            number(values[k]);
        }
        json.writeEndArray();
    }

    private void number(double value) throws IOException {
        if (value == 0) {
            // This covers −0, and is fast for the millions of zeros in a large multiplier.
            json.writeNumber("0.0");
        } else if (Double.isFinite(value)) {
            json.writeNumber(value);
        } else {
            json.writeNull();
        }
    }

    @Override
    public void close() throws IOException {
        while (!json.getOutputContext().inRoot()) {
            end();
        }
        json.writeRaw('\n');
        json.close();
    }
}
