package org.nsdp.cli.internal.compare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.Options;
import org.nsdp.api.internal.Text;
import org.nsdp.api.internal.TextTable;
import org.nsdp.cli.internal.console.Terminal;
import org.nsdp.cli.internal.html.Chart;
import org.nsdp.cli.internal.html.Html;
import org.nsdp.cli.internal.json.JsonLine;

/** Rows of a comparison, which print as a table, JSON lines, CSV or HTML. A value is a string, number or boolean. */
public final class Rows {
    private record Row(
            Combination combination, Map<ComponentKind, String> components, String penalty, List<Object> values) {
        String preset() {
            return combination.options().preset().name().toLowerCase(Locale.ROOT);
        }

        String swept() {
            return String.join(" ", combination.swept());
        }
    }

    private final List<String> columns;
    private final List<Row> rows = new ArrayList<>();

    // These two columns appear only when they are asked for, so that the others keep their places in a CSV file.
    private boolean choosesPenalty;
    private boolean sweeps;

    Rows(String... columns) {
        this.columns = List.of(columns);
    }

    /** Adds a row. A preset's choice of a component may differ between runs; the names are then joined by slashes. */
    public void add(Combination combination, List<Run> runs, Object... values) {
        Options options = combination.options();
        Map<ComponentKind, String> components = new EnumMap<>(ComponentKind.class);
        for (ComponentKind kind : ComponentKind.values()) {
            components.put(
                    kind,
                    options.component(kind)
                            .orElse(used(runs, run -> run.components().getOrDefault(kind, ""))));
        }
        sweeps |= !combination.swept().isEmpty();
        choosesPenalty |= options.penalty().isPresent();
        rows.add(new Row(combination, components, options.penalty().orElse(used(runs, Run::penalty)), List.of(values)));
    }

    private static String used(List<Run> runs, Function<Run, String> component) {
        return runs.stream()
                .map(component)
                .filter(name -> !name.isEmpty())
                .distinct()
                .sorted()
                .collect(Collectors.joining("/"));
    }

    public String table() {
        TextTable table = new TextTable("l".repeat(headings().size() - columns.size()) + alignments()).row(headings());
        rows.forEach(row -> table.row(cells(row, this::brief)));
        return table.format("");
    }

    public String csv() {
        StringBuilder csv = new StringBuilder(String.join(",", headings())).append('\n');
        for (Row row : rows) {
            csv.append(String.join(",", cells(row, (column, value) -> csvCell(value))))
                    .append('\n');
        }
        return csv.toString();
    }

    public void writeJson(Terminal terminal) throws IOException {
        for (Row row : rows) {
            try (JsonLine json = new JsonLine(terminal)) {
                json.field("preset", row.preset()).components("auto", row.components(), row.penalty());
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
        headings.add(0, "combination");
        html.table("l" + alignments.substring(first), headings);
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
            html.text(row.combination().label()).close();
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
        return headings;
    }

    private String alignments() {
        return IntStream.range(0, columns.size())
                .mapToObj(k -> !rows.isEmpty() && rows.get(0).values().get(k) instanceof Number ? "r" : "l")
                .collect(Collectors.joining());
    }

    private List<String> cells(Row row, BiFunction<String, Object, String> format) {
        List<Object> values = new ArrayList<>(List.of(row.preset()));
        values.addAll(row.components().values());
        if (choosesPenalty) {
            values.add(row.penalty());
        }
        if (sweeps) {
            values.add(row.swept());
        }
        values.addAll(row.values());
        List<String> headings = headings();
        return IntStream.range(0, values.size())
                .mapToObj(k -> format.apply(headings.get(k), values.get(k)))
                .toList();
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
