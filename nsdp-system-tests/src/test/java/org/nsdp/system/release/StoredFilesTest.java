package org.nsdp.system.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.cli.Main;

/**
 * Problem files that 0.1.0 read, each beside the result that it wrote with {@code solve --json --history}. They are
 * what users have stored, so they are never written again.
 */
@ParameterizedClass
@ValueSource(
        strings = {"language.nsdp", "names.nsdp", "entrywise.nsdp", "infeasible.nsdp", "linear.dat-s", "product.nl"})
record StoredFilesTest(String name) {
    private static final Path FOLDER = Path.of("src/test/released");

    /** The fields that tell how a run went, and not what it found. */
    private static final String OF_THE_RUN = "/(file|residual|iterations|subproblems|evaluations|seconds|history/.*)";

    /** Where nothing is feasible, the multipliers are scaled by the ρ that the run ended with. */
    private static final String MULTIPLIERS = ".*[mM]ultiplier.*";

    private Path result() {
        return FOLDER.resolve(name.replaceFirst("\\..*", ".json"));
    }

    @Test
    void theProblemHasTheSameAnswerInTheSameFields() throws IOException {
        Map<String, Object> stored = fields(Files.readString(result()));
        Map<String, Object> now = solve("--history");
        boolean feasible = stored.get("/status").equals("OPTIMAL");

        stored.forEach((field, value) -> {
            assertTrue(now.containsKey(field) || field.matches("/history/[1-9].*"), field + " is missing");
            if (!field.matches(OF_THE_RUN) && (feasible || !field.matches(MULTIPLIERS))) {
                assertSame(field, value, now.get(field), 1e-4);
            }
        });
    }

    @Test
    void theResultOpensWhole() throws IOException {
        Map<String, Object> stored = fields(Files.readString(result()));
        Map<String, Object> now = solve("--warm-start", result().toString(), "--max-iterations", "0");

        stored.forEach((field, value) -> {
            if (field.matches("/(variables/.*|objective|violation)")) {
                assertSame(field, value, now.get(field), 1e-9);
            }
        });
    }

    private static void assertSame(String field, Object stored, Object now, double tolerance) {
        if (stored instanceof Double expected && now instanceof Double actual) {
            assertEquals(expected, actual, tolerance * (1 + Math.abs(expected)), field);
        } else {
            assertEquals(stored, now, field);
        }
    }

    private Map<String, Object> solve(String... options) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Stream<String> command =
                Stream.of("solve", "--json", FOLDER.resolve(name).toString());
        Main.run(out, err, Stream.concat(command, Stream.of(options)).toArray(String[]::new));
        assertEquals("", err.toString(StandardCharsets.UTF_8), "nothing may be refused or left out");
        return fields(out.toString(StandardCharsets.UTF_8));
    }

    /** Returns every number and word of a JSON text by its path. */
    private static Map<String, Object> fields(String text) throws IOException {
        Map<String, Object> fields = new LinkedHashMap<>();
        try (JsonParser json = new JsonFactory().createParser(text)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token.isScalarValue()) {
                    fields.put(
                            json.getParsingContext().pathAsPointer().toString(),
                            token.isNumeric() ? json.getDoubleValue() : json.getText());
                }
            }
        }
        return fields;
    }
}
