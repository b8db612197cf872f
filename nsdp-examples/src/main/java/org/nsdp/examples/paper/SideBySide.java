package org.nsdp.examples.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.nsdp.api.Iteration;
import org.nsdp.api.Options;
import org.nsdp.api.Preset;
import org.nsdp.api.Result;
import org.nsdp.api.internal.TextTable;
import org.nsdp.core.Solver;

/** Sets a published table beside our run: in each pair of columns the paper's figure comes first. */
final class SideBySide {
    private static final String OURS = "ours";
    private static final List<String> OF_ITERATE = List.of("rho", "x", "step", "linearized", "violation", "objective");
    private static final List<String> OF_RUN = List.of("iterations", "rho", "violation", "objective");

    private final Solver solver = Solver.create();
    private final Options options;

    SideBySide(Preset preset) {
        options = Options.builder().preset(preset).build();
    }

    String of(Example example) {
        return "Example " + (List.of(Example.values()).indexOf(example) + 1) + ": " + example + "\n"
                + (example.hasManyStarts() ? starts(example) : iterates(example));
    }

    private String iterates(Example example) {
        List<Example.Row> published = example.published();
        Result result = solver.solve(example.problem(0), options);
        List<Iteration> history = result.history();
        TextTable table = new TextTable("r".repeat(1 + 2 * OF_ITERATE.size()))
                .row("k", "rho", OURS, "x", OURS, "|d|", OURS, "l_v", OURS, "v", OURS, "f", OURS);
        for (int k = 0; k < Math.max(published.size(), history.size()); k++) {
            table.row(paired(
                    String.valueOf(k),
                    k < published.size() ? cells(published.get(k), OF_ITERATE) : blanks(),
                    k < history.size() ? cells(history.get(k)) : blanks()));
        }
        return table.format("") + "Ours ends " + result.status() + ", " + result.point() + ".\n";
    }

    private String starts(Example example) {
        TextTable table = new TextTable("r".repeat(1 + 2 * OF_RUN.size()) + "l")
                .row("start", "steps", OURS, "rho", OURS, "v", OURS, "f", OURS, "status");
        for (Example.Row row : example.published()) {
            Result result = solver.solve(example.problem(row.number("start")), options);
            List<String> ours = List.of(
                    String.valueOf(result.iterations()),
                    rho(result.history().get(result.iterations())),
                    scientific(result.violation()),
                    fixed(result.objective()));
            List<String> cells = paired(row.text("start"), cells(row, OF_RUN), ours);
            cells.add(result.status().toString());
            table.row(cells);
        }
        return table.format("");
    }

    private static List<String> paired(String label, List<String> published, List<String> ours) {
        List<String> cells = new ArrayList<>(List.of(label));
        for (int column = 0; column < ours.size(); column++) {
            cells.add(published.get(column));
            cells.add(ours.get(column));
        }
        return cells;
    }

    private static List<String> cells(Example.Row row, List<String> columns) {
        return columns.stream().map(row::text).toList();
    }

    private static List<String> cells(Iteration iterate) {
        return List.of(
                rho(iterate),
                Arrays.stream(iterate.x()).mapToObj(SideBySide::fixed).collect(Collectors.joining(",")),
                scientific(iterate.step()),
                fixed(iterate.linearizedViolation()),
                fixed(iterate.violation()),
                fixed(iterate.objective()));
    }

    private static List<String> blanks() {
        return Collections.nCopies(OF_ITERATE.size(), "");
    }

    private static String rho(Iteration iterate) {
        return String.format(Locale.ROOT, "%.1e", iterate.rho());
    }

    private static String fixed(double value) {
        return String.format(Locale.ROOT, "%.4f", value).replace("-0.0000", "0.0000");
    }

    private static String scientific(double value) {
        return String.format(Locale.ROOT, "%.4e", value);
    }
}
