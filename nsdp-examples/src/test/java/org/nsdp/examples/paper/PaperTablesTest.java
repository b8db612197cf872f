package org.nsdp.examples.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaperTablesTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String... arguments) {
        return PaperTables.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(arguments);
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper", "default"})
    void printsEveryRowOfEveryTable(String preset) {
        assertEquals(0, run("--preset", preset));

        String[] tables = out.toString().split("\n\n", -1);
        assertEquals(6, tables.length);
        int k = 0;
        for (Example example : Example.values()) {
            List<String> lines = tables[k++].lines().skip(2).toList();
            List<Example.Row> published = example.published();
            for (int row = 0; row < published.size(); row++) {
                assertTrue(lines.get(row).contains(published.get(row).text("objective")), lines.get(row));
            }
        }
    }

    @Test
    void ourFigureStandsBesideThePapers() {
        assertEquals(0, run("nactive", "rosen-suzuki"));

        assertTrue(out.toString().contains("-0.3333,2.1440    -0.3333,2.1440"), out.toString());
        assertTrue(out.toString().contains("-21.2158  -21.2158  LEAST_VIOLATION"), out.toString());
        assertFalse(out.toString().contains("cusp"));
    }

    @Test
    void anUnknownExampleListsTheKnownOnes() {
        assertEquals(2, run("seventh"));

        assertTrue(
                err.toString().contains("'seventh'") && err.toString().contains("hock-schittkowski"), err.toString());
    }
}
