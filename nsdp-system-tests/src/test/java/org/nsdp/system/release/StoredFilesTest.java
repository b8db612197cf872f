package org.nsdp.system.release;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.cli.Main;
import org.nsdp.model.DataFiles;
import org.nsdp.model.Expression;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/**
 * Problem files that a release read, each beside what it wrote: the result of {@code solve --json --history} and, since
 * 0.2.0, that of {@code --output} and of {@code diagnose --json}. They are what users have stored, so they are never
 * written again.
 */
class StoredFilesTest {
    private static final Path FOLDER = Path.of("src/test/released");
    private static final String DESIGN = "0.2.0/design.nsdp";
    private static final String NAMES = "0.2.0/names.nsdp";
    private static final String CONFLICTS = "0.2.0/conflicts.nsdp";

    private static final Map<String, List<String>> DATA = Map.of(
            DESIGN,
            List.of(
                    "--data=" + FOLDER.resolve("0.2.0/plant.mat"),
                    "--data=target=" + FOLDER.resolve("0.2.0/target.csv"),
                    "--data=W=" + FOLDER.resolve("0.2.0/weights.mtx")));

    /** The fields that tell how a run went, and not what it found. */
    private static final String OF_THE_RUN =
            "/(file|residual|iterations|barrierSteps|subproblems|evaluations|solves|seconds|history/.*)";

    /** Where nothing is feasible, the multipliers are scaled by the ρ that the run ended with. */
    private static final String MULTIPLIERS = ".*[mM]ultiplier.*";

    /** A diagnosis may return any point that satisfies the rest, and may word a remedy anew. */
    private static final String OF_A_DIAGNOSIS = "/variables/.*|.*/remedy";

    private static final double SAME_ANSWER = 1e-4;
    private static final double SAME_POINT = 1e-9;

    static List<String> problems() {
        return List.of(
                "0.1.0/language.nsdp",
                "0.1.0/names.nsdp",
                "0.1.0/entrywise.nsdp",
                "0.1.0/infeasible.nsdp",
                "0.1.0/linear.dat-s",
                "0.1.0/product.nl",
                DESIGN,
                NAMES,
                CONFLICTS);
    }

    private static Path beside(String problem, String ending) {
        return FOLDER.resolve(problem.substring(0, problem.lastIndexOf('.')) + ending);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theProblemHasTheSameAnswerInTheSameFields(String problem) throws IOException {
        Map<String, Object> stored = fields(Files.readString(beside(problem, ".json")));
        boolean feasible = stored.get("/status").equals("OPTIMAL");

        assertKept(stored, run("solve", problem, "--history"), feasible ? OF_THE_RUN : OF_THE_RUN + "|" + MULTIPLIERS);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theResultOpensWhole(String problem) throws IOException {
        assertOpensWhole(problem, beside(problem, ".json"), "/(variables/.*|objective|violation)");
    }

    @Test
    void theDiagnosisIsTheSameAndOpensWhole() throws IOException {
        Path diagnosis = beside(CONFLICTS, ".diagnosis.json");

        assertKept(fields(Files.readString(diagnosis)), run("diagnose", CONFLICTS), OF_THE_RUN + "|" + OF_A_DIAGNOSIS);
        assertOpensWhole(CONFLICTS, diagnosis, "/variables/.*");
    }

    @ParameterizedTest
    @ValueSource(strings = {DESIGN, NAMES, CONFLICTS})
    void theMatResultHasTheSameArraysAndOpensAsData(String problem, @TempDir Path folder) throws IOException {
        Path stored = beside(problem, ".result.mat");
        Path written = folder.resolve("result.mat");
        run("solve", problem, "--output", written.toString());

        try (MatFile before = Mat5.readFromFile(stored.toFile());
                MatFile now = Mat5.readFromFile(written.toFile())) {
            assertEquals(
                    before.getChar("status").getString(), now.getChar("status").getString());
            for (MatFile.Entry entry : before.getEntries()) {
                if (entry.getValue() instanceof Matrix expected) {
                    Matrix actual = now.getMatrix(entry.getName());
                    assertArrayEquals(expected.getDimensions(), actual.getDimensions(), entry.getName());
                    for (int k = 0; k < expected.getNumElements(); k++) {
                        assertSame(entry.getName(), expected.getDouble(k), actual.getDouble(k), SAME_ANSWER);
                    }
                    Expression read = DataFiles.matrix(stored, entry.getName());
                    assertArrayEquals(expected.getDimensions(), new int[] {read.rows(), read.columns()});
                }
            }
        }
    }

    /** Every stored field is still there, and has its value unless its path matches the pattern. */
    private static void assertKept(Map<String, Object> stored, Map<String, Object> now, String mayDiffer) {
        stored.forEach((field, value) -> {
            assertTrue(now.containsKey(field) || field.matches("/history/[1-9].*"), field + " is missing");
            if (!field.matches(mayDiffer)) {
                assertSame(field, value, now.get(field), SAME_ANSWER);
            }
        });
    }

    private static void assertOpensWhole(String problem, Path result, String restored) throws IOException {
        Map<String, Object> now = run("solve", problem, "--warm-start", result.toString(), "--max-iterations", "0");

        fields(Files.readString(result)).forEach((field, value) -> {
            if (field.matches(restored)) {
                assertSame(field, value, now.get(field), SAME_POINT);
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

    private static Map<String, Object> run(String command, String problem, String... options) throws IOException {
        List<String> words = new ArrayList<>(
                List.of(command, "--json", FOLDER.resolve(problem).toString()));
        words.addAll(DATA.getOrDefault(problem, List.of()));
        words.addAll(List.of(options));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Main.run(out, err, words.toArray(String[]::new));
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
