package org.nsdp.cli.internal.compare;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.Options;
import org.nsdp.api.internal.Text;
import org.nsdp.api.internal.TextTable;
import org.nsdp.cli.internal.arguments.SolverOptions;
import org.nsdp.cli.internal.console.Terminal;
import org.nsdp.cli.internal.html.Chart;
import org.nsdp.cli.internal.html.Html;
import org.nsdp.cli.internal.json.JsonLine;

/** Rows of a comparison, which print as a table, JSON lines, CSV or HTML. A value is a string, number or boolean. */
public final class Rows {
    private record Row(Combination combination, List<Run> runs, List<Object> values) {
        Options options() {
            return combination.options();
        }

        String preset() {
            return options().preset().name().toLowerCase(Locale.ROOT);
        }

        String method() {
            return options().method().orElse(SolverOptions.AUTO);
        }

        /** Returns the methods that took steps in any run. */
        List<String> methods() {
            return runs.stream()
                    .flatMap(run -> run.methods().stream())
                    .distinct()
                    .toList();
        }

        /** A preset's choice of a component may differ between runs; the names are then joined by slashes. */
        Map<ComponentKind, String> components() {
            Map<ComponentKind, String> components = new EnumMap<>(ComponentKind.class);
            for (ComponentKind kind : ComponentKind.values()) {
                components.put(
                        kind,
                        options()
                                .component(kind)
                                .orElse(chosen(run -> run.components().getOrDefault(kind, ""))));
            }
            return components;
        }

        String penalty() {
            return options().penalty().orElse(chosen(Run::penalty));
        }

        private String chosen(Function<Run, String> component) {
            return runs.stream()
                    .map(component)
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .sorted()
                    .collect(Collectors.joining("/"));
        }

        /** Returns the components that the row names, and that no run called. */
        List<String> unused() {
            return SolverOptions.components().stream()
                    .filter(flag -> runs.stream().anyMatch(run -> !run.isFailure())
                            && runs.stream()
                                    .noneMatch(run -> run.rolesUsed().stream()
                                            .anyMatch(role -> flag.toString().equals("--" + role))))
                    .flatMap(flag -> SolverOptions.chosen(options(), flag).stream())
                    .toList();
        }

        /** Returns the method that was asked for and, under auto, those that it chose. */
        String ran() {
            return method().equals(SolverOptions.AUTO) && !methods().isEmpty()
                    ? method() + ": " + String.join(", ", methods())
                    : method();
        }

        String swept() {
            return String.join(" ", combination.swept());
        }
    }

    private final List<String> columns;
    private final List<Row> rows = new ArrayList<>();

    // These two columns appear only when they are asked for, and newer ones come last, so that the others keep their
    // places in a CSV file.
    private boolean choosesPenalty;
    private boolean sweeps;

    Rows(String... columns) {
        this.columns = List.of(columns);
    }

    public void add(Combination combination, List<Run> runs, Object... values) {
        sweeps |= !combination.swept().isEmpty();
        choosesPenalty |= combination.options().penalty().isPresent();
        rows.add(new Row(combination, runs, List.of(values)));
    }

    public String table() {
        TextTable table = new TextTable("ll" + alignments())
                .row(Stream.concat(Stream.of("combination", "method"), columns.stream())
                        .toList());
        for (Row row : rows) {
            List<String> cells = new ArrayList<>(List.of(row.combination().label(), row.ran()));
            for (int k = 0; k < columns.size(); k++) {
                cells.add(brief(columns.get(k), row.values().get(k)));
            }
            table.row(cells);
        }
        return table.format("") + notes().stream().map(note -> "\n" + note).collect(Collectors.joining()) + "\n";
    }

    /** Returns what limits the runs, and what a reader of the rows could otherwise get wrong. */
    List<String> notes() {
        if (rows.isEmpty()) {
            return List.of();
        }
        Options shared = rows.get(0).options();
        List<String> notes = new ArrayList<>();
        notes.add("Limits of each run: " + Text.count(shared.maxIterations(), "iteration") + ", "
                + shared.timeLimit()
                        .map(limit -> Text.number(seconds(limit), 3) + " s")
                        .orElse("any time")
                + ", tolerance " + Text.number(shared.tolerance(), 3) + ".");
        if (rows.stream()
                .anyMatch(row -> row.method().equals(SolverOptions.AUTO)
                        && row.combination().namesComponent())) {
            notes.add("Where a component is named, auto leaves out a method that would not call it.");
        }
        Map<Combination, List<Run>> runs = new LinkedHashMap<>();
        rows.forEach(row -> runs.computeIfAbsent(row.combination(), key -> new ArrayList<>())
                .addAll(row.runs()));
        runs.forEach((combination, all) -> new Row(combination, all, List.of())
                .unused()
                .forEach(name -> notes.add("'" + combination.label() + "' never called " + name + ".")));
        return notes;
    }

    private static double seconds(Duration limit) {
        return limit.toSeconds() + 1e-9 * limit.toNanosPart();
    }

    public String csv() {
        StringBuilder csv = new StringBuilder(String.join(",", headings())).append('\n');
        for (Row row : rows) {
            csv.append(String.join(",", csvCells(row))).append('\n');
        }
        return csv.toString();
    }

    public void writeJson(Terminal terminal) throws IOException {
        for (Row row : rows) {
            try (JsonLine json = new JsonLine(terminal)) {
                json.field("preset", row.preset()).components(row.method(), row.components(), row.penalty());
                json.field("methods", row.methods())
                        .field("unused", row.unused())
                        .field("default", row.combination().isDefault())
                        .object("limits")
                        .field("maxIterations", row.options().maxIterations())
                        .field(
                                "timeLimit",
                                row.options().timeLimit().map(Rows::seconds).orElse(Double.NaN))
                        .field("tolerance", row.options().tolerance())
                        .end();
                if (sweeps) {
                    json.field("options", row.swept());
                }
                for (int k = 0; k < columns.size(); k++) {
                    field(json, columns.get(k), row.values().get(k));
                }
            }
        }
    }

    /** Adds the table. Each row shows its combination's line in the profiles; files head their groups of rows. */
    void writeHtml(Html html, List<Combination> combinations) {
        int first = columns.get(0).equals("file") ? 1 : 0;
        String alignments = alignments();
        List<String> headings = new ArrayList<>(columns.subList(first, columns.size()));
        headings.addAll(0, List.of("combination", "method"));
        html.table("ll" + alignments.substring(first), headings);
        for (Row row : rows) {
            int series = combinations.indexOf(row.combination());
            if (first == 1 && series == 0) {
                html.open("tr")
                        .element(
                                "td",
                                row.values().get(0).toString(),
                                "class",
                                "group",
                                "colspan",
                                Integer.toString(headings.size()))
                        .close();
            }
            Chart.key(
                    html.open("tr")
                            .open(
                                    "td",
                                    "title",
                                    row.preset() + ": "
                                            + String.join(", ", row.components().values())),
                    series);
            html.text(row.combination().label()).close().field("method", row.ran(), "l");
            for (int k = first; k < columns.size(); k++) {
                html.field(columns.get(k), brief(columns.get(k), row.values().get(k)), alignments.substring(k, k + 1));
            }
            html.close();
        }
        html.endTable();
    }

    private List<String> headings() {
        List<String> headings = new ArrayList<>(List.of("preset", "qsdp", "hessian", "merit", "lineSearch"));
        if (choosesPenalty) {
            headings.add("penalty");
        }
        if (sweeps) {
            headings.add("options");
        }
        headings.addAll(columns);
        headings.addAll(List.of("method", "methods", "default"));
        return headings;
    }

    private String alignments() {
        return IntStream.range(0, columns.size())
                .mapToObj(k -> !rows.isEmpty() && rows.get(0).values().get(k) instanceof Number ? "r" : "l")
                .collect(Collectors.joining());
    }

    private List<String> csvCells(Row row) {
        List<Object> values = new ArrayList<>(List.of(row.preset()));
        values.addAll(row.components().values());
        if (choosesPenalty) {
            values.add(row.penalty());
        }
        if (sweeps) {
            values.add(row.swept());
        }
        values.addAll(row.values());
        values.addAll(List.of(
                row.method(), String.join("/", row.methods()), row.combination().isDefault()));
        return values.stream().map(Rows::csvCell).toList();
    }

    private String brief(String column, Object value) {
        if (value instanceof Double real) {
            return real.isNaN()
                    ? "-"
                    : Text.number(
                            column.equals("violation") ? Text.denoised(real, 1) : real,
                            column.equals("objective") ? 8 : 3);
        }
        return value instanceof Boolean holds ? (holds ? "yes" : "no") : value.toString();
    }

    /** A spreadsheet would run text that begins like a formula, so such text gets an apostrophe before it. */
    private static String csvCell(Object value) {
        if (!(value instanceof String text)) {
            return value instanceof Double real && !Double.isFinite(real) ? "" : value.toString();
        }
        String inert = text.matches("(?s)(\\s*[=+\\-@]|[\\t\\r\\n]).*") ? "'" + text : text;
        return inert.matches("(?s).*[\",;\\s].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    private static void field(JsonLine json, String name, Object value) throws IOException {
        if (value instanceof Double real) {
            json.field(name, real.doubleValue());
        } else if (value instanceof Number whole) {
            json.field(name, whole.longValue());
        } else if (value instanceof Boolean holds) {
            json.field(name, holds.booleanValue());
        } else {
            json.field(name, value.toString());
        }
    }
}
