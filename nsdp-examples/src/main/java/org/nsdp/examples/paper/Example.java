package org.nsdp.examples.paper;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nsdp.api.Problem;

/** A problem of the paper with its published table, in the paper's order. */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
enum Example {
    ISOLATED(start -> PaperProblems.isolated()),
    NACTIVE(start -> PaperProblems.nactive()),
    COUNTEREXAMPLE(start -> PaperProblems.counterexample()),
    CUSP(start -> PaperProblems.cusp()),
    ROSEN_SUZUKI(PaperProblems::rosenSuzuki),
    HOCK_SCHITTKOWSKI(PaperProblems::hockSchittkowski);

    /** One row of a published table: each cell as printed, by the name of its column. */
    record Row(Map<String, String> cells) {
        String text(String column) {
            return Objects.requireNonNull(cells.get(column), column);
        }

        double number(String column) {
            return Double.parseDouble(text(column));
        }

        double[] x() {
            return Arrays.stream(text("x").split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        }
    }

    private final DoubleFunction<Problem> problem;

    Example(DoubleFunction<Problem> problem) {
        this.problem = problem;
    }

    /** Returns whether the table has a row for each start, as against one for each iterate. */
    boolean hasManyStarts() {
        return this == ROSEN_SUZUKI || this == HOCK_SCHITTKOWSKI;
    }

    /** Returns the problem. The start counts only where there are many. */
    Problem problem(double start) {
        return problem.apply(start);
    }

    List<Row> published() {
        try (InputStream table = Objects.requireNonNull(Example.class.getResourceAsStream(this + ".tsv"))) {
            List<String> lines = new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            String[] columns = lines.get(0).split("\t", -1);
            return lines.stream()
                    .skip(1)
                    .map(line -> row(columns, line.split("\t", -1)))
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static Row row(String[] columns, String[] cells) {
        return new Row(
                IntStream.range(0, columns.length).boxed().collect(Collectors.toMap(k -> columns[k], k -> cells[k])));
    }

    /** Returns the name of the model file and of the table, without the extension. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
