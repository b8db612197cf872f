package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.nsdp.cli.internal.console.Terminal;

/** One finished run of the command. */
record Nsdp(int status, String out, String err) {
    /** The least of x + y with xy ≥ 1 is 2, at (1, 1), where the block's multiplier is [1 −1; −1 1]. */
    static final String FEASIBLE = """
            param price = 1
            var x start 3
            var y start 2
            minimize price*x + y
            hyperbola: [x, 1; 1, y] >> 0
            """;

    /** The two limits on x meet halfway, at x = 2, where each gives way by 1. */
    static final String INFEASIBLE = """
            var x
            var y
            minimize (y - 5)^2
            floor: x >= 3
            ceiling: x <= 1
            spare: y <= 100
            """;

    /** The output feedback of a double integrator with friction. The constraint is bilinear in F and P. */
    static final String BILINEAR = """
            var F start -1
            var P(2, 2) symmetric start [6, 2; 2, 4]
            let A = [0, 1; F, -1]
            minimize trace(P)
            A'*P + P*A + [1 + F^2, 0; 0, 1] << 0
            P >> 0
            """;

    /** The least is 0, at (1, 1), many steps from the start. */
    static final String ROSENBROCK = "var x(2) start [-1.2; 1]\nminimize 100*(x(2) - x(1)^2)^2 + (1 - x(1))^2\n";

    static Nsdp run(Object... words) {
        return cancelled(() -> false, words);
    }

    static Nsdp cancelled(BooleanSupplier cancelled, Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                new Terminal(out, err),
                cancelled,
                Arrays.stream(words).map(Object::toString).toArray(String[]::new));
        return new Nsdp(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    static Path write(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** Returns what lies at a path, such as "/variables/x/0", in a line of JSON: its text, or null if nothing does. */
    String at(int line, String path) {
        try (JsonParser json =
                new JsonFactory().createParser(out.lines().toList().get(line))) {
            String found = null;
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token.isScalarValue()
                        && json.getParsingContext().pathAsPointer().toString().equals(path)) {
                    found = json.getText();
                }
            }
            return found;
        } catch (IOException malformed) {
            throw new AssertionError(out, malformed);
        }
    }

    String at(String path) {
        return at(0, path);
    }

    double number(String path) {
        assertNotNull(at(path), path + " in " + this);
        return Double.parseDouble(at(path));
    }

    void assertRefused(String... phrases) {
        assertEquals(2, status, toString());
        for (String phrase : phrases) {
            assertTrue(err.contains(phrase), err);
        }
        assertFalse(err.contains("\tat "), err);
    }
}
