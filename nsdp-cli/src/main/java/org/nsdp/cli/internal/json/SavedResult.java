package org.nsdp.cli.internal.json;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The parts of one result object that a warm start needs. A null among the numbers is NaN here. */
final class SavedResult {
    final Map<String, SavedValue> variables = new LinkedHashMap<>();
    final Map<String, DMatrixRMaj> multipliers = new LinkedHashMap<>();
    String file = "";
    String status = "";

    private SavedResult() {}

    /** Reads the object at whose start the parser stands. */
    static SavedResult read(JsonParser json) throws IOException {
        expect(json, JsonToken.START_OBJECT, "a result of 'nsdp solve --json'");
        SavedResult result = new SavedResult();
        for (String field = nextField(json); field != null; field = nextField(json)) {
            switch (field) {
                case "format" -> {
                    if (json.getValueAsDouble() != 1) {
                        throw new JsonParseException(json, "the format is " + json.getText() + ", and only 1 is known");
                    }
                }
                case "file" -> result.file = text(json);
                case "status" -> result.status = text(json);
                case "variables" -> result.readVariables(json);
                case "constraints" -> result.readConstraints(json);
                default -> json.skipChildren();
            }
        }
        return result;
    }

    private void readVariables(JsonParser json) throws IOException {
        expect(json, JsonToken.START_OBJECT, "the variables by name");
        for (String name = nextField(json); name != null; name = nextField(json)) {
            variables.put(name, value(json));
        }
    }

    private void readConstraints(JsonParser json) throws IOException {
        expect(json, JsonToken.START_ARRAY, "an array of constraints");
        while (json.nextToken() != JsonToken.END_ARRAY) {
            expect(json, JsonToken.START_OBJECT, "a constraint");
            String name = null;
            DMatrixRMaj multiplier = null;
            for (String field = nextField(json); field != null; field = nextField(json)) {
                switch (field) {
                    case "name" -> name = text(json);
                    case "multiplier" -> multiplier = value(json).matrix();
                    default -> json.skipChildren();
                }
            }
            if (name != null && multiplier != null) {
                multipliers.put(name, multiplier);
            }
        }
    }

    /** Reads a number, an array of numbers, or an array of arrays. */
    private static SavedValue value(JsonParser json) throws IOException {
        DoubleStream.Builder numbers = DoubleStream.builder();
        List<SavedValue> arrays = new ArrayList<>();
        if (json.currentToken() != JsonToken.START_ARRAY) {
            numbers.add(number(json));
        } else if (json.nextToken() == JsonToken.START_ARRAY) {
            for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
                arrays.add(value(json));
            }
        } else {
            for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
                numbers.add(number(json));
            }
        }
        return new SavedValue(numbers.build().toArray(), arrays, json.currentLocation());
    }

    private static double number(JsonParser json) throws IOException {
        if (json.currentToken().isNumeric()) {
            return json.getDoubleValue();
        }
        expect(json, JsonToken.VALUE_NULL, "a number");
        return Double.NaN;
    }

    private static String text(JsonParser json) throws IOException {
        expect(json, JsonToken.VALUE_STRING, "a string");
        return json.getText();
    }

    /** Moves to the next field's value and returns its name; null at the object's end. */
    private static @Nullable String nextField(JsonParser json) throws IOException {
        String name = json.nextFieldName();
        if (name != null) {
            json.nextToken();
        }
        return name;
    }

    private static void expect(JsonParser json, JsonToken token, String what) throws IOException {
        if (json.currentToken() != token) {
            String found =
                    json.hasToken(JsonToken.VALUE_STRING) ? "the text \"" + json.getText() + "\"" : json.getText();
            throw new JsonParseException(json, "expected " + what + ", but found " + found);
        }
    }
}
